// A device's unit, where it is not HomeKit's.
import type { CharacteristicType } from '@hapstack/accessory-model';

export const DEVICE_UNITS = [
  'celsius',
  'fahrenheit',
  'kelvin',
  'mired',
  'milliseconds',
  'seconds',
  'minutes',
  'hours',
] as const;

type DeviceUnit = (typeof DEVICE_UNITS)[number];

export interface Conversion {
  fromDevice(amount: number): number;
  /** Rounded to what such a device takes. */
  toDevice(amount: number): number;
}

function rounded(amount: number, places: number): number {
  return Number(amount.toFixed(places)) + 0;
}

/** For a device that counts `factor` of HomeKit's unit as one, and has its `zero` elsewhere. */
function linear(factor: number, zero: number, places: number): Conversion {
  return {
    fromDevice: (amount) => rounded((amount - zero) * factor, 9),
    toDevice: (amount) => rounded(amount / factor + zero, places),
  };
}

const SAME = linear(1, 0, 9);

/** By HomeKit's unit, and then the device's. */
const CONVERSIONS = new Map<string | undefined, Partial<Record<DeviceUnit, Conversion>>>([
  ['celsius', { celsius: SAME, fahrenheit: linear(5 / 9, 32, 1), kelvin: linear(1, 273.15, 2) }],
  [
    'mired',
    {
      mired: SAME,
      kelvin: {
        fromDevice: (kelvin) => 1e6 / kelvin,
        toDevice: (mired) => rounded(1e6 / mired, 0),
      },
    },
  ],
  [
    'seconds',
    {
      milliseconds: linear(0.001, 0, 0),
      seconds: SAME,
      minutes: linear(60, 0, 2),
      hours: linear(3600, 0, 4),
    },
  ],
]);

/** The units that a device may have for this type. HAP gives a colour temperature no unit. */
export function conversionsOf({
  name,
  unit,
}: Pick<CharacteristicType, 'name' | 'unit'>): Partial<Record<DeviceUnit, Conversion>> {
  return CONVERSIONS.get(name === 'ColorTemperature' ? 'mired' : unit) ?? {};
}
