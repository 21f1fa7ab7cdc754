// What runs between a request and its handler. Interceptors run in the order they were added.

import { quote } from '@hapstack/util';
import type { WireValue } from '../description.js';
import type { Logger } from '../logger.js';
import { report, warnOnce } from '../parts/changes.js';
import { type Characteristic, type Codec, type Interceptor, internals } from '../parts/parts.js';
import { labelOf, loggerOf, mistake, showError, tell } from '../parts/reporting.js';
import { describeStatus, Status, StatusError } from '../status.js';
import { isBytesFormat } from '../values/props.js';
import { isNumeric, showValue } from '../values/values.js';
import type { Outcome } from './outcome.js';
import type { OpenRequest } from './request.js';

/** Ends a request, and tells the interceptors how it went. `written` is absent for a read. */
export function answer(
  characteristic: Characteristic,
  request: OpenRequest,
  outcome: Outcome,
  written?: WireValue,
): Outcome {
  request.end();
  const { hooks } = characteristic[internals];
  if (hooks?.failing && outcome.status === Status.Success) hooks.failing = false;
  for (const { answered } of hooks?.interceptors ?? []) {
    if (!answered) continue;
    tell(characteristic, [answered], {
      time: new Date(),
      characteristic,
      operation: written === undefined ? 'read' : 'write',
      value: written ?? outcome.value,
      status: outcome.status,
      controllerId: request.controllerId,
      transport: request.transport,
    });
  }
  return outcome;
}

export function logging(logger: Logger | undefined): Interceptor {
  return {
    answered({ characteristic, operation, value, status, controllerId, transport }) {
      const who = controllerId === undefined ? transport : quote(controllerId);
      const isBytes = isBytesFormat(characteristic.props.format);
      const what = value === undefined || isBytes ? '' : ` of ${showValue(value)}`;
      const how = status === Status.Success ? '' : ` failed: ${describeStatus(status)}`;
      const message = `${labelOf(characteristic)}: ${operation}${what} by ${who}${how}`;
      (logger ?? loggerOf(characteristic.accessory))?.info(message);
    },
  };
}

export function limiting(part: Characteristic, writes: number, window: number): Interceptor {
  if (!Number.isInteger(writes) || writes < 1 || !(window > 0)) {
    throw mistake(part, 'INVALID_ARGUMENT', 'limit needs a count and a time that are above 0');
  }
  const times: number[] = [];
  return {
    beforeWrite(value) {
      const now = performance.now();
      while (now - (times[0] ?? now) >= window) times.shift();
      if (times.length >= writes) throw new StatusError(Status.Busy);
      times.push(now);
      return value;
    },
  };
}

export function clamping(
  part: Characteristic,
  low: number | bigint,
  high: number | bigint,
): Interceptor {
  if (!isNumeric(part.value))
    throw mistake(part, 'INVALID_ARGUMENT', 'only numbers can be clamped');
  if (!(low <= high))
    throw mistake(part, 'INVALID_ARGUMENT', `cannot clamp from ${low} to ${high}`);
  return {
    beforeWrite: (value) =>
      (value as number) < low ? low : (value as number) > high ? high : value,
  };
}

/** `outer` sits nearer to the device. */
export function chainCodecs(
  inner: Codec<unknown, unknown> | undefined,
  outer: Codec<unknown, unknown>,
): Codec<unknown, unknown> {
  if (!inner) return outer;
  return {
    decode: (value) => outer.decode(inner.decode(value)),
    encode: (value) => inner.encode(outer.encode(value)),
  };
}

/** A value from the device in HomeKit's terms. */
export function fromDevice(characteristic: Characteristic, raw: unknown): unknown {
  const codec = characteristic[internals].hooks?.codec;
  return codec ? codec.encode(raw) : raw;
}

/** If the codec refuses the value, the last good one stays. */
export function reportFromDevice(
  characteristic: Characteristic,
  raw: unknown,
  silent?: boolean,
): void {
  let value: unknown;
  try {
    value = fromDevice(characteristic, raw);
  } catch (error) {
    warnOnce(characteristic, `the codec refused a value: ${showError(error)}`);
    return;
  }
  report(characteristic, value, silent);
}
