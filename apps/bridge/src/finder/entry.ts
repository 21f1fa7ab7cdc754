// A found device with the config's changes, as an entry of `accessories`.
import { cleanName } from '@hapstack/accessory-model';
import { fold, isMapping } from '../schema/scalar.js';
import type { ListedService } from '../source.js';
import type { FoundDevice, FoundService } from './description.js';
import { relayTypeOf, retyped } from './retype.js';
import { type Overrides, RELAY_TYPES } from './schema.js';

/** In bytes. */
const LONGEST_TEXT = 64;

export interface Entry {
  readonly id: string;
  readonly name: string;
  readonly services: readonly FoundService[];
  readonly [key: string]: unknown;
}

/** `earlier` are the services of the accessory whose id it takes over. */
export function entryFor(
  device: FoundDevice,
  overrides: Overrides,
  earlier: readonly ListedService[],
): Entry {
  const name = overrides.name ?? (cleanName(device.name) || device.id);
  const kept = device.services.filter((service) => !isExcluded(service, overrides));
  const services = kept.map(({ label, origin: _, ...service }) => ({
    ...(label !== undefined && { name: cleanName(`${name} ${label}`) }),
    ...withTypeOf(service, overrides, earlier),
  }));
  const ids = idsTakenOver(services, earlier);
  const changes = new Map(Object.entries(overrides.services ?? {}));
  const changed = services.map(({ relay, type, id, ...rest }, at) => {
    const { type: wanted, ...change } = Object(changes.get(id ?? type));
    const adaptiveLighting = (overrides.adaptiveLighting && canAdapt(rest)) || undefined;
    const found = { type: relay ? type : (wanted ?? type), id: ids[at], adaptiveLighting, ...rest };
    return overlay(found, change) as FoundService;
  });
  for (const { id, type } of device.services) changes.delete(id ?? type);
  const added = [...changes].map(([id, service]) => ({ id, ...Object(service) }));
  return {
    id: overrides.id ?? device.id,
    name,
    bridge: overrides.bridge,
    information: informationOf(device),
    availability: device.availability,
    services: [...changed, ...added],
  };
}

/** What a device says of itself is cut to fit, and is no reason for a warning. */
function informationOf({ information = {} }: FoundDevice): object {
  const entries = Object.entries(information).map(([key, text = '']) => {
    const line = text.replace(/\p{Cc}/gu, ' ').trim();
    if (key === 'firmwareRevision') return [key, /\d{1,9}(\.\d{1,9}){0,2}/.exec(line)?.[0]];
    const { read } = new TextEncoder().encodeInto(line, new Uint8Array(LONGEST_TEXT));
    return [key, read > 1 ? line.slice(0, read) : undefined];
  });
  return Object.fromEntries(entries);
}

function isExcluded({ id, type, label }: FoundService, { exclude = [] }: Overrides): boolean {
  return exclude.some((key) => key === id || key === label || fold(key) === fold(type));
}

function canAdapt({ characteristics }: Pick<FoundService, 'characteristics'>): boolean {
  return Boolean(characteristics.Brightness && characteristics.ColorTemperature);
}

/** A relay is what the config says, or else what the accessory that it takes over had. */
function withTypeOf(
  service: FoundService,
  overrides: Overrides,
  earlier: readonly ListedService[],
): FoundService {
  if (!service.relay) return service;
  const own = fold(String(Object(overrides.services?.[service.id ?? service.type]).type));
  const had = earlier.some(({ type }) => type === service.type)
    ? undefined
    : earlier.map(({ type }) => relayTypeOf(type)).find(Boolean);
  const named = RELAY_TYPES.find((type) => fold(type) === own || type === relayTypeOf(own));
  const type = named ?? overrides.type ?? had;
  return type ? retyped(service, type) : service;
}

/** Automations refer to services, so each takes the id of an earlier one of its type. */
function idsTakenOver(
  services: readonly FoundService[],
  earlier: readonly ListedService[],
): (string | undefined)[] {
  const free = new Set(earlier);
  const matches = new Map<FoundService, ListedService>();
  for (const key of ['id', 'name', 'type'] as const) {
    for (const service of services) {
      const match = [...free].find((one) => one.type === service.type && one[key] === service[key]);
      if (!match || matches.has(service)) continue;
      matches.set(service, match);
      free.delete(match);
    }
  }
  return services.map((service) => (matches.get(service) ?? service).id);
}

/** Groups of keys are merged, `null` removes a key, and all else is replaced. */
function overlay(base: unknown, change: unknown): unknown {
  if (!isMapping(base) || !isMapping(change)) return change ?? undefined;
  const changed = Object.entries(change).map(([key, value]) => [
    key,
    overlay(key !== 'map' && Object.hasOwn(base, key) ? base[key] : undefined, value),
  ]);
  return { ...base, ...Object.fromEntries(changed) };
}
