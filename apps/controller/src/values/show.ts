import { catalog, roundToStep } from '@hapstack/accessory-model';
import type { CharacteristicDescription, WireValue } from '@hapstack/accessory-model/link';
import { base64 } from './bytes.js';
import { allStates, namedValues } from './states.js';
import { unitOf } from './units.js';

/** With its unit or the name of its state, in a form that `set` takes back. */
export function showValue(
  value: WireValue | null | undefined,
  description: CharacteristicDescription | undefined,
): string {
  if (value === null || value === undefined) return '-';
  if (typeof value === 'string' || value instanceof Uint8Array || !description) {
    return bareValue(value);
  }
  const state = allStates(description).find((it) => it.value === value);
  return state?.name ?? `${bareValue(value)}${unitOf(description).symbol}`;
}

export function bareValue(value: WireValue): string {
  if (value instanceof Uint8Array) return base64(value);
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  // A device that holds 21.3 in single precision sends 21.299999237060547.
  const single = Number(value.toPrecision(6));
  return String(Math.fround(single) === value ? single : Number(value.toPrecision(15)));
}

/** What the device takes: its states, its range, or else just the format. */
export function showAllowed(description: CharacteristicDescription): string {
  const { format, minStep, 'valid-values': valid } = description;
  const { minValue, maxValue } = statedLimits(description);
  const states = valid ?? namedValues(description).map(({ value }) => value);
  if (states.length > 0) return states.map((value) => showValue(value, description)).join(', ');
  if (minValue === undefined && maxValue === undefined) return format;
  const [least, most] = limitsOf(description).map(bareValue);
  const steps = minStep && minStep !== 1 ? ` in steps of ${bareValue(minStep)}` : '';
  const { symbol } = unitOf(description);
  if (maxValue === undefined) return `from ${least}${symbol}${steps}`;
  if (minValue === undefined && format === 'float') return `up to ${most}${symbol}${steps}`;
  return `${least} to ${most}${symbol}${steps}`;
}

/** The device's own limits, else those of the format. */
export function limitsOf(
  description: CharacteristicDescription,
): [least: number | bigint, most: number | bigint] {
  const unlimited = { format: description.format, perms: [] };
  const { minValue, maxValue } = statedLimits(description);
  return [
    minValue ?? roundToStep(unlimited, -Infinity),
    maxValue ?? roundToStep(unlimited, Infinity),
  ];
}

/** Some devices give no range even for HAP's own percentages. */
function statedLimits({ type, minValue, maxValue }: CharacteristicDescription): {
  minValue?: number | bigint;
  maxValue?: number | bigint;
} {
  const known = catalog.findCharacteristic(type);
  const implied = known?.unit === 'percentage' ? known : undefined;
  return { minValue: minValue ?? implied?.minValue, maxValue: maxValue ?? implied?.maxValue };
}
