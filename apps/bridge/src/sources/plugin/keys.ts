// Both ends name a characteristic by its service and type, which outlast a change of structure.
import { type Accessory, type Characteristic, shortUuid } from '@hapstack/accessory-model';

export function keyOf({ service, type }: Characteristic): string {
  return `${shortUuid(type.uuid)}@${service.key}`;
}

export function characteristicsOf(accessory: Accessory): Map<string, Characteristic> {
  const all = accessory.services.flatMap((service) => service.allCharacteristics);
  return new Map(all.map((characteristic) => [keyOf(characteristic), characteristic]));
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** An accessory's id on the bridge. A UUID stays, since an import has filed the old aid under it. */
export function bridgeIdOf(plugin: string, id: string): string {
  return UUID.test(id) ? id : `plugin:${plugin.replace(/[%/]/g, encodeURIComponent)}/${id}`;
}
