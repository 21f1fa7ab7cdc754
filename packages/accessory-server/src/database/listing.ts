// One accessory as controllers see it: its iids, its description, and what the server adds.
import { createHash } from 'node:crypto';
import {
  Accessory,
  type Characteristic,
  Pairing,
  ProtocolInformation,
  type Service,
  shortUuid,
} from '@hapstack/accessory-model';
import type { AccessoryDescription, Id, ServiceDescription } from '@hapstack/accessory-model/link';
import { describeAccessory } from '@hapstack/accessory-model/serving';
import { characteristicKey, type IdTable } from '../state/server-state.js';
import { assignIds, type Claim, type Observer, type Part } from './assign-ids.js';

export interface Listing {
  readonly description: AccessoryDescription;
  /** Changes when the description does. */
  readonly digest: string;
  readonly characteristics: ReadonlyMap<Id, Characteristic>;
}

/** The server and its transports provide these, so a program's own are left out. */
export function isReserved({ type }: Service): boolean {
  return type.uuid === ProtocolInformation.uuid || type.uuid === Pairing.uuid;
}

export function list(accessory: Accessory, aid: Id, table: IdTable, observer: Observer): Listing {
  const protocol = aid === 1 ? protocolInformation() : undefined;
  const services = accessory.services.filter((service) => !isReserved(service));
  const claims = (protocol ? [...services, protocol] : services).flatMap(claimsOf);
  const iids = assignIds('iid', table, claims, observer).set(accessory.information, 1);

  // What has no iid is left out below. The order is by iid, so that the program's does not matter.
  const iidOf = (part: Part): Id => iids.get(part) ?? 0;
  const described = [...describeAccessory(accessory, aid, iidOf).services];
  if (protocol) described.push(...describeAccessory(protocol.accessory, aid, iidOf).services);
  const description = { aid, services: inOrder(described).map(tidy) };

  const characteristics = new Map<Id, Characteristic>();
  for (const [part, iid] of iids) if ('service' in part) characteristics.set(iid, part);
  return { description, digest: digestOf(jsonOf(description)), characteristics };
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64');
}

/** The service is made on a separate accessory, so that the program's is not changed. */
function protocolInformation(): Service {
  const holder = new Accessory({ id: 'server', name: 'Server' });
  holder.addService(ProtocolInformation, { Version: '1.1.0' });
  return holder.services[1] as Service;
}

function claimsOf(service: Service): Claim[] {
  const members = service.allCharacteristics.map((part) => ({
    part,
    key: characteristicKey(shortUuid(part.type.uuid), service.key),
    explicit: part.iid,
  }));
  if (service === service.accessory.services[0]) return members;
  return [{ part: service, key: service.key, explicit: service.iid }, ...members];
}

function tidy({ linked, ...service }: ServiceDescription): ServiceDescription {
  const links = linked?.filter((iid) => iid !== 0) ?? [];
  return {
    ...service,
    ...(links.length > 0 && { linked: links.sort(ascending) }),
    characteristics: inOrder(service.characteristics),
  };
}

function inOrder<T extends { readonly iid: Id }>(parts: readonly T[]): T[] {
  return parts.filter(({ iid }) => iid !== 0).sort((a, b) => ascending(a.iid, b.iid));
}

export function ascending(a: Id, b: Id): number {
  return a < b ? -1 : 1;
}

/** A replacer makes this several times slower, and is needed only for the rare bigint. */
function jsonOf(description: AccessoryDescription): string {
  try {
    return JSON.stringify(description);
  } catch {
    return JSON.stringify(description, (_, value) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
  }
}
