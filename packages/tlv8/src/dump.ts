import { decodeRecords, type TlvRecord } from './records.js';
import { string, uint64 } from './values.js';

export interface DumpOptions {
  /** Names for the types of the outermost records. */
  readonly names?: Readonly<Record<number, string>>;
  /** Outermost types whose values are secret: only their length is shown. */
  readonly masked?: readonly number[];
}

const MAX_DEPTH = 8;

/**
 * One line for each record: its type, length and bytes. TLV8 does not say what a value is, so
 * every likely reading follows: a number, text, or nested records on indented lines.
 */
export function dump(bytes: Uint8Array, options: DumpOptions = {}): string {
  return lines(decodeRecords(bytes), options, 0).join('\n');
}

function lines(records: readonly TlvRecord[], options: DumpOptions, depth: number): string[] {
  return records.flatMap(({ type, value }) => {
    const name = options.names?.[type];
    const head = `${'  '.repeat(depth)}${hex([type])}${name ? ` ${name}` : ''} (${value.length})`;
    if (value.length === 0) return [head];
    if (options.masked?.includes(type)) return [`${head} <masked>`];

    const text = attempt(() => string.decode(value));
    if (text && value.length > 1 && /^[^\p{C}\p{Zl}\p{Zp}]+$/u.test(text)) {
      return [`${head} ${hex(value)} = ${JSON.stringify(text)}`];
    }
    const number = [1, 2, 4, 8].includes(value.length) ? ` = ${uint64.decode(value)}` : '';
    const nested = depth < MAX_DEPTH ? attempt(() => decodeRecords(value)) : undefined;
    // Small numbers are full of zero bytes, which would all read as empty records.
    const likely = nested?.[0]?.value.length ? lines(nested, {}, depth + 1) : [];
    return [`${head} ${hex(value)}${number}`, ...likely];
  });
}

function hex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function attempt<T>(reading: () => T): T | undefined {
  try {
    return reading();
  } catch {
    return undefined;
  }
}
