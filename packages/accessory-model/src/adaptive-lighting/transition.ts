// A running transition as plain data, and the temperature that it asks for at a given time.
import type { Id } from '../id.js';
import { type Curve, configuration } from './messages.js';

const MIN_UPDATE_INTERVAL = 1000;
const MAX_UPDATE_INTERVAL = 86_400_000;

export interface Transition {
  /** As it was written. */
  readonly configuration: Uint8Array;
  /** When it was written, by our own clock. The controller's start time may be skewed. */
  readonly receivedAt: number;
  readonly iid: Id;
  readonly parameters: Uint8Array;
  readonly curve: Curve;
  readonly updateInterval: number;
  readonly notifyThreshold: number;
}

/** `undefined` for the command to stop. Throws where the configuration cannot be followed. */
export function parseTransition(bytes: Uint8Array, receivedAt: number): Transition | undefined {
  const {
    iid,
    enabled,
    parameters,
    curve,
    updateInterval = 60_000,
    notifyThreshold = 600_000,
  } = configuration.decode(bytes);
  if (enabled === undefined) return undefined;
  if (!parameters || !curve?.points.length)
    throw new RangeError('the transition has no curve or no parameters');
  const finite = curve.points.every(({ mired, factor }) => Number.isFinite(mired + factor));
  if (!finite || curve.brightness.low > curve.brightness.high)
    throw new RangeError('the curve makes no sense');
  return {
    configuration: bytes,
    receivedAt,
    iid,
    parameters,
    curve,
    updateInterval: Math.min(Math.max(updateInterval, MIN_UPDATE_INTERVAL), MAX_UPDATE_INTERVAL),
    notifyThreshold,
  };
}

/** In mired, or `undefined` once the curve has ended. */
export function temperatureAt(
  curve: Curve,
  elapsed: number,
  brightness: number,
): number | undefined {
  const percent = Math.min(Math.max(brightness, curve.brightness.low), curve.brightness.high);
  let left = elapsed;
  let previous: number | undefined;
  for (const { mired, factor, ramp, hold = 0 } of curve.points) {
    const target = mired + factor * percent;
    const from = previous ?? target;
    if (previous !== undefined) left -= Number(hold);
    if (left < 0) return Math.round(from);
    if (left <= ramp)
      return Math.round(ramp > 0 ? from + ((target - from) * left) / Number(ramp) : target);
    left -= Number(ramp);
    previous = target;
  }
  return undefined;
}
