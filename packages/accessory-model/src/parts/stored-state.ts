// What an accessory remembers across restarts. Whoever serves it keeps this as opaque JSON.
import { shortUuid } from '../uuid.js';
import { valueToJson } from '../values/values.js';
import { type Accessory, type Characteristic, internals, type Json } from './parts.js';

export function store(accessory: Accessory, key: string, value: Json | undefined): void {
  const state = accessory[internals];
  state.stored ??= new Map();
  if (JSON.stringify(state.stored.get(key)) === JSON.stringify(value)) return;
  if (value === undefined) state.stored.delete(key);
  else state.stored.set(key, value);
  state.host?.storedStateChanged(accessory);
}

export function keyOf({ service, type }: Characteristic): string {
  return `value:${service.key}:${shortUuid(type.uuid)}`;
}

export function storeValue(characteristic: Characteristic): void {
  // Until it is served, a program is only setting the values that stored ones take the place of.
  if (!characteristic.accessory[internals].host) return;
  store(characteristic.accessory, keyOf(characteristic), valueToJson(characteristic.value));
}
