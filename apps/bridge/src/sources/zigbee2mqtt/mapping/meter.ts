import type { FoundService } from '../../../finder/description.js';
import { METER, meterReading, QUANTITIES, type Quantity } from '../../../finder/sensors.js';
import type { Expose } from '../payloads.js';
import type { Wiring } from './wiring.js';

/** `services` with the readings on the relay that they belong to, or else on a service of their own. */
export function withMeters(
  wiring: Wiring,
  services: readonly FoundService[],
  all: readonly Expose[],
): FoundService[] {
  const readings = all.filter(isReading);
  const meters = readings.filter(({ name }) => name === 'power' || name === 'energy');
  const result = [...services];
  for (const endpoint of new Set(meters.map((expose) => expose.endpoint))) {
    const own = readings
      .filter((expose) => expose.endpoint === endpoint)
      .map((expose) => meterReading(expose.name as Quantity, wiring.read(expose)));
    const label = endpoint ?? '';
    const at = result.findIndex((service) => service.relay && service.label === label);
    const host = result[at] ?? {
      type: METER,
      id: endpoint,
      label: `Meter ${label}`,
      characteristics: {},
    };
    const characteristics = Object.assign({}, host.characteristics, ...own.toReversed());
    result[at < 0 ? result.length : at] = { ...host, characteristics };
  }
  return result;
}

/** A battery's `voltage` is in mV. */
function isReading({ type, name, unit }: Expose): boolean {
  const usual = Object.hasOwn(QUANTITIES, name) && QUANTITIES[name as Quantity].unit;
  return type === 'numeric' && usual !== false && (unit ?? usual) === usual;
}
