// The Accessory Information service, which must be whole and valid whatever it is given.
import { Name } from '../catalog/general.js';
import {
  AccessoryInformation,
  FirmwareRevision,
  HardwareRevision,
  Identify,
  Manufacturer,
  Model,
  SerialNumber,
} from '../catalog/information.js';
import { report } from '../parts/changes.js';
import type { Accessory, AccessoryInformationValues, Service } from '../parts/parts.js';
import { cleanName } from '../values/names.js';
import { fitText } from '../values/values.js';
import { ServiceNode } from './service.js';

const FIELDS = [
  ['name', Name],
  ['manufacturer', Manufacturer],
  ['model', Model],
  ['serialNumber', SerialNumber],
  ['firmwareRevision', FirmwareRevision],
  ['hardwareRevision', HardwareRevision],
] as const;

/** The service with its defaults, which a bad value then leaves in place. */
export function createInformation(
  accessory: Accessory,
  model: string,
): Service<typeof AccessoryInformation> {
  const service = new ServiceNode(accessory, AccessoryInformation, {});
  service.addCharacteristic(Identify);
  service.addCharacteristic(Manufacturer, 'hapstack');
  service.addCharacteristic(Model, model);
  service.addCharacteristic(Name, cleanName(accessory.id) || model);
  service.addCharacteristic(SerialNumber, fitText(accessory.id.trim(), 64).padStart(2, '0'));
  service.addCharacteristic(FirmwareRevision);
  return service as unknown as Service<typeof AccessoryInformation>;
}

export function setInformation(accessory: Accessory, values: AccessoryInformationValues): void {
  const { information, name: oldName } = accessory;
  for (const [field, type] of FIELDS) {
    if (values[field] === undefined) continue;
    report(
      information.getCharacteristic(type) ?? information.addCharacteristic(type),
      values[field],
    );
  }
  for (const service of accessory.services) {
    const name = service.getCharacteristic(Name);
    if (name?.value === oldName) report(name, accessory.name);
  }
}
