// A document's text: its data in an envelope that names the format and its version.
import { messageOf } from '@hapstack/util';
import { StorageError } from './errors.js';
import { parseExact, stringifyExact } from './exact-json.js';

export interface DocumentFormat<T> {
  /** Written into the document, so that one kind is never taken for another. */
  readonly name: string;
  /** From 1. */
  readonly version: number;
  /** `migrations[n]` turns the data of version n into that of version n + 1. */
  readonly migrations?: Readonly<Record<number, (data: unknown) => unknown>>;
  /** Checks data of the current version. What it throws is reported as damage. */
  parse(data: unknown): T;
  /** Needed where a `T` is more than JSON, bigints and `Uint8Array`s. */
  serialize?(value: T): unknown;
}

export interface Envelope {
  readonly format: string;
  readonly version: number;
  readonly data: unknown;
}

/** Gives the text of a document. A value that could not be read back is refused. */
export function encodeDocument<T>(format: DocumentFormat<T>, value: T): string {
  try {
    const data = format.serialize ? format.serialize(value) : value;
    const text = stringifyExact({ format: format.name, version: format.version, data });
    format.parse((parseExact(text) as Envelope).data);
    return text;
  } catch (cause) {
    const message = `Cannot store this as ${format.name}: ${messageOf(cause)}`;
    throw new StorageError('STORAGE_INVALID_VALUE', message, { cause });
  }
}

/** Checks and migrates the text of a document. `source` names it in errors. */
export function decodeDocument<T>(
  format: DocumentFormat<T>,
  text: string,
  source: string = 'The document',
): T {
  const envelope = openEnvelope(text, source);
  if (envelope.format !== format.name) throw damaged(source, `it does not hold ${format.name}`);
  refuseNewer(format, envelope, source);
  try {
    let { data } = envelope;
    for (let version = envelope.version; version < format.version; version++) {
      const migrate = format.migrations?.[version];
      if (!migrate) throw new Error(`format version ${version} is unknown`);
      data = migrate(data);
    }
    return format.parse(data);
  } catch (cause) {
    throw damaged(source, messageOf(cause));
  }
}

export function openEnvelope(text: string, source: string): Envelope {
  let envelope: Partial<Envelope> | null;
  try {
    envelope = parseExact(text) as Partial<Envelope> | null;
  } catch {
    // The parser's own message quotes the text, which may hold a key.
    throw damaged(source, text === '' ? 'it is empty' : 'it is cut short or is not JSON');
  }
  const { format = '', version = 0, data } = envelope ?? {};
  if (typeof format !== 'string' || !Number.isInteger(version) || version < 1) {
    throw damaged(source, 'it has no format version');
  }
  return { format, version, data };
}

export function refuseNewer<T>(format: DocumentFormat<T>, found: Envelope, source: string): void {
  if (found.version <= format.version) return;
  throw new StorageError(
    'STORAGE_NEWER_VERSION',
    `${source} was written by a newer release (format version ${found.version}; this release ` +
      `reads up to ${format.version}). It was left untouched: upgrade to use it`,
  );
}

export function damaged(source: string, reason: string): StorageError {
  return new StorageError('STORAGE_DAMAGED', `${source} is damaged: ${reason}`);
}
