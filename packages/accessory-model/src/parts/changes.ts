// The one way in which a characteristic takes a value, and who hears of it.
import { isButton } from '../definitions.js';
import type { WireValue } from '../description.js';
import { describeAllowed } from '../values/allowed.js';
import { cleanText } from '../values/names.js';
import {
  acceptValue,
  fitValue,
  isSameValue,
  showValue,
  valueFromJson,
  wasAltered,
} from '../values/values.js';
import { type Change, type Characteristic, hooksOf, internals } from './parts.js';
import { tell, warn } from './reporting.js';
import { keyOf, store, storeValue } from './stored-state.js';

export type Cause = Pick<Change, 'origin'> & Partial<Pick<Change, 'requester' | 'echo' | 'silent'>>;

/** Takes a valid value. With `echo`, the host hears of it even where it is not new. */
export function commit(characteristic: Characteristic, value: WireValue, cause: Cause): void {
  const state = characteristic[internals];
  const previous = state.value;
  const { origin, requester, echo = false, silent = false } = cause;
  const isPress = origin !== 'read' && isButton(characteristic.type);
  const isNew = isPress || state.standing === 'unknown' || !isSameValue(previous, value);
  state.standing = 'given';
  if (!isNew && !echo) return;
  // A copy, since the caller may go on to change its buffer.
  state.value = typeof value === 'object' ? new Uint8Array(value) : value;
  if (origin !== 'read') state.revision++;
  if (state.removed) return;
  const change = { characteristic, value: state.value, previous, origin, requester, echo, silent };
  const accessory = characteristic.accessory[internals];
  // The host comes first, so that events keep their order when a listener makes a further change.
  accessory.host?.valueChanged(change);
  if (!isNew) return;
  if (state.stored && origin !== 'restore') storeValue(characteristic);
  tell(characteristic, state.hooks?.changeListeners, change);
  tell(characteristic, accessory.changeListeners, change);
}

export function makeUnknown(characteristic: Characteristic): void {
  const state = characteristic[internals];
  if (state.standing === 'unknown') return;
  state.standing = 'unknown';
  if (state.removed) return;
  const { value } = state;
  const cause = { origin: 'update', requester: undefined, echo: false, silent: true } as const;
  const change = { characteristic, value, previous: value, ...cause };
  const accessory = characteristic.accessory[internals];
  accessory.host?.valueChanged(change);
  if (state.stored && accessory.host)
    store(characteristic.accessory, keyOf(characteristic), undefined);
  tell(characteristic, state.hooks?.changeListeners, change);
  tell(characteristic, accessory.changeListeners, change);
}

/** Takes a value that the program reports. An invalid one leaves the last good value in place. */
export function report(characteristic: Characteristic, raw: unknown, silent = false): void {
  const value = repair(characteristic, raw);
  if (value === undefined) return;
  const state = characteristic[internals];
  const write = state.hooks?.writing;
  const confirms = write && isSameValue(write.value, value);
  if (write && (confirms || write.calling || !isSameValue(state.value, value)))
    write.overtaken = true;
  // A handler that reports what it was asked for has only carried out the write: no echo is due.
  const cause: Cause = confirms
    ? { origin: 'write', requester: write.requester, silent: silent || write.silent }
    : { origin: 'update', silent };
  commit(characteristic, value, cause);
}

/** The nearest valid value to one from the program or its device, if any. It warns once. */
export function repair(characteristic: Characteristic, raw: unknown): WireValue | undefined {
  const { props, value: kept, hooks } = characteristic[internals];
  // A name from a controller may come back from the device, and must then stay as it is.
  const isNewText = typeof raw === 'string' && raw !== kept && raw !== hooks?.writing?.value;
  const cleaned = isNewText ? cleanText(characteristic.type.uuid, raw) : raw;
  const value = fitValue(props, cleaned);
  if (value === undefined || wasAltered(props, raw, value)) {
    const cause = cleaned === raw ? `: it must be ${describeAllowed(props)}` : '';
    const instead = showValue(value ?? kept);
    warnOnce(characteristic, `${showValue(raw)} is not valid${cause}; using ${instead}`);
  }
  return value;
}

export function warnOnce(characteristic: Characteristic, problem: string): void {
  const hooks = hooksOf(characteristic);
  if (!hooks.warned) warn(characteristic, problem);
  hooks.warned = true;
}

/** A stored value that the props no longer allow is ignored. */
export function restoreValue(characteristic: Characteristic): void {
  const { props } = characteristic;
  const json = characteristic.accessory[internals].stored?.get(keyOf(characteristic));
  const value = acceptValue(props, valueFromJson(props.format, json));
  if (value !== undefined) commit(characteristic, value, { origin: 'restore' });
}
