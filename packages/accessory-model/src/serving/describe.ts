import type {
  AccessoryDescription,
  CharacteristicDescription,
  ServiceDescription,
} from '../description.js';
import type { Id } from '../id.js';
import type { Accessory } from '../parts/accessory.js';
import type { Characteristic } from '../parts/characteristic.js';
import { internals } from '../parts/internals.js';
import { tell } from '../parts/reporting.js';
import type { Service } from '../parts/service.js';
import { shortUuid } from '../uuid.js';

type IidOf = (part: Service | Characteristic) => Id;

const WIRE_PROPS = [
  'description',
  'unit',
  'minValue',
  'maxValue',
  'minStep',
  'maxLen',
  'maxDataLen',
] as const;

/**
 * In HAP's shape, without values. A service that has no characteristic yet is left out. This is
 * also how a behaviour that names iids in its values, such as adaptive lighting, learns them.
 */
export function describeAccessory(
  accessory: Accessory,
  aid: Id,
  iidOf: IidOf,
): AccessoryDescription {
  return {
    aid,
    services: accessory.services.filter(isListed).map((service) => describeService(service, iidOf)),
  };
}

function isListed(service: Service): boolean {
  return service.allCharacteristics.length > 0;
}

function describeService(service: Service, iidOf: IidOf): ServiceDescription {
  const linked = service.linked.filter(isListed);
  return {
    iid: iidOf(service),
    type: shortUuid(service.type.uuid),
    ...(service.primary && { primary: true }),
    ...(service.hidden && { hidden: true }),
    ...(linked.length > 0 && { linked: linked.map((other) => iidOf(other)) }),
    characteristics: service.allCharacteristics.map((one) =>
      describeCharacteristic(one, iidOf(one)),
    ),
  };
}

function describeCharacteristic(
  characteristic: Characteristic,
  iid: Id,
): CharacteristicDescription {
  const { type, props } = characteristic;
  tell(characteristic, characteristic[internals].hooks?.iidListeners, iid);
  const { format, perms, validValues } = props;
  const description: Record<string, unknown> & CharacteristicDescription = {
    iid,
    type: shortUuid(type.uuid),
    format,
    perms,
  };
  for (const key of WIRE_PROPS)
    if (props[key] !== undefined) description[key as string] = props[key];
  if (validValues) description['valid-values' as string] = validValues;
  return description;
}
