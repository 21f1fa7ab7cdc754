// What a write must pass before any handler sees it.
import { Identify } from '../catalog/information.js';
import type { WireValue } from '../description.js';
import { repair } from '../parts/changes.js';
import { type Characteristic, internals } from '../parts/parts.js';
import type { HandlerRequest } from '../requester.js';
import { Status } from '../status.js';
import { acceptValue, isSameValue, valueFromWire } from '../values/values.js';
import { failure, type Outcome } from './outcome.js';

export interface Admission {
  /** What the characteristic is to hold. */
  readonly value: WireValue;
  /** The same in the device's terms, for the handler. */
  readonly decoded: unknown;
  /** The value is no longer the one that was asked for. */
  readonly adjusted: boolean;
}

const INVALID: Outcome = { status: Status.InvalidValue };

export function admit(
  characteristic: Characteristic,
  raw: unknown,
  request: HandlerRequest,
): Admission | Outcome {
  const { props, hooks } = characteristic[internals];
  if (!props.perms.includes('pw')) return { status: Status.NotWritable };
  if (!characteristic.available) return { status: Status.CommunicationFailure };
  try {
    if (hooks?.onAuthorize && hooks.onAuthorize(request.authData, request) !== true) {
      return { status: Status.InsufficientAuthorization };
    }
    const asked = valueFromWire(props.format, raw);
    if (asked === undefined) return INVALID;
    if (asked === false && characteristic.type.uuid === Identify.uuid) return INVALID;
    if (hooks?.relayed) return { value: asked, decoded: asked, adjusted: false };
    const accepted = acceptValue(props, asked);
    let value = accepted ?? acceptValue(props, hooks?.onInvalid?.(asked, request));
    for (const { beforeWrite } of hooks?.interceptors ?? []) {
      if (!beforeWrite || value === undefined) continue;
      const next = beforeWrite(value, request);
      if (next !== value) value = repair(characteristic, next);
    }
    if (value === undefined) return INVALID;
    return decode(characteristic, value, accepted === undefined || !isSameValue(accepted, value));
  } catch (error) {
    return failure(characteristic, error);
  }
}

function decode(
  characteristic: Characteristic,
  value: WireValue,
  adjusted: boolean,
): Admission | Outcome {
  const codec = characteristic[internals].hooks?.codec;
  try {
    return { value, decoded: codec ? codec.decode(value) : value, adjusted };
  } catch (cause) {
    return { status: Status.InvalidValue, cause };
  }
}
