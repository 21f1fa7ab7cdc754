// From the ids and names in a request to parts of the model.
import type { Accessory, Characteristic } from '@hapstack/accessory-model';
import type { Config } from '../../config/index.js';
import type { ServedAccessory } from '../../runtime/registry.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { HttpError, notFound } from '../http/http-error.js';
import { accessoryName, serviceName } from './names.js';
import { keyOf } from './views.js';

/** An id wins over a name, and a name as typed over the one that HomeKit has. */
export function findAccessory(
  { accessories, config }: RunningBridge,
  wanted: string,
): ServedAccessory {
  return (
    accessories.get(wanted) ??
    onlyOne(
      firstMatches(
        [...accessories.values()],
        [
          ({ accessory }) => isSameName(accessoryName(accessory, config), wanted),
          ({ accessory }) => isSameName(accessory.name, wanted),
        ],
      ),
      `There is no accessory with the id or name "${wanted}".`,
      (found) => `Give one of the ids ${list(found.map(({ accessory }) => accessory.id))}.`,
    )
  );
}

/** `service` is a key, an id, a name or a type, and is needed where several have the name. */
export function findCharacteristic(
  accessory: Accessory,
  wanted: string,
  service: string | undefined,
  config: Config,
): Characteristic {
  const all = accessory.services.flatMap(({ allCharacteristics }) => allCharacteristics);
  const named = firstMatches(all, [
    ({ type }) => type.name === wanted,
    ({ type }) => isSameName(type.name, wanted) || isSameName(type.uuid, wanted),
  ]);
  const found =
    service === undefined
      ? named
      : firstMatches(named, [
          (one) => keyOf(one.service) === service,
          (one) => one.service.id === service,
          (one) =>
            [serviceName(one.service, config), one.service.type.name].some((n) =>
              isSameName(n, service),
            ),
        ]);
  const where = service === undefined ? '' : ` in a service "${service}"`;
  return onlyOne(
    found,
    `${accessory.name} has no characteristic "${wanted}"${where}.`,
    () => `Add ?service= with one of ${list(found.map((one) => keyOf(one.service)))}.`,
  );
}

function firstMatches<T>(items: readonly T[], tests: readonly ((item: T) => boolean)[]): T[] {
  return tests.map((test) => items.filter(test)).find((found) => found.length > 0) ?? [];
}

function onlyOne<T>(found: readonly T[], none: string, advice: (all: readonly T[]) => string): T {
  const [first] = found;
  if (first === undefined) throw notFound(none);
  if (found.length === 1) return first;
  throw new HttpError(409, 'AMBIGUOUS', `Several have that name. ${advice(found)}`);
}

function isSameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}

function list(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}
