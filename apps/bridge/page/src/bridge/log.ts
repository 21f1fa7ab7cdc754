// The log's earlier lines are fetched only when they are shown, since they may outweigh the page.
import { type Signal, signal } from '@preact/signals';
import { RecentLog } from '../../../src/recent-log.js';
import { getJson } from './api.js';
import type { LogEntry } from './shapes.js';

export const log: Signal<readonly LogEntry[]> = signal([]);

let recent = new RecentLog();
/** The stream may still bring lines that were fetched. */
let fetched = new Set<string>();

export function takeLine(entry: LogEntry): void {
  if (fetched.delete(JSON.stringify(entry))) return;
  recent.add(entry);
  log.value = [...recent.entries];
}

export async function fetchLog(signal: AbortSignal): Promise<void> {
  const known = new Set(recent.entries);
  const { entries } = await getJson<{ entries: LogEntry[] }>('log', signal);
  const streamedMeanwhile = recent.entries.filter((entry) => !known.has(entry));
  replaceLog(entries);
  for (const entry of streamedMeanwhile) takeLine(entry);
}

export function replaceLog(entries: readonly LogEntry[]): void {
  recent = new RecentLog();
  for (const entry of entries) recent.add(entry);
  fetched = new Set(entries.map((entry) => JSON.stringify(entry)));
  log.value = entries;
}
