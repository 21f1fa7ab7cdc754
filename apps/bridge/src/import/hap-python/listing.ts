// A saved answer to `GET /accessories`, which has every id and property but no stable keys.
import { fullUuid, type Id } from '@hapstack/accessory-model';
import type { OldAccessory, OldService } from '../old-home.js';
import { addCharacteristic, idFrom, newAccessory, recordIid, serviceOf } from '../parts.js';
import { cannotImport, type Fields, fieldsOf, listOf, textOf } from '../source-file.js';

interface Part {
  readonly uuid: string;
  readonly iid: Id;
  readonly fields: Fields;
}

/** By aid. `idOf` gives the `id` that each is to have in the config. */
export function parseListing(
  data: unknown,
  idOf: (aid: Id) => string,
  file: string,
): Map<Id, OldAccessory> {
  const entries = listOf(Array.isArray(data) ? data : fieldsOf(data).accessories).map(fieldsOf);
  const accessories = new Map<Id, OldAccessory>();
  for (const entry of entries) {
    const aid = idFrom(entry.aid);
    if (!aid || accessories.has(aid)) throw cannotImport(file, 'an aid is missing or repeated');
    accessories.set(aid, readAccessory(idOf(aid), entry, file));
  }
  if (accessories.has(1)) return accessories;
  throw cannotImport(file, 'it is not an answer to GET /accessories, which starts with aid 1');
}

function readAccessory(id: string, entry: Fields, file: string): OldAccessory {
  const accessory = newAccessory(id);
  const parts = partsOf(entry.services, file);
  const services = new Map<Id | undefined, OldService>();
  for (const { uuid, iid, fields } of parts) {
    // Where a type repeats, each is known by its old iid.
    const isRepeated = parts.some((other) => other.uuid === uuid && other.iid !== iid);
    const service = serviceOf(accessory, uuid, isRepeated ? String(iid) : undefined);
    service.primary = fields.primary === true;
    service.hidden = fields.hidden === true;
    services.set(iid, service);
    const key = { service: uuid, id: service.id };
    recordIid(accessory, key, iid);
    for (const member of partsOf(fields.characteristics, file)) {
      const { value, description, 'valid-values': validValues } = member.fields;
      const props = { ...member.fields, validValues };
      addCharacteristic(service, { uuid: member.uuid, name: textOf(description), value, props });
      recordIid(accessory, { ...key, characteristic: member.uuid }, member.iid);
    }
  }
  for (const { iid, fields } of parts) {
    const linked = listOf(fields.linked).flatMap((other) => services.get(idFrom(other)) ?? []);
    Object.assign(services.get(iid) ?? {}, { linked });
  }
  return accessory;
}

function partsOf(list: unknown, file: string): Part[] {
  return listOf(list)
    .map(fieldsOf)
    .map((fields) => {
      const [uuid, iid] = [fullUuid(textOf(fields.type) ?? ''), idFrom(fields.iid)];
      if (uuid && iid) return { uuid, iid, fields };
      throw cannotImport(file, 'a service or characteristic lacks its type or its iid');
    });
}
