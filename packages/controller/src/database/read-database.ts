// An attribute database, from whatever the device sent: all that is usable, and a note of the rest.
import type {
  AccessoryDescription,
  CharacteristicDescription,
  Id,
  ServiceDescription,
} from '@hapstack/accessory-model/link';
import { ControllerError } from '../error.js';
import { type Fields, isFields } from '../shape.js';
import { readCharacteristic, readId, readType } from './read-characteristic.js';

export interface ParsedDatabase {
  readonly accessories: readonly AccessoryDescription[];
  /** The characteristics whose format is unknown. */
  readonly opaque: ReadonlySet<CharacteristicDescription>;
  readonly tolerated: readonly string[];
}

export function readDatabase(raw: unknown): ParsedDatabase {
  const reader = new Reader();
  const accessories = reader.accessories(isFields(raw) ? raw.accessories : raw);
  if (accessories.length > 0) return { ...reader, accessories };
  const message = 'The device sent an attribute database with no accessory in it. Restart it';
  throw new ControllerError('INVALID_DATABASE', message);
}

class Reader {
  readonly opaque = new Set<CharacteristicDescription>();
  readonly tolerated: string[] = [];

  accessories(raw: unknown): AccessoryDescription[] {
    const entries = this.#objects(raw, 'The database', 'accessories');
    const services = new Map<Id, Fields[]>();
    for (const entry of entries) {
      const given = readId(entry.aid);
      const aid = given ?? (entries.length === 1 && 'services' in entry ? 1 : undefined);
      if (given === undefined) {
        this.#note(
          'An accessory',
          `it has no valid aid, and was ${aid ? 'taken as 1' : 'left out'}`,
        );
      }
      if (aid === undefined) continue;
      if (services.has(aid)) this.#note(`Accessory ${aid}`, 'it is listed twice');
      const own = this.#objects(entry.services, `Accessory ${aid}`, 'services');
      services.set(aid, [...(services.get(aid) ?? []), ...own]);
    }
    return Array.from(services, ([aid, own]) => this.#accessory(aid, own));
  }

  #accessory(aid: Id, raw: readonly Fields[]): AccessoryDescription {
    const iids = new Set(raw.map(({ iid }) => readId(iid)));
    return {
      aid,
      services: this.#withoutClashes(
        aid,
        raw.map((one) => this.#service(aid, one, iids)),
      ),
    };
  }

  #service(aid: Id, raw: Fields, iids: ReadonlySet<Id | undefined>): ServiceDescription {
    const iid = readId(raw.iid) ?? 0;
    const where = `Service ${aid}.${iid}`;
    if (iid === 0) this.#note(where, 'it has no valid iid');
    const links = [raw.linked ?? []].flat().map(readId);
    const linked = links.filter((link): link is Id => !!link && link !== iid && iids.has(link));
    if (linked.length < links.length) this.#note(where, 'a link that leads nowhere was ignored');
    return {
      iid,
      type: readType(raw.type, (fault) => this.#note(where, fault)),
      ...(isTrue(raw.primary) && { primary: true }),
      ...(isTrue(raw.hidden) && { hidden: true }),
      ...(linked.length > 0 && { linked: [...new Set(linked)] }),
      characteristics: this.#objects(raw.characteristics, where, 'characteristics').flatMap(
        (one) => this.#characteristic(aid, where, one) ?? [],
      ),
    };
  }

  #characteristic(aid: Id, service: string, raw: Fields): CharacteristicDescription | undefined {
    const iid = readId(raw.iid);
    if (iid === undefined) {
      this.#note(service, 'a characteristic with no valid iid was left out');
      return undefined;
    }
    const { description, opaque } = readCharacteristic(raw, iid, (fault) =>
      this.#note(`Characteristic ${aid}.${iid}`, fault),
    );
    if (opaque) this.opaque.add(description);
    return description;
  }

  /** Of two different characteristics with one iid, nobody can tell which a value belongs to. */
  #withoutClashes(aid: Id, services: ServiceDescription[]): ServiceDescription[] {
    const first = new Map<Id, CharacteristicDescription>();
    const dropped = new Set<CharacteristicDescription>();
    for (const one of services.flatMap(({ characteristics }) => characteristics)) {
      const earlier = first.get(one.iid) ?? one;
      first.set(one.iid, earlier);
      if (earlier === one) continue;
      const same = earlier.type === one.type;
      dropped.add(one).add(same ? one : earlier);
      const outcome = same ? 'it is listed twice' : 'two types share this iid, and were left out';
      this.#note(`Characteristic ${aid}.${one.iid}`, outcome);
    }
    if (dropped.size === 0) return services;
    return services.map((service) => ({
      ...service,
      characteristics: service.characteristics.filter((one) => !dropped.has(one)),
    }));
  }

  #objects(list: unknown, where: string, kind: string): Fields[] {
    const objects = (Array.isArray(list) ? list : [list]).filter(isFields);
    if (!Array.isArray(list)) this.#note(where, `its ${kind} are not a list`);
    else if (objects.length < list.length) this.#note(where, `junk among its ${kind} was ignored`);
    return objects;
  }

  #note(where: string, fault: string): void {
    this.tolerated.push(`${where}: ${fault}`);
  }
}

function isTrue(raw: unknown): boolean {
  return raw === true || raw === 1;
}
