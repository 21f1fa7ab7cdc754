// For serving a copy of an accessory whose handlers run elsewhere, such as in another process.
import type { WireValue } from '../description.js';
import type { Id } from '../id.js';
import { type Cause, commit, repair } from '../parts/changes.js';
import { type Accessory, type Characteristic, hooksOf, internals } from '../parts/parts.js';
import { addListener } from '../parts/registration.js';
import type { HandlerRequest } from '../requester.js';
import { acceptValue } from '../values/values.js';

/** Whether reads of the original go to an `onGet` handler. */
export function hasReadHandler(original: Characteristic): boolean {
  return original[internals].hooks?.onGet !== undefined;
}

/** Whether the original still holds its type's default, as nothing has given it a value. */
export function holdsDefault(original: Characteristic): boolean {
  return original[internals].standing === 'default';
}

/** Hands on every write of the right format, in range or not. Only `relayChange` sets the value. */
export function relayWrites(
  copy: Characteristic,
  handler: (value: WireValue, request: HandlerRequest) => unknown,
): void {
  copy.onSet(handler);
  hooksOf(copy).relayed = true;
}

/** Takes a change of the original, with its cause. A value that the props forbid is ignored. */
export function relayChange(copy: Characteristic, raw: unknown, cause: Cause): void {
  const accepted = acceptValue(copy.props, raw);
  if (accepted === undefined) return;
  // A name that a controller may have written must stay as it is.
  const value = copy.props.perms.includes('pw') ? accepted : repair(copy, accepted);
  if (value !== undefined) commit(copy, value, cause);
}

/** A handler of the original has missed its deadline. */
export function relayTimeout(copy: Accessory): void {
  copy[internals].lastTimeout = new Date();
}

/** Hears the iid that the copy is served under, which the original learns by `describeAccessory`. */
export function relayIid(copy: Characteristic, listener: (iid: Id) => void): void {
  addListener(hooksOf(copy), 'iidListeners', listener);
}

/** Hears that the last pairing is gone, which the original learns by `Hosting.unpaired`. */
export function relayUnpairing(copy: Accessory, listener: () => void): void {
  copy.onUnpaired(listener);
}
