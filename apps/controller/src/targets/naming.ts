// The names by which a target can refer to each part of an attribute database.

import type { Id } from '@hapstack/accessory-model/link';
import type { RemoteAccessory, RemoteCharacteristic, RemoteService } from '@hapstack/controller';
import { plainLine } from '@hapstack/util';
import { nameKey } from '../spelling.js';

export interface Part {
  readonly id: Id;
  /** The first is the one to show. */
  readonly names: readonly [string, ...string[]];
  /** Each name's key, alone and with `#` and the id for parts that share a name. */
  readonly keys: ReadonlySet<string>;
}

/** A characteristic, with the names of the three levels that lead to it. */
export interface Entry {
  readonly accessory: Part;
  readonly service: Part;
  readonly characteristic: Part;
  readonly remote: RemoteCharacteristic;
}

const longestVendorName = 40;

export function entriesOf(remoteAccessory: RemoteAccessory): Entry[] {
  const { aid, name, services } = remoteAccessory;
  const accessory = part(aid, [name], `Accessory ${aid}`);
  return services.flatMap((remoteService) => {
    const service = servicePart(remoteService, accessory);
    return remoteService.all.map((remote) => {
      return { accessory, service, characteristic: characteristicPart(remote), remote };
    });
  });
}

export function isInformation(service: RemoteService): boolean {
  return service.type === '3E';
}

function servicePart({ iid, name, type, typeName }: RemoteService, accessory: Part): Part {
  const kind = typeName ?? shortType(type);
  // A service that only repeats its accessory's name is better known by its type.
  const repeats = name === undefined || accessory.keys.has(nameKey(name));
  return part(iid, repeats ? [kind, name] : [name, kind], kind, type);
}

function characteristicPart({ iid, name, type, description }: RemoteCharacteristic): Part {
  const names = [name === type ? undefined : name, description.description];
  // Some vendors describe theirs in a whole sentence, which nobody wants to type.
  if (type.length > 8 && name.length > longestVendorName) names.unshift(shortType(type));
  return part(iid, names, shortType(type), type);
}

function shortType(type: string): string {
  return type.slice(0, 8);
}

function part(id: Id, given: (string | undefined)[], fallback: string, type = ''): Part {
  const [first = plainLine(fallback), ...others] = given
    .map((name) => plainLine(name ?? ''))
    .filter(Boolean);
  // A vendor's type is a name too, since it may have no other that is documented.
  const types = type.length > 8 ? [type, shortType(type)] : [];
  const keys = [first, ...others, ...types].flatMap((name) => [name, `${name}#${id}`]);
  return { id, names: [first, ...others], keys: new Set([...keys, `#${id}`].map(nameKey)) };
}
