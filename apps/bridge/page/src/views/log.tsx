import { Pause, Play, ScrollText } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { LogEntry } from '../bridge/shapes.js';
import { fold } from '../model/search.js';
import { LogLines, useLog } from '../shell/log-lines.js';
import { Chips, Empty, Heading, SearchBox } from '../shell/parts.js';

const LEVELS = {
  All: ['debug', 'info', 'warn', 'error'],
  Warnings: ['warn', 'error'],
  Errors: ['error'],
};

export function LogView(): VNode {
  const [search, setSearch] = useState('');
  const [levels, setLevels] = useState<keyof typeof LEVELS>('All');
  const [held, setHeld] = useState<readonly LogEntry[]>();
  const live = useLog();
  const words = useMemo(() => fold(search).split(' '), [search]);
  const entries = (held ?? live).filter(
    (entry) => LEVELS[levels].includes(entry.level) && (!search || hasAll(entry, words)),
  );
  return (
    <>
      <Heading title="Log" detail={held ? 'Paused' : 'Live, newest first'}>
        <SearchBox label="Filter the log" value={search} onInput={setSearch} />
      </Heading>
      <div class="toolbar">
        <Chips<keyof typeof LEVELS>
          label="Levels"
          names={['All', 'Warnings', 'Errors']}
          chosen={levels}
          onChoose={setLevels}
        />
        <button type="button" class="button" onClick={() => setHeld(held ? undefined : live)}>
          {held ? <Play /> : <Pause />}
          {held ? 'Resume' : 'Pause'}
        </button>
      </div>
      {entries.length === 0 ? (
        <Empty icon={ScrollText} title="No such lines">
          New ones appear here as they are logged.
        </Empty>
      ) : (
        <LogLines entries={entries} />
      )}
    </>
  );
}

/** Looks in the line as it is shown. */
function hasAll({ level, scope, message }: LogEntry, words: readonly string[]): boolean {
  const line = fold(`${level} ${scope ? `[${scope}] ` : ''}${message}`);
  return words.every((word) => line.includes(word));
}
