// The handlers of an accessory's copy, which pass requests on to the plugin.
import {
  type Accessory,
  type Characteristic,
  type HandlerRequest,
  Status,
  StatusError,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { isControlPoint, relayWrites } from '@hapstack/accessory-model/serving';
import type { Calls } from './calls.js';
import type { JsonValue } from './messages.js';

export interface Route {
  readonly calls: Calls;
  /** The accessory's, as the plugin knows it. */
  readonly id: string;
}

export function forwardWrites(copy: Characteristic, key: string, { calls, id }: Route): void {
  relayWrites(copy, async (value, request) => {
    const { authData, remote, timed } = request;
    const details = { authData: authData && valueToJson(authData), remote, timed };
    const response = await calls.write(id, { key, value: valueToJson(value), ...details }, request);
    return valueFromJson(copy.props.format, response);
  });
}

/**
 * A read gets what the last `onGet` left, a value or a failure, and sets off the next. Only a
 * control point waits, since its answer is for one controller and is never kept.
 */
export function forwardReads(copy: Characteristic, key: string, { calls, id }: Route): void {
  const ask = (request: HandlerRequest) => calls.ask({ type: 'read', id, key }, request);
  let refreshing = false;
  let failure: unknown;
  const refresh = async (request: HandlerRequest) => {
    refreshing = true;
    failure = await ask(request).then(
      () => undefined,
      (error: unknown) => (copy.accessory.available ? error : undefined),
    );
    refreshing = false;
  };
  copy.onChange(() => {
    failure = undefined;
  });
  copy.onGet((request) => {
    if (isControlPoint(copy)) return ask(request).then(bytesOf);
    if (!refreshing) void refresh(request);
    if (failure) throw failure;
    return copy.value;
  });
}

export function forwardSnapshots(copy: Accessory, { calls, id }: Route): void {
  copy.onSnapshot(({ width, height, reason }, request) =>
    calls.ask({ type: 'snapshot', id, wanted: { width, height, reason } }, request).then(bytesOf),
  );
}

function bytesOf(json: JsonValue | undefined): Uint8Array {
  const bytes = valueFromJson('data', json);
  if (bytes instanceof Uint8Array) return bytes;
  throw new StatusError(Status.CommunicationFailure);
}
