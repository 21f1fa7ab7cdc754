// `IdentifierCache.<ID>.json`. Its keys are `ACCESSORY|SERVICE|subtype|CHARACTERISTIC` and the
// shorter forms of that. Nothing is escaped, and a subtype may hold `|` or look like a type.
import {
  AccessoryInformation,
  fullUuid,
  type Id,
  ProtocolInformation,
} from '@hapstack/accessory-model';
import { exactInteger } from '@hapstack/accessory-model/link';
import type { IidKeyParts } from '@hapstack/accessory-server/state';
import { customUuid } from '../../config/check/characteristic.js';
import { serviceIdOf, typedIdOf } from '../../foreign/hap-nodejs.js';
import type { OldAccessory } from '../old-home.js';
import {
  addCharacteristic,
  advance,
  idFrom,
  newAccessory,
  recordIid,
  serviceOf,
} from '../parts.js';
import { cannotImport, fieldsOf, isFields } from '../source-file.js';

/** HAP-NodeJS adds this to the stored iids of a bridge's own services. */
const BRIDGE_SERVICE_OFFSET = 2_000_000_000n;

export interface IdentifierCache {
  readonly isBridge: boolean;
  readonly own: OldAccessory | undefined;
  readonly bridged: OldAccessory[];
  readonly nextAid: Id;
}

/** One accessory's iids, by what follows its UUID in their keys. */
type Entries = Map<string, Id>;
/** From a subtype to a service's `id`. */
type Spelling = (subtype: string) => string | undefined;

export function parseIdentifierCache(
  data: unknown,
  saidToBeBridge: boolean,
  file: string,
): IdentifierCache {
  const { cache } = fieldsOf(data);
  if (!isFields(cache)) throw cannotImport(file, 'it has no "cache"');
  const counter = { next: 2 as Id };
  const aids = new Map<string, Id>();
  const iids = new Map<string, Entries>();
  for (const [key, value] of Object.entries(cache)) {
    const id = idFrom(value);
    if (!id) throw cannotImport(file, 'one of its ids is not a whole number');
    const [uuid = '', ...rest] = key.split('|');
    if (uuid === '') advance(counter, lastBefore(id));
    else if (rest.length > 0) iids.set(uuid, (iids.get(uuid) ?? new Map()).set(rest.join('|'), id));
    else if (id !== 1) aids.set(uuid, id);
  }
  if (new Set(aids.values()).size < aids.size) {
    throw cannotImport(file, 'two of its accessories have the same aid');
  }
  for (const aid of aids.values()) advance(counter, aid);

  const own = findOwn([...iids].filter(([uuid]) => !aids.has(uuid)));
  const isBridge = saidToBeBridge || counter.next > 2 || (own !== undefined && isBare(own[1]));
  return {
    isBridge,
    own: own && readAccessory(...own, isBridge ? BRIDGE_SERVICE_OFFSET : 0n),
    bridged: inOrder(aids).map(([uuid, aid]) => ({
      ...readAccessory(uuid, iids.get(uuid) ?? new Map(), 0n),
      aid,
    })),
    nextAid: counter.next,
  };
}

/** The published accessory has no aid of its own. Nor have leftovers, which came before it. */
function findOwn(candidates: readonly [string, Entries][]): [string, Entries] | undefined {
  const withServices = candidates.filter(([, entries]) => typesIn(entries).length > 0);
  const hasProtocol = ([, entries]: [string, Entries]): boolean =>
    typesIn(entries).includes(ProtocolInformation.uuid);
  return withServices.findLast(hasProtocol) ?? withServices.at(-1);
}

/** With no service of its own, it can only be a bridge that is empty. */
function isBare(entries: Entries): boolean {
  const builtIn = [AccessoryInformation.uuid, ProtocolInformation.uuid];
  return typesIn(entries).every((type) => builtIn.includes(type));
}

/** The order in which they were added, however the file's keys have been sorted since. */
function inOrder(ids: ReadonlyMap<string, Id>): [string, Id][] {
  return [...ids].sort(([, a], [, b]) => Number(a) - Number(b));
}

/** The last id that a counter has given. */
function lastBefore(next: Id): Id {
  return exactInteger(BigInt(next) - 1n);
}

function typesIn(entries: Entries): string[] {
  return [...entries.keys()].flatMap((key) => fullUuid(key.split('|')[0] ?? '') ?? []);
}

function readAccessory(uuid: string, entries: Entries, serviceOffset: bigint): OldAccessory {
  const accessory = readKeys(uuid, entries, serviceOffset, serviceIdOf);
  const { ids } = accessory.iids;
  for (const [key, iid] of readKeys(uuid, entries, serviceOffset, typedIdOf).iids.ids) {
    if (!ids.has(key)) ids.set(key, iid);
  }
  // The counter goes on from the stored numbers, and not from those with the offset.
  accessory.iids.next = 2;
  for (const [key, iid] of entries) {
    advance(accessory.iids, key === 'nextIID' ? lastBefore(iid) : iid);
  }
  return accessory;
}

/** A key is a service's when other keys extend it by a type, or when it does not end in one. */
function readKeys(uuid: string, entries: Entries, offset: bigint, spell: Spelling): OldAccessory {
  const accessory = newAccessory(uuid);
  const parents = new Set([...entries.keys()].map((key) => asCharacteristic(key)?.parent));
  for (const [key, iid] of inOrder(entries)) {
    const service = asService(key, spell);
    if (!service) continue;
    const member = asCharacteristic(key);
    const parent = member && asService(member.parent, spell);
    const isService = !member || parents.has(key);
    const isMember =
      !isService && (entries.has(member.parent) || parent?.service === AccessoryInformation.uuid);
    // Where neither is sure, the iid is kept for both readings, and the config decides.
    if (member && parent) recordIid(accessory, { ...parent, characteristic: member.uuid }, iid);
    if (!isMember && service.service !== AccessoryInformation.uuid) {
      recordIid(accessory, service, idFrom(BigInt(iid) + offset) ?? iid);
    }
    if (isService) serviceOf(accessory, service.service, service.id);
    if (isMember && parent) {
      addCharacteristic(serviceOf(accessory, parent.service, parent.id), { uuid: member.uuid });
    }
  }
  return accessory;
}

function asService(key: string, spell: Spelling): IidKeyParts | undefined {
  const [type = '', ...subtype] = key.split('|');
  const service = fullUuid(type);
  return service === undefined ? undefined : { service, id: spell(subtype.join('|')) };
}

function asCharacteristic(key: string): { parent: string; uuid: string } | undefined {
  const cut = key.lastIndexOf('|');
  const uuid = cut > 0 ? customUuid(key.slice(cut + 1)) : undefined;
  return uuid === undefined ? undefined : { parent: key.slice(0, cut), uuid };
}
