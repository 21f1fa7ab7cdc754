// What the config says about each device, which it names by id, alias or name.
import type { DeviceNames } from './description.js';
import type { FinderConfig, Overrides } from './schema.js';

/** Addresses are typed in either letter case, and accents in either form. */
function comparable(key: string): string {
  return key.normalize().toLowerCase();
}

interface KeyTable<Value> {
  readonly byName: ReadonlyMap<string, Value>;
  readonly byId: ReadonlyMap<string, Value>;
}

function tableOf<Value>(entries: readonly (readonly [string, Value])[]): KeyTable<Value> {
  return {
    byName: new Map(entries.map(([key, value]) => [key.normalize(), value])),
    byId: new Map(entries.map(([key, value]) => [comparable(key), value])),
  };
}

function tableOfKeys(keys: readonly string[]): KeyTable<string> {
  return tableOf(keys.map((key) => [key, key]));
}

/** The values under the device's name, which counts only in its own letter case, then its ids. */
function lookUp<Value>(table: KeyTable<Value>, { id, name, aliases = [] }: DeviceNames): Value[] {
  const byId = [...aliases, id].map((key) => table.byId.get(comparable(key)));
  return [table.byName.get(name.normalize()), ...byId].filter((value) => value !== undefined);
}

export function isCalled(device: DeviceNames, key: string): boolean {
  return lookUp(tableOfKeys([key]), device).length > 0;
}

export class Selection<Own extends Overrides = Overrides> {
  readonly #include: KeyTable<string> | undefined;
  readonly #exclude: KeyTable<string>;
  readonly #overrides: KeyTable<Own>;
  readonly #keys: readonly string[];

  constructor({ include, exclude = [], devices = {} }: FinderConfig<Own>) {
    this.#include = include && tableOfKeys(include);
    this.#exclude = tableOfKeys(exclude);
    this.#overrides = tableOf(Object.entries(devices));
    this.#keys = [...new Set([...(include ?? []), ...exclude, ...Object.keys(devices)])];
  }

  excludes(device: DeviceNames): boolean {
    if (lookUp(this.#exclude, device).length > 0) return true;
    return this.#include !== undefined && lookUp(this.#include, device).length === 0;
  }

  /** Whether the config names it as one to serve. */
  asksFor(device: DeviceNames): boolean {
    const isNamed = this.#include !== undefined || lookUp(this.#overrides, device).length > 0;
    return isNamed && !this.excludes(device);
  }

  /** Where both are given, those under the id win over those under the name. */
  overridesFor(device: DeviceNames): Own {
    return Object.assign({}, ...lookUp(this.#overrides, device));
  }

  unmatchedKeys(devices: readonly DeviceNames[]): string[] {
    const table = tableOfKeys(this.#keys);
    const matched = new Set(devices.flatMap((device) => lookUp(table, device)).map(comparable));
    return this.#keys.filter((key) => !matched.has(comparable(key)));
  }
}
