import type {
  AccessoryDescription,
  CharacteristicDescription,
  ServiceDescription,
} from '../description.js';
import type { Id } from '../id.js';
import { type Accessory, type Characteristic, internals, type Service } from '../parts/parts.js';
import { tell } from '../parts/reporting.js';
import { shortUuid } from '../uuid.js';
import { pickProps } from '../values/props.js';
import { fitText } from '../values/values.js';

type IidOf = (part: Service | Characteristic) => Id;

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
  const { validValues, adminOnly: _admin, betweenSteps: _steps, ...wireProps } = pickProps(props);
  const short = shortUuid(type.uuid);
  return {
    iid,
    type: short,
    // A controller has no other way to learn what a type of one's own is called.
    ...(short === type.uuid && { description: fitText(type.name, 64) }),
    ...wireProps,
    ...(validValues && { 'valid-values': validValues }),
  };
}
