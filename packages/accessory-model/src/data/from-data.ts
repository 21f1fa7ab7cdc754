import { catalog } from '../catalog/catalog.js';
import { AccessoryInformation } from '../catalog/information.js';
import {
  type CharacteristicType,
  defineCharacteristic,
  defineService,
  type ServiceType,
} from '../definitions.js';
import { ModelError } from '../model-error.js';
import { commit, report } from '../parts/changes.js';
import type { Characteristic, Service } from '../parts/parts.js';
import { labelOf } from '../parts/reporting.js';
import { Accessory } from '../tree/accessory.js';
import { insertService } from '../tree/service-list.js';
import { fullUuid } from '../uuid.js';
import { isSameProps, propsChangeTo } from '../values/props.js';
import { acceptValue, valueFromJson } from '../values/values.js';
import type { AccessoryData, CharacteristicData, ServiceData } from './accessory-data.js';
import { checkList, checkObject, invalidData, limitsFromData, numberFromData } from './shape.js';

/** The accessory that `accessoryToData` described. Anything amiss gives a `ModelError`. */
export function accessoryFromData(data: AccessoryData): Accessory {
  const { id, category } = checkObject('Accessory', data);
  const aid = numberFromData('Accessory', 'aid', data.aid);
  // The name arrives with the information service.
  const accessory = new Accessory({ id, aid, category, name: 'Accessory' });
  const where = labelOf(accessory);
  const entries = checkList(where, 'services', data.services).map((entry) =>
    checkObject(where, entry),
  );
  const information = entries.find(({ uuid }) => fullUuid(uuid) === AccessoryInformation.uuid);
  if (!information) throw invalidData(where, 'it has no AccessoryInformation service');
  addCharacteristics(accessory.information, information);
  const services = entries.map((entry) =>
    entry === information ? accessory.information : addService(accessory, entry),
  );
  for (const [at, service] of services.entries()) {
    for (const position of checkList(labelOf(service), 'linked', entries[at]?.linked ?? [])) {
      const other = Number.isInteger(position) && services[position];
      if (!other) throw invalidData(labelOf(service), 'it links to a service that is not there');
      service.link(other);
    }
  }
  return accessory;
}

function addService(accessory: Accessory, data: ServiceData): Service {
  const where = labelOf(accessory);
  const options = {
    id: data.id,
    iid: numberFromData(where, 'iid', data.iid),
    primary: data.primary === true,
    hidden: data.hidden === true,
  };
  const type = within(where, () => serviceTypeOf(data));
  return insertService(accessory, type, options, (service) => addCharacteristics(service, data));
}

/** The catalog's type, unless the data lacks what that requires, as real devices' data may. */
function serviceTypeOf({ name, uuid, characteristics }: ServiceData): ServiceType {
  const own = defineService({ name, uuid });
  const known = catalog.findService(name);
  const present = checkList(own.name, 'characteristics', characteristics).map((entry) =>
    fullUuid(entry?.uuid),
  );
  const fits =
    known?.name === name &&
    known.uuid === own.uuid &&
    known.required.every((type) => present.includes(type.uuid));
  return fits ? known : own;
}

function addCharacteristics(service: Service, { characteristics }: ServiceData): void {
  const where = labelOf(service);
  const ready = service.allCharacteristics;
  for (const entry of checkList(where, 'characteristics', characteristics)) {
    const { iid, value, stored, ...definition } = checkObject(where, entry);
    const own = within(where, () => defineType(definition));
    const characteristic =
      ready.find(({ type }) => type.uuid === own.uuid) ?? addCharacteristic(service, own);
    if (!isSameProps(characteristic.props, own) && characteristic.props.format === own.format) {
      characteristic.setProps(propsChangeTo(own));
    }
    if (value !== undefined) setValue(characteristic, valueFromJson(own.format, value) ?? value);
    const explicit = numberFromData(labelOf(characteristic), 'iid', iid);
    if (explicit !== undefined) characteristic.setIid(explicit);
    if (stored === true) characteristic.stored();
  }
}

/** A name that a controller may have written stays as it is; all else is repaired as usual. */
function setValue(characteristic: Characteristic, raw: unknown): void {
  const { props } = characteristic;
  const written = props.perms.includes('pw') ? acceptValue(props, raw) : undefined;
  if (written === undefined) report(characteristic, raw);
  else commit(characteristic, written, { origin: 'restore' });
}

function defineType(
  data: Omit<CharacteristicData, 'iid' | 'value' | 'stored'>,
): CharacteristicType {
  const limits = limitsFromData('Characteristic', data);
  return defineCharacteristic({ ...data, ...limits, validValues: data.validValues });
}

/** The catalog's type where it is the same one, so that its props are shared. */
function addCharacteristic(service: Service, own: CharacteristicType): Characteristic {
  const known = catalog.findCharacteristic(own.uuid);
  const isKnown = known?.name === own.name && known.format === own.format;
  return service.addCharacteristic(isKnown ? known : own);
}

/** A definition's own mistake names only the definition. */
function within<Result>(where: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError
      ? new ModelError(error.code, `${where}, ${error.message}`)
      : error;
  }
}
