import type { Device } from '@hapstack/controller';
import type { Context } from '../context.js';

/** Says once that a device has gone, and once that it is back. */
export function reportOutages(context: Context, device: Device): void {
  let away = false;
  device.onState((state, cause) => {
    if (state === 'unreachable' && !away) {
      away = true;
      context.logger.warn(`${cause?.message ?? `${device.alias} is unreachable`} (still trying)`);
    } else if (state === 'connected' && away) {
      away = false;
      context.err.line(`${device.alias} is back.`);
    }
  });
}
