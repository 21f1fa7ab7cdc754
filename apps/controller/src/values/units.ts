import { catalog } from '@hapstack/accessory-model';
import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import { nameKey } from '../spelling.js';

export interface Unit {
  /** As it follows a number. */
  readonly symbol: string;
  /** What may be typed after a number, each with its conversion to this unit. */
  readonly suffixes: readonly (readonly [RegExp, (amount: number) => number])[];
}

const same = (amount: number): number => amount;

const units = new Map<string, Unit>([
  ['percentage', { symbol: '%', suffixes: [[/^(%|percent)$/, same]] }],
  [
    'celsius',
    {
      symbol: '°C',
      suffixes: [
        [/^(°|°?c|celsius)$/, same],
        [/^(°?f|fahrenheit)$/, (fahrenheit) => ((fahrenheit - 32) * 5) / 9],
      ],
    },
  ],
  ['arcdegrees', { symbol: '°', suffixes: [[/^(°|deg|degrees?)$/, same]] }],
  ['lux', { symbol: ' lux', suffixes: [[/^(lx|lux)$/, same]] }],
  [
    'seconds',
    {
      symbol: ' s',
      suffixes: [
        [/^(s|secs?|seconds?)$/, same],
        [/^(m|mins?|minutes?)$/, (minutes) => minutes * 60],
        [/^(h|hours?)$/, (hours) => hours * 3600],
      ],
    },
  ],
  [
    'mired',
    {
      symbol: ' mired',
      suffixes: [
        [/^mireds?$/, same],
        [/^(k|kelvin)$/, (kelvin) => 1e6 / kelvin],
      ],
    },
  ],
]);

/** A unit that HAP does not define is shown as the device spells it. */
export function unitOf({ type, unit }: CharacteristicDescription): Unit {
  const known = catalog.findCharacteristic(type);
  const name = known?.name === 'ColorTemperature' ? 'mired' : (unit ?? known?.unit);
  return (name && units.get(nameKey(name))) || { symbol: name ? ` ${name}` : '', suffixes: [] };
}

/** Gives `undefined` for a suffix that does not go with the unit. */
export function convert(amount: number, suffix: string, unit: Unit): number | undefined {
  const typed = suffix.replace('º', '°').normalize('NFKC').toLowerCase().replace(/\s/g, '');
  if (typed === '' || typed === unit.symbol.trim().toLowerCase()) return amount;
  return unit.suffixes.find(([pattern]) => pattern.test(typed))?.[1](amount);
}
