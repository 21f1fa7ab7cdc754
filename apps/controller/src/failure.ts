import { messageOf } from '@hapstack/util';

/** A fault that hapctl itself found, worded for the person who typed the command. */
export class CommandError extends Error {
  override readonly name: string = 'CommandError';
  readonly code: string;
  /** What to do next, a line each. */
  readonly hints: readonly string[];

  constructor(code: string, message: string, hints: readonly string[] = []) {
    super(message);
    this.code = code;
    this.hints = hints;
  }
}

/** The command line is wrong whatever any device might say: exit status 2. */
export class UsageError extends CommandError {
  constructor(message: string, hints: readonly string[] = []) {
    super('USAGE', message, hints);
  }
}

/** Indents choices under a heading, and cuts a long list short. */
export function choices(heading: string, items: readonly string[], most = 12): string[] {
  if (items.length === 0) return [];
  const rest = items.length > most ? [`… and ${items.length - most} more`] : [];
  return [heading, ...[...items.slice(0, most), ...rest].map((item) => `  ${item}`)];
}

/** Keeps the words of a system error such as `ENOENT: no such file or directory, open 'x'`. */
export function fileFailure(action: string, error: unknown): CommandError {
  const reason = messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, '$1');
  return new CommandError('FILE', `cannot ${action}: ${reason}`);
}
