import {
  AccessoryInformation,
  catalog,
  defineService,
  type ServiceType,
} from '@hapstack/accessory-model';
import type { Path } from '../../schema/finding.js';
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
  readonly iids: Map<number | string, Path>;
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
  review
    .at('iid')
    .claim(
      iids,
      iid,
      `The iid ${iid} is used twice in this accessory.`,
      'Give each its own, or leave it out.',
    );
}

function checkMembers(
  entry: Draft<ServiceEntry>,
  service: ServiceType | undefined,
  scope: Scope,
  review: Review,
): CharacteristicConfig[] {
  const members = service ? [...service.required, ...service.optional] : [];
  const uuids = new Map<string, Path>();
  return Object.entries(entry.characteristics ?? {}).flatMap(([key, written]) => {
    const here = review.at('characteristics', key);
    const checked = written && checkCharacteristic(key, written, service, scope.sections, here);
    if (!checked) return [];
    const { config, type } = checked;
    here.claim(
      uuids,
      type.uuid,
      `This is ${type.name} a second time.`,
      'A service holds each characteristic once.',
    );
    claimIid(config.iid, scope, here);
    checkTimers(written, type, here);
    const isMember = type.name === 'Name' || members.some(({ name }) => name === type.name);
    if (config.uuid && isMember) {
      here.refuseKey(
        `This service has a ${type.name} of its own.`,
        'Give the custom characteristic another name, or remove uuid.',
      );
    } else if (!config.uuid && !isMember && members.length > 0) {
      here.warn(
        `${service?.name} has no ${type.name} in the catalog, so the Home app may not show it.`,
        'Check the type of the service.',
      );
    }
    return [config];
  });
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

/** All but `linked`, which needs the accessory's other services. */
export function checkService(
  entry: Draft<ServiceEntry>,
  scope: Scope,
  review: Review,
): ServiceConfig | undefined {
  const type = entry.type === undefined ? undefined : findType(entry.type, review.at('type'));
  claimIid(entry.iid, scope, review);
  const characteristics = checkMembers(entry, type, scope, review);
  if (!type) return undefined;
  const { linked: _, ...rest } = entry;
  const config = { ...rest, type: type.name, characteristics } as ServiceConfig;
  if (config.adaptiveLighting) checkAdaptiveLighting(config, review);
  checkDevice(
    config,
    type.required.map(({ name }) => name),
    review,
  );
  const file = { sections: scope.sections, isSourced };
  for (const { checks } of SOURCES) checks?.service?.(config, review, file);
  if (type === AccessoryInformation) checkInformation(entry, review);
  // The order of keys means nothing, so it must not look like a change.
  characteristics.sort((a, b) => (a.name < b.name ? -1 : 1));

  if (type.required.length === 0 && Object.keys(entry.characteristics ?? {}).length === 0) {
    review.refuse('This service has no characteristics.', 'Add one under "characteristics:".');
  }
  const names = new Set([
    'Name',
    ...[...type.required, ...characteristics].map(({ name }) => name),
  ]);
  if (names.size > MOST_CHARACTERISTICS) {
    review
      .at('characteristics')
      .refuseKey(
        `A service holds ${MOST_CHARACTERISTICS} characteristics with its name, and this has ${names.size}.`,
        'Spread them over several services.',
      );
  }
  return config;
}
