// Shared by the bridge and its web page, so it imports nothing.

export interface LogEntry {
  readonly time: string;
  readonly level: 'debug' | 'info' | 'warn' | 'error';
  /** The part that speaks, such as `mqtt`; absent for the bridge itself. */
  readonly scope?: string;
  readonly message: string;
}

const MOST_ENTRIES = 500;

/**
 * The latest log entries, oldest first. When it is full, the scope and level with the most entries
 * loses its oldest, so that chatter pushes out neither errors nor the lines of others.
 */
export class RecentLog {
  readonly entries: LogEntry[] = [];
  readonly #counts = new Map<string, number>();

  add(entry: LogEntry): void {
    this.#count(groupOf(entry), 1);
    if (this.entries.push(entry) <= MOST_ENTRIES) return;
    const [largest] = [...this.#counts].reduce((most, one) => (one[1] > most[1] ? one : most));
    const oldest = this.entries.findIndex((one) => groupOf(one) === largest);
    this.entries.splice(oldest, 1);
    this.#count(largest, -1);
  }

  #count(group: string, change: number): void {
    this.#counts.set(group, (this.#counts.get(group) ?? 0) + change);
  }
}

function groupOf({ level, scope = '' }: LogEntry): string {
  return `${level} ${scope}`;
}
