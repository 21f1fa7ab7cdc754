// The `.aids` and `.iids` files that Home Assistant keeps beside HAP-python's state.
import { fullUuid, type Id } from '@hapstack/accessory-model';
import type { OldAccessory } from '../old-home.js';
import { addCharacteristic, idFrom, newAccessory, recordIid, serviceOf } from '../parts.js';
import { cannotImport, fieldsOf, isFields } from '../source-file.js';

/** The entity of each aid. Where one has two names, the later is the one in use. */
export function parseAids(data: unknown, file: string): Map<Id, string> {
  return new Map(allocationsOf(data, file).map(([entity, aid]) => [wholeId(aid, file), entity]));
}

/** `light.desk_lamp` holds a name. Of `hue.light.<unique id>`, only the first two parts are words. */
export function nameOfEntity(entity: string | undefined): string | undefined {
  const parts = entity?.split('.');
  return parts && (parts.length > 2 ? parts.slice(0, 2) : parts.slice(-1)).join(' ');
}

/** By aid. `idOf` gives the `id` that each is to have in the config. */
export function parseIids(
  data: unknown,
  idOf: (aid: Id) => string,
  file: string,
): Map<Id, OldAccessory> {
  const tables = new Map<Id, Map<string, Id>>();
  for (const [name, value] of allocationsOf(data, file)) {
    // The first version is one flat map, with the aid in front of each key.
    const [digits, ...rest] = name.split('_');
    const aid = wholeId(digits, file);
    const table = tables.get(aid) ?? new Map();
    tables.set(aid, table);
    const entries = isFields(value) ? Object.entries(value) : [[rest.join('_'), value]];
    for (const [key, iid] of entries) table.set(key, wholeId(iid, file));
  }
  return new Map([...tables].map(([aid, table]) => [aid, readAccessory(idOf(aid), table)]));
}

/** A key is `SERVICE_its id_CHARACTERISTIC_its id`, and the ids may hold underscores too. */
function readAccessory(id: string, table: ReadonlyMap<string, Id>): OldAccessory {
  const accessory = newAccessory(id);
  const prefixes = [...table.keys()]
    .flatMap((key) => (key.endsWith('__') ? key.slice(0, -1) : []))
    .sort((a, b) => b.length - a.length);
  for (const [key, iid] of table) {
    const prefix = prefixes.find((one) => key.startsWith(one)) ?? /^[^_]*__/.exec(key)?.[0] ?? '';
    const [type = '', ...serviceId] = prefix.slice(0, -1).split('_');
    const uuid = fullUuid(type);
    if (!uuid) continue;
    const service = serviceOf(accessory, uuid, serviceId.join('_').trim() || undefined);
    const characteristic = fullUuid(key.slice(prefix.length).split('_')[0] ?? '');
    if (characteristic) addCharacteristic(service, { uuid: characteristic });
    if (characteristic || key === `${prefix}_`) {
      recordIid(accessory, { service: uuid, id: service.id, characteristic }, iid);
    }
  }
  return accessory;
}

function allocationsOf(data: unknown, file: string): [string, unknown][] {
  const { allocations } = fieldsOf(fieldsOf(data).data);
  if (isFields(allocations)) return Object.entries(allocations);
  throw cannotImport(file, 'it has no "allocations"');
}

function wholeId(data: unknown, file: string): Id {
  const id = idFrom(data);
  if (id) return id;
  throw cannotImport(file, 'one of its ids is not a whole number');
}
