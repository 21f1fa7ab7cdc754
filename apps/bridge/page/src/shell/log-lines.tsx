import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { LogEntry } from '../bridge/shapes.js';

const dateAndTime = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
});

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
