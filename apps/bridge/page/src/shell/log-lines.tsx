import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { link } from '../bridge/connection.js';
import { fetchLog, log } from '../bridge/log.js';
import type { LogEntry } from '../bridge/shapes.js';
import { Sheet } from './dialog.js';
import { notifyFailure } from './notices.js';
import { Action } from './parts.js';

const dateAndTime = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
});

/** The log, live. Lines that were missed during an outage are fetched after it. */
export function useLog(): readonly LogEntry[] {
  const isLive = link.value === 'live';
  useEffect(() => {
    const stop = new AbortController();
    if (isLive) fetchLog(stop.signal).catch((error) => stop.signal.aborted || notifyFailure(error));
    return () => stop.abort();
  }, [isLive]);
  return log.value;
}

/** Shows the newest first. */
export function LogLines({ entries }: { readonly entries: readonly LogEntry[] }): VNode {
  return (
    <ol class="card log" aria-label="Log lines">
      {entries.toReversed().map((entry) => (
        <Line key={entry} entry={entry} />
      ))}
    </ol>
  );
}

/** The lines of one source or plugin. `since` is in milliseconds, by the bridge's clock. */
export function ScopedLog({ scope, since = 0 }: { scope: string; since?: number }): VNode {
  const entries = useLog().filter((one) => one.scope === scope && Date.parse(one.time) > since);
  if (entries.length === 0) return <p class="muted">There are no lines yet.</p>;
  return <LogLines entries={entries} />;
}

export function LogButton({ scope, of = scope }: { scope: string; of?: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Action of={of} run={() => setOpen(true)}>
        Log
      </Action>
      {isOpen && (
        <Sheet label={`Log of ${scope}`} onClose={() => setOpen(false)}>
          <ScopedLog scope={scope} />
        </Sheet>
      )}
    </>
  );
}

function Line({ entry }: { readonly entry: LogEntry }): VNode {
  return useMemo(
    () => (
      <li class={entry.level}>
        <time dateTime={entry.time} title={entry.time}>
          {dateAndTime.format(new Date(entry.time))}
        </time>
        <span class="level">{entry.level}</span>
        <p>
          {entry.scope && <span class="muted">[{entry.scope}] </span>}
          {entry.message}
        </p>
      </li>
    ),
    [entry],
  );
}
