import { Pause, Play, ScrollText } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { log } from '../bridge/connection.js';
import type { LogEntry } from '../bridge/shapes.js';
import { Chips, Empty, Heading, SearchBox } from '../shell/parts.js';

const LEVELS = {
  All: ['debug', 'info', 'warn', 'error'],
  Warnings: ['warn', 'error'],
  Errors: ['error'],
};
const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

export function LogView(): VNode {
  const [search, setSearch] = useState('');
  const [levels, setLevels] = useState<keyof typeof LEVELS>('All');
  const [held, setHeld] = useState<readonly LogEntry[]>();
  const entries = (held ?? log.value).filter(
    ({ level, scope = '', message }) =>
      LEVELS[levels].includes(level) &&
      `${scope} ${message}`.toLowerCase().includes(search.trim().toLowerCase()),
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
        <button type="button" class="button" onClick={() => setHeld(held ? undefined : log.peek())}>
          {held ? <Play /> : <Pause />}
          {held ? 'Resume' : 'Pause'}
        </button>
      </div>
      {entries.length === 0 ? (
        <Empty icon={ScrollText} title="No such lines">
          New ones appear here as they are logged.
        </Empty>
      ) : (
        <ol class="card log" aria-label="Log lines">
          {entries.toReversed().map((entry) => (
            <li key={entry} class={entry.level}>
              <time dateTime={entry.time} title={entry.time}>
                {clock.format(new Date(entry.time))}
              </time>
              <span class="level">{entry.level}</span>
              <p>
                {entry.scope && <span class="muted">[{entry.scope}] </span>}
                {entry.message}
              </p>
            </li>
          ))}
        </ol>
      )}
    </>
  );
}
