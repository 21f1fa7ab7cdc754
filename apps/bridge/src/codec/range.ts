// Stretching a characteristic's range to a device's, and turning it around.
import type { CharacteristicProps, WireValue } from '@hapstack/accessory-model';
import type { Conversion } from './units.js';

/** The config's check sees to it that there is a range. */
function rangeOf({ validValues, minValue, maxValue }: CharacteristicProps): [number, number] {
  if (validValues) return [Math.min(...validValues), Math.max(...validValues)];
  return [Number(minValue ?? 0), Number(maxValue)];
}

/** Drops what binary fractions add, as in 0.30000000000000004. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function createScale(
  [from = 0, to = 1]: readonly number[],
  props: CharacteristicProps,
): Conversion {
  const [low, high] = rangeOf(props);
  const isWhole = Number.isInteger(from) && Number.isInteger(to) && Math.abs(to - from) > 1;
  // A dim lamp or a slow fan must not be rounded to off, on either side.
  const zeroIsOff = props.unit === 'percentage' && low === 0 && from === 0 && to > 0;
  const step = Number(props.minStep ?? (props.format === 'float' ? 0 : 1));
  return {
    fromDevice(number) {
      const value = tidy(low + ((number - from) / (to - from)) * (high - low));
      if (zeroIsOff && number > 0) return Math.max(value, step);
      return props.validValues ? Math.round(value) : value;
    },
    toDevice(value) {
      const exact = tidy(from + ((value - low) / (high - low || 1)) * (to - from));
      if (!isWhole) return exact;
      return zeroIsOff && exact > 0 ? Math.max(1, Math.round(exact)) : Math.round(exact) + 0;
    },
  };
}

/** Such as a fan's speeds. Each step reads as the highest percentage that is written as it. */
export function createSteps(count: number): Conversion {
  return {
    fromDevice: (step) => (step > 0 ? Math.max(1, Math.floor((step * 100) / count)) : 0),
    toDevice: (percent) => Math.ceil(tidy((percent * count) / 100)),
  };
}

/** `undefined` for a state that the characteristic does not have. */
export function inverted(value: WireValue, props: CharacteristicProps): WireValue | undefined {
  if (typeof value === 'boolean') return !value;
  const { validValues } = props;
  if (validValues) {
    if (!validValues.includes(value as number)) return undefined;
    // Open and Closed, or Unsecured and Secured, change places. Jammed has no opposite.
    return value === 0 || value === 1 ? 1 - value : value;
  }
  const [low, high] = rangeOf(props);
  return tidy(low + high - Number(value));
}
