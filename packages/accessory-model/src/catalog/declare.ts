// The shorthand that the catalog is written in. It checks nothing, to load quickly: a test does.
import {
  type CharacteristicType,
  type FormatValue,
  type NamedValues,
  NO_NAMED_VALUES,
  type NoNamedValues,
  type ServiceType,
} from '../definitions.js';
import type { Format, Perm } from '../description.js';
import { APPLE_BASE } from '../uuid.js';
import type { CharacteristicProps } from '../values/props.js';

type Details = Partial<CharacteristicProps>;

// Read, write and events.
export const R: readonly Perm[] = ['pr'];
export const W: readonly Perm[] = ['pw'];
export const RE: readonly Perm[] = ['pr', 'ev'];
export const RW: readonly Perm[] = ['pr', 'pw'];
export const RWE: readonly Perm[] = ['pr', 'pw', 'ev'];

export function range(
  minValue: number,
  maxValue: number,
  minStep?: number,
  unit?: string,
): Details {
  return { ...(unit && { unit }), minValue, maxValue, ...(minStep && { minStep }) };
}

export const percent: Details = range(0, 100, 1, 'percentage');

/** The valid values from 0 to `last`. */
export function upTo(last: number): Details {
  return { ...range(0, last, 1), validValues: Array.from({ length: last + 1 }, (_, at) => at) };
}

function appleUuid(type: string): string {
  return type.padStart(8, '0') + APPLE_BASE;
}

export function characteristic<
  Name extends string,
  F extends Format,
  const Named extends NamedValues = NoNamedValues,
>(
  name: Name,
  type: string,
  format: F,
  perms: readonly Perm[],
  details?: Details,
  values: Named = NO_NAMED_VALUES as Named,
): CharacteristicType<Name, FormatValue<F>, Named> {
  return { name, uuid: appleUuid(type), format, perms, ...details, values };
}

/** A characteristic whose valid values are exactly its named ones, given in rising order. */
export function states<Name extends string, const Named extends NamedValues>(
  name: Name,
  type: string,
  perms: readonly Perm[],
  values: Named,
  format: Format = 'uint8',
): CharacteristicType<Name, Named[keyof Named], Named> {
  const validValues = Object.values(values);
  const maxValue = validValues.at(-1);
  return {
    name,
    uuid: appleUuid(type),
    format,
    perms,
    minValue: 0,
    maxValue,
    minStep: 1,
    validValues,
    values,
  };
}

export function service<
  Name extends string,
  Required extends CharacteristicType,
  Optional extends CharacteristicType = never,
>(
  name: Name,
  type: string,
  required: readonly Required[],
  optional: readonly Optional[] = [],
): ServiceType<Name, Required, Optional> {
  return { name, uuid: appleUuid(type), required, optional };
}
