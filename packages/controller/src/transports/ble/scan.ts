import type { BleCentral } from '@hapstack/ble-transport/controller';
import type { DeviceSighting, Scan } from '../../connection/sightings.js';
import { rethrow } from './failures.js';

/** A device says no goodbye, and is also silent for as long as a controller is connected to it. */
const goneAfterMs = 60_000;

export function scanWith(central: BleCentral): Scan {
  return async ({ seen, lost }) => {
    const timers = new Map<string, NodeJS.Timeout>();
    const stop = await central
      // The signal strength and the state number would make every advertisement a change.
      .scan(({ address, rssi: _rssi, stateNumber: _stateNumber, ...said }) => {
        const sighting: DeviceSighting = { ...said, addresses: [address] };
        const gone = (): void => {
          timers.delete(sighting.id);
          lost(sighting);
        };
        clearTimeout(timers.get(sighting.id));
        timers.set(sighting.id, setTimeout(gone, goneAfterMs));
        seen(sighting);
      })
      .catch(rethrow);
    return {
      async close() {
        stop();
        for (const timer of timers.values()) clearTimeout(timer);
      },
    };
  };
}
