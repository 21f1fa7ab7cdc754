// Homebridge's `cachedAccessories`: names, properties and links. A plugin's `context` is never read.
import { fullUuid } from '@hapstack/accessory-model';
import { propsOf, serviceIdOf } from '../../foreign/hap-nodejs.js';
import type { OldAccessory, OldService } from '../old-home.js';
import { addCharacteristic, newAccessory, serviceOf } from '../parts.js';
import { type Fields, fieldsOf, listOf, textOf } from '../source-file.js';

/** Adds what the file says to these accessories, and gives them with those that only it knows. */
export function joinCachedAccessories(
  known: readonly OldAccessory[],
  data: unknown,
): OldAccessory[] {
  const accessories = new Map(known.map((accessory) => [accessory.id, accessory]));
  for (const entry of listOf(data).map(fieldsOf)) {
    const id = textOf(entry.UUID);
    if (!id) continue;
    const accessory = accessories.get(id) ?? newAccessory(id);
    accessories.set(id, accessory);
    accessory.name = textOf(entry.displayName);
    if (typeof entry.category === 'number') accessory.category = entry.category;
    link(addServices(accessory, entry), fieldsOf(entry.linkedServices));
  }
  return [...accessories.values()];
}

/** Gives them by the name that links use: the type, with the subtype straight after it. */
function addServices(accessory: OldAccessory, entry: Fields): Map<unknown, OldService> {
  const services = new Map<unknown, OldService>();
  for (const fields of listOf(entry.services).map(fieldsOf)) {
    const uuid = fullUuid(textOf(fields.UUID) ?? '');
    if (!uuid) continue;
    const subtype = typeof fields.subtype === 'object' ? '' : String(fields.subtype || '');
    const service = serviceOf(accessory, uuid, serviceIdOf(subtype));
    service.primary = fields.primaryService === true;
    service.hidden = fields.hiddenService === true;
    services.set(`${fields.UUID}${subtype}`, service);
    for (const { UUID, displayName, value, props } of listOf(fields.characteristics).map(
      fieldsOf,
    )) {
      const type = fullUuid(textOf(UUID) ?? '');
      const details = { name: textOf(displayName), value, props: propsOf(fieldsOf(props)) };
      if (type) addCharacteristic(service, { uuid: type, ...details });
    }
  }
  return services;
}

function link(services: ReadonlyMap<unknown, OldService>, links: Fields): void {
  for (const [from, targets] of Object.entries(links)) {
    const service = services.get(from);
    if (service) service.linked = listOf(targets).flatMap((to) => services.get(to) ?? []);
  }
}
