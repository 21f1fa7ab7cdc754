import { TlvError } from './error.js';
import { checkType, decodeRecords, encodeRecords, type TlvRecord } from './records.js';
import { type Codec, invalid } from './values.js';

type Occurs = 'required' | 'optional' | 'list';

/** A member of a struct: its record type, its codec and how often it occurs. */
export interface Field<T = unknown, O extends Occurs = Occurs> {
  readonly type: number;
  readonly codec: Codec<T>;
  readonly occurs: O;
  /** The type of the empty record between the entries of a list. */
  readonly separator?: number;
}

export interface ListOptions {
  /** The type of the empty record between entries: 0 unless given, and 0xff in pairing lists. */
  readonly separator?: number;
}

export function required<T>(type: number, codec: Codec<T>): Field<T, 'required'> {
  return { type, codec, occurs: 'required' };
}

export function optional<T>(type: number, codec: Codec<T>): Field<T, 'optional'> {
  return { type, codec, occurs: 'optional' };
}

/** Any number of values of one type. None reads as an empty array. */
export function list<T>(
  type: number,
  codec: Codec<T>,
  { separator = 0 }: ListOptions = {},
): Field<T, 'list'> {
  return { type, codec, occurs: 'list', separator };
}

type Fields = Readonly<Record<string, Field>>;
type ValueOf<F> = F extends Field<infer T, infer O> ? (O extends 'list' ? readonly T[] : T) : never;
type Members<F extends Fields> = {
  [K in keyof F as F[K]['occurs'] extends 'optional' ? never : K]: ValueOf<F[K]>;
} & {
  [K in keyof F as F[K]['occurs'] extends 'optional' ? K : never]?: ValueOf<F[K]> | undefined;
};

/** The object that a struct of these fields stands for. */
export type Struct<F extends Fields> = { [K in keyof Members<F>]: Members<F>[K] };

const EMPTY = new Uint8Array(0);

/** Writes fields in the order declared; reads them in any order, skipping unknown types. */
export function struct<F extends Fields>(fields: F): Codec<Struct<F>> {
  const entries = Object.entries(fields);
  checkTypes(entries);
  return {
    encode(value) {
      if (typeof value !== 'object' || value === null) throw invalid('expected an object');
      const members: Record<string, unknown> = value;
      let records: TlvRecord[] = [];
      for (const [name, field] of entries) {
        records = records.concat(within(name, () => encodeField(field, members[name])));
      }
      return encodeRecords(records);
    },
    decode(bytes) {
      const records = decodeRecords(bytes);
      const members: Record<string, unknown> = {};
      for (const [name, field] of entries) {
        const value = within(name, () => decodeField(field, records));
        if (value !== undefined) members[name] = value;
      }
      return members as Struct<F>;
    },
  };
}

function checkTypes(entries: readonly [string, Field][]): void {
  for (const [name, { type, separator }] of entries) {
    checkType(type);
    const clash = entries.find(
      ([other, field]) => field.type === separator || (other !== name && field.type === type),
    );
    if (clash) {
      const [other, field] = clash;
      const role = field.type === separator ? 'separator' : 'type';
      throw new TlvError('TLV_SCHEMA', `its ${role} is also the type of ${other}`, [name]);
    }
  }
}

function within<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof TlvError ? error.within(name) : error;
  }
}

function missing(type: number): TlvError {
  return new TlvError('TLV_MISSING', `the record of type ${type} is missing`);
}

function encodeField({ type, codec, occurs, separator = 0 }: Field, value: unknown): TlvRecord[] {
  if (occurs === 'list') {
    return separate(value, separator, (entry) => [{ type, value: codec.encode(entry) }]);
  }
  if (value !== undefined) return [{ type, value: codec.encode(value) }];
  if (occurs === 'required') throw missing(type);
  return [];
}

function decodeField({ type, codec, occurs }: Field, records: readonly TlvRecord[]): unknown {
  const found = records.filter((record) => record.type === type);
  if (occurs === 'list') return found.map(({ value }) => codec.decode(value));
  if (found.length > 1) throw new TlvError('TLV_REPEATED', `the record of type ${type} repeats`);
  if (found[0]) return codec.decode(found[0].value);
  if (occurs === 'required') throw missing(type);
  return undefined;
}

function separate<T>(
  entries: unknown,
  separator: number,
  encode: (entry: T) => TlvRecord[],
): TlvRecord[] {
  if (!Array.isArray(entries)) throw invalid('expected an array');
  return entries.flatMap((entry) => [{ type: separator, value: EMPTY }, ...encode(entry)]).slice(1);
}

/**
 * Structs laid side by side, with a separator between them and no record around each: the form
 * of a list of pairings. A separator with nothing on one side of it makes no entry.
 */
export function sequence<T>(
  entry: Codec<T>,
  { separator = 0 }: ListOptions = {},
): Codec<readonly T[]> {
  return {
    encode: (entries) =>
      encodeRecords(separate(entries, separator, (value: T) => decodeRecords(entry.encode(value)))),
    decode(bytes) {
      const groups: TlvRecord[][] = [[]];
      for (const record of decodeRecords(bytes)) {
        if (record.type === separator && record.value.length === 0) groups.push([]);
        else groups.at(-1)?.push(record);
      }
      return groups
        .filter((group) => group.length > 0)
        .map((group, index) => within(String(index), () => entry.decode(encodeRecords(group))));
    },
  };
}
