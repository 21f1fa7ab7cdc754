import { TlvError } from './error.js';

/** One value, whole: fragments exist only on the wire. */
export interface TlvRecord {
  readonly type: number;
  readonly value: Uint8Array;
}

const FRAGMENT = 255;
/** An empty record is two bytes on the wire, and a hundred times that in memory. */
const MAX_RECORDS = 32_768;

export function checkType(type: number): void {
  if (!Number.isInteger(type) || type < 0 || type > 255) {
    throw new TlvError('TLV_SCHEMA', `a type is a whole number from 0 to 255, not ${type}`);
  }
}

/** Writes records in order, cutting values over 255 bytes into fragments. */
export function encodeRecords(records: readonly TlvRecord[]): Uint8Array {
  let size = 0;
  let previous: TlvRecord | undefined;
  for (const record of records) {
    checkType(record.type);
    if (previous?.type === record.type && endsOnFullFragment(previous.value)) {
      throw new TlvError(
        'TLV_VALUE',
        `two values of type ${record.type} would read back as one: put a separator between them`,
      );
    }
    size += record.value.length + 2 * Math.max(1, Math.ceil(record.value.length / FRAGMENT));
    previous = record;
  }

  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const { type, value } of records) {
    let start = 0;
    do {
      // A view of a small array makes V8 move it off the heap, which costs more than all else here.
      const fragment = value.length > FRAGMENT ? value.subarray(start, start + FRAGMENT) : value;
      bytes[offset] = type;
      bytes[offset + 1] = fragment.length;
      bytes.set(fragment, offset + 2);
      offset += 2 + fragment.length;
      start += FRAGMENT;
    } while (start < value.length);
  }
  return bytes;
}

function endsOnFullFragment(value: Uint8Array): boolean {
  return value.length > 0 && value.length % FRAGMENT === 0;
}

/**
 * Reads records in order and joins their fragments. Only a full fragment is continued, so a type
 * that repeats after a shorter one starts a new value, as peers that omit separators intend.
 */
export function decodeRecords(bytes: Uint8Array): TlvRecord[] {
  const records: TlvRecord[] = [];
  let offset = 0;
  while (offset < bytes.length) {
    if (records.length === MAX_RECORDS) {
      throw new TlvError('TLV_TOO_MANY', `there are more than ${MAX_RECORDS} records`);
    }
    const type = bytes[offset] as number;
    const fragments: Uint8Array[] = [];
    let fragment: Uint8Array;
    do {
      fragment = fragmentAt(bytes, offset);
      fragments.push(fragment);
      offset += 2 + fragment.length;
    } while (fragment.length === FRAGMENT && bytes[offset] === type);
    records.push({ type, value: join(fragments) });
  }
  return records;
}

function fragmentAt(bytes: Uint8Array, offset: number): Uint8Array {
  const length = bytes[offset + 1];
  const left = bytes.length - offset - 2;
  if (length === undefined || length > left) {
    const fault = length === undefined ? 'has no length' : `claims ${length} bytes but has ${left}`;
    throw new TlvError(
      'TLV_TRUNCATED',
      `the record of type ${bytes[offset]} at byte ${offset} ${fault}`,
    );
  }
  return bytes.subarray(offset + 2, offset + 2 + length);
}

// Always a copy, so that a value outlives the buffer that it arrived in.
function join(fragments: readonly Uint8Array[]): Uint8Array {
  const value = new Uint8Array(fragments.reduce((size, { length }) => size + length, 0));
  fragments.forEach((fragment, index) => {
    value.set(fragment, index * FRAGMENT);
  });
  return value;
}
