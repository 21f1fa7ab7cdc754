// How a service joins and leaves its accessory.

import { quote } from '@hapstack/util';
import { Name } from '../catalog/general.js';
import { AccessoryInformation, ProtocolInformation } from '../catalog/information.js';
import type { CharacteristicType, ServiceType } from '../definitions.js';
import type { WireValue } from '../description.js';
import {
  type Accessory,
  internals,
  type Service,
  type ServiceOptions,
  structureChanged,
} from '../parts/parts.js';
import { labelOf, mistake, type Part } from '../parts/reporting.js';
import { ServiceNode } from './service.js';

const MAX_SERVICES = 100;

/** The service joins only once `populate` has added its characteristics without an error. */
export function insertService(
  accessory: Accessory,
  type: ServiceType,
  options: ServiceOptions,
  populate: (service: Service) => void,
): Service {
  if (!Array.isArray(type?.required) || !Array.isArray(type.optional)) {
    throw mistake(
      accessory,
      'INVALID_ARGUMENT',
      'a service needs a type from the catalog or from defineService',
    );
  }
  if (options.id !== undefined && (typeof options.id !== 'string' || options.id === '')) {
    throw mistake(
      accessory,
      'INVALID_ARGUMENT',
      `the id of ${type.name} must be text, and not empty`,
    );
  }
  const service = new ServiceNode(accessory, type, options);
  checkRoomFor(service, options);
  populate(service);
  accessory[internals].services = accessory.services.concat(service);
  if (options.primary) accessory[internals].primary = service;
  structureChanged(accessory);
  return service;
}

/** A service starts with its required characteristics, those that are given a value or props, and a name where people see one. */
export function addMembers(
  service: Service,
  initial: Readonly<Record<string, WireValue | undefined>>,
  options: ServiceOptions,
): void {
  const { required, optional } = service.type;
  const values = new Map(Object.entries(initial));
  const props = new Map(Object.entries(options.props ?? {}));
  const members = [...required, ...optional];
  for (const name of [...values.keys(), ...props.keys()]) {
    if (members.some((type) => type.name === name)) continue;
    throw mistake(
      service,
      'UNKNOWN_PART',
      `its type has no characteristic ${quote(name)}; use addCharacteristic for one of another type`,
    );
  }
  if (options.name !== undefined) values.set(Name.name, options.name);
  const isWanted = (type: CharacteristicType) =>
    required.includes(type) || values.get(type.name) !== undefined || props.has(type.name);
  // The name comes first, so that a configured name starts out the same.
  const name = members.find((type) => type.uuid === Name.uuid);
  const named = name ? isWanted(name) || !options.hidden : options.name !== undefined;
  const others = members.filter((type) => type !== name && isWanted(type));
  for (const type of named ? [name ?? Name, ...others] : others) {
    service.addCharacteristic(type, values.get(type.name), props.get(type.name));
  }
}

function checkRoomFor(service: Service, { primary }: ServiceOptions): void {
  const { services, primary: rival, host } = service.accessory[internals];
  if (service.type.uuid === AccessoryInformation.uuid) {
    throw mistake(service, 'DUPLICATE_ID', 'every accessory has this once, as its `information`');
  }
  if (services.some(({ key }) => key === service.key)) {
    throw mistake(service, 'DUPLICATE_ID', 'there is one already; give each its own id');
  }
  if (services.length >= MAX_SERVICES) {
    throw mistake(service, 'LIMIT_EXCEEDED', `an accessory holds ${MAX_SERVICES} services`);
  }
  if (host?.first === service.accessory) checkRoomForProtocol(service, [...services, service]);
  if (primary && rival)
    throw mistake(service, 'INVALID_ARGUMENT', `${rival.type.name} is already primary`);
}

/** A server lists its own Protocol Information on the accessory that is paired, and on no other. */
export function checkRoomForProtocol(part: Part, services: readonly Service[]): void {
  const own = services.filter(({ type }) => type.uuid !== ProtocolInformation.uuid);
  if (own.length < MAX_SERVICES) return;
  throw mistake(
    part,
    'LIMIT_EXCEEDED',
    `an accessory holds ${MAX_SERVICES} services, and unless it is bridged, one is the server's ProtocolInformation`,
  );
}

export function withdrawService(accessory: Accessory, service: Service): void {
  if (!accessory.services.includes(service)) {
    throw mistake(accessory, 'UNKNOWN_PART', `${labelOf(service)} is not one of its services`);
  }
  if (service === accessory.information)
    throw mistake(service, 'REQUIRED_PART', 'every accessory has it');
  service.setPrimary(false);
  for (const characteristic of service.allCharacteristics) characteristic[internals].removed = true;
  accessory[internals].services = accessory.services.filter((other) => other !== service);
  for (const other of accessory.services) other.unlink(service);
}
