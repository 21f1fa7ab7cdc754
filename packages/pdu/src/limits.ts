// The part of a characteristic's signature that says which values are allowed.
import type { CharacteristicDescription, Format } from '@hapstack/accessory-model/link';
import { uint16 } from '@hapstack/tlv8';
import { join, view } from './bytes.js';
import { decodeValue, encodeValue, widthOf } from './value.js';

export type Limits = Pick<
  CharacteristicDescription,
  'minValue' | 'maxValue' | 'minStep' | 'maxLen' | 'valid-values'
>;

interface LimitRecords {
  readonly range?: Uint8Array | undefined;
  readonly step?: Uint8Array | undefined;
  readonly validValues?: Uint8Array | undefined;
  readonly validRanges?: Uint8Array | undefined;
}

type Numeric = number | bigint;

const DEFAULT_MAX_LEN = 64;

const fullRanges: Readonly<Partial<Record<Format, readonly [Numeric, Numeric]>>> = {
  uint8: [0, 0xff],
  uint16: [0, 0xffff],
  uint32: [0, 0xffffffff],
  uint64: [0, 2n ** 64n - 1n],
  int: [-(2 ** 31), 2 ** 31 - 1],
  float: [-Infinity, Infinity],
};

export function encodeLimits(format: Format, limits: Limits): LimitRecords {
  if (format === 'string') {
    const { maxLen = DEFAULT_MAX_LEN } = limits;
    return maxLen === DEFAULT_MAX_LEN ? {} : { range: join([0, 0], uint16.encode(maxLen)) };
  }
  const full = fullRanges[format];
  if (!full) return {};

  const { minValue = full[0], maxValue = full[1], minStep = 0, 'valid-values': valid } = limits;
  const narrowed = minValue > full[0] || maxValue < full[1];
  const stepped = minStep > (format === 'float' ? 0 : 1);
  return {
    range: narrowed
      ? join(encodeValue(format, minValue), encodeValue(format, maxValue))
      : undefined,
    step: stepped ? encodeValue(format, minStep) : undefined,
    validValues: valid && format === 'uint8' ? Uint8Array.from(valid) : undefined,
  };
}

/** A limit of the wrong size is left out: the characteristic is of use without it. */
export function decodeLimits(format: Format, records: LimitRecords): Limits {
  const { range, step } = records;
  if (format === 'string')
    return range?.length === 4 ? { maxLen: view(range).readUInt16LE(2) } : {};
  if (!fullRanges[format]) return {};

  const width = widthOf(format) as number;
  const bounds = range?.length === 2 * width ? range : undefined;
  const number = (bytes?: Uint8Array): Numeric | undefined => {
    if (bytes?.length !== width) return undefined;
    const value = decodeValue(format, bytes) as Numeric;
    return Number.isFinite(Number(value)) ? value : undefined;
  };
  return {
    minValue: number(bounds?.subarray(0, width)),
    maxValue: number(bounds?.subarray(width)),
    minStep: number(step),
    'valid-values': format === 'uint8' ? validValues(records) : undefined,
  };
}

function validValues({ validValues, validRanges = new Uint8Array(0) }: LimitRecords) {
  const values = new Set(validValues);
  for (let index = 0; index + 1 < validRanges.length; index += 2) {
    const last = validRanges[index + 1] as number;
    for (let value = validRanges[index] as number; value <= last; value++) values.add(value);
  }
  return values.size > 0 ? [...values].sort((a, b) => a - b) : undefined;
}
