import {
  AccessoryInformation,
  catalog,
  defineService,
  type ServiceType,
} from '@hapstack/accessory-model';
import type { Draft, Review } from '../../schema/review.js';
import { quote } from '../../schema/scalar.js';
import { SOURCES } from '../../sources/index.js';
import type { CharacteristicConfig, ServiceConfig } from '../config.js';
import type { ServiceEntry } from '../schema/accessory.js';
import { checkCharacteristic, customUuid } from './characteristic.js';
import { checkDevice, checkTimers } from './device.js';
import { isSourced, type Sections } from './source.js';

const MOST_CHARACTERISTICS = 100;
export const BUILT_IN_SERVICES: readonly string[] = ['ProtocolInformation', 'Pairing'];

/** What the services of one accessory share. */
export interface Scope {
  readonly sections: Sections;
  readonly iids: Map<number | string, Review>;
}

function findType(typed: string, review: Review): ServiceType | undefined {
  const known = catalog.findService(typed);
  if (known && BUILT_IN_SERVICES.includes(known.name)) {
    return review.refuse(`The bridge adds ${known.name} by itself.`, 'Remove it.');
  }
  if (known) return known;
  const uuid = customUuid(typed);
  if (uuid) return defineService({ name: uuid, uuid });
  const isLamp = /^(lamp|dimmer|led)$/i.test(typed);
  return review.refuse(`There is no service ${quote(typed)}.`, {
    typed: isLamp ? 'Lightbulb' : typed,
    candidates: catalog.services.map(({ name }) => name),
    otherwise:
      'Name one of the catalog, such as Lightbulb or Switch, or give the full UUID of a custom one.',
  });
}

function claimIid(iid: number | string | undefined, { iids }: Scope, review: Review): void {
  if (iid === undefined) return;
  const message = `The iid ${iid} is used twice in this accessory.`;
  review.at('iid').claim(iids, iid, message, 'Give each its own, or leave it out.');
}

function checkMembership(
  { name, uuid }: CharacteristicConfig,
  service: ServiceType | undefined,
  review: Review,
): void {
  const { required = [], optional = [] } = service ?? {};
  const isIt = (member: { name: string }): boolean => member.name === name;
  const isMember = name === 'Name' || required.some(isIt) || optional.some(isIt);
  if (uuid && isMember) {
    const advice = 'Give the custom characteristic another name, or remove uuid.';
    review.refuseKey(`This service has a ${name} of its own.`, advice);
  } else if (!uuid && !isMember && required.length + optional.length > 0) {
    review.warn(
      `${service?.name} has no ${name} in the catalog, so the Home app may not show it.`,
      'Check the type of the service.',
    );
  }
}

function checkMembers(
  { characteristics = {} }: Draft<ServiceEntry>,
  service: ServiceType | undefined,
  scope: Scope,
  review: Review,
): CharacteristicConfig[] {
  const uuids = new Map<string, Review>();
  const configs: CharacteristicConfig[] = [];
  for (const key in characteristics) {
    const written = characteristics[key];
    const here = review.at('characteristics', key);
    const checked = written && checkCharacteristic(key, written, service, scope.sections, here);
    if (!checked) continue;
    const { config, type } = checked;
    const twice = `This is ${type.name} a second time.`;
    here.claim(uuids, type.uuid, twice, 'A service holds each characteristic once.');
    claimIid(config.iid, scope, here);
    checkTimers(written, type, here);
    checkMembership(config, service, here);
    configs.push(config);
  }
  return configs;
}

function checkCount(config: ServiceConfig, { required }: ServiceType, review: Review): void {
  const names = new Set(['Name']);
  for (const { name } of [...required, ...config.characteristics]) names.add(name);
  if (names.size <= MOST_CHARACTERISTICS) return;
  const message = `A service holds ${MOST_CHARACTERISTICS} characteristics with its name, and this has ${names.size}.`;
  review.at('characteristics').refuseKey(message, 'Spread them over several services.');
}

/** Every accessory has this service already, so only its characteristics can be set. */
function checkInformation(entry: Draft<ServiceEntry>, review: Review): void {
  for (const key of ['id', 'name', 'primary', 'hidden', 'iid'] as const) {
    if (key in entry)
      review.at(key).refuseKey(`AccessoryInformation takes no ${key}.`, 'Remove the key.');
  }
}

/** Also adds the characteristics that it needs. */
function checkAdaptiveLighting({ type, characteristics }: ServiceConfig, review: Review): void {
  const own = characteristics.find(({ name }) => /CharacteristicValue\w*Transition/.test(name));
  if (own)
    review
      .at('characteristics', own.name)
      .refuseKey('Adaptive lighting adds this by itself.', 'Remove it.');
  if (type !== 'Lightbulb')
    review.at('adaptiveLighting').refuseKey('Only a Lightbulb can have adaptiveLighting.');
  for (const name of ['Brightness', 'ColorTemperature'])
    if (!characteristics.some((other) => other.name === name)) characteristics.push({ name });
}

/** `linked` stays as typed, as checking it needs the accessory's other services. */
export function checkService(
  entry: Draft<ServiceEntry>,
  scope: Scope,
  review: Review,
): ServiceConfig | undefined {
  const type = entry.type === undefined ? undefined : findType(entry.type, review.at('type'));
  claimIid(entry.iid, scope, review);
  const characteristics = checkMembers(entry, type, scope, review);
  if (!type) return undefined;
  const config = { ...entry, type: type.name, characteristics } as ServiceConfig;
  if (config.adaptiveLighting) checkAdaptiveLighting(config, review);
  checkDevice(config, type, review);
  const file = { sections: scope.sections, isSourced };
  for (const { checks } of SOURCES) checks?.service?.(config, review, file);
  if (type === AccessoryInformation) checkInformation(entry, review);
  // The order of keys means nothing, so it must not look like a change.
  characteristics.sort((a, b) => (a.name < b.name ? -1 : 1));

  if (type.required.length === 0 && Object.keys(entry.characteristics ?? {}).length === 0) {
    review.refuse('This service has no characteristics.', 'Add one under "characteristics:".');
  }
  checkCount(config, type, review);
  return config;
}
