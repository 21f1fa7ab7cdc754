// What an accessory remembers across restarts. Whoever serves it keeps this as opaque JSON.
import { shortUuid } from '../uuid.js';
import { acceptValue, valueFromJson, valueToJson } from '../values/values.js';
import type { Accessory } from './accessory.js';
import { commit } from './changes.js';
import type { Characteristic } from './characteristic.js';
import { internals } from './internals.js';

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Entries outlive their part, since a part that is missing today may be back tomorrow. */
export type StoredState = Map<string, Json>;

export function store(accessory: Accessory, key: string, value: Json | undefined): void {
  const state = accessory[internals];
  state.stored ??= new Map();
  if (JSON.stringify(state.stored.get(key)) === JSON.stringify(value)) return;
  if (value === undefined) state.stored.delete(key);
  else state.stored.set(key, value);
  state.host?.storedStateChanged(accessory);
}

function keyOf({ service, type }: Characteristic): string {
  return `value:${service.key}:${shortUuid(type.uuid)}`;
}

export function storeValue(characteristic: Characteristic): void {
  // Until it is served, a program is only setting the values that stored ones take the place of.
  if (!characteristic.accessory[internals].host) return;
  store(characteristic.accessory, keyOf(characteristic), valueToJson(characteristic.value));
}

/** A stored value that the props no longer allow is passed over. */
export function restoreValue(characteristic: Characteristic): void {
  const { props } = characteristic;
  const json = characteristic.accessory[internals].stored?.get(keyOf(characteristic));
  const value = acceptValue(props, valueFromJson(props.format, json));
  if (value !== undefined) commit(characteristic, value, { origin: 'restore' });
}
