import type { CharacteristicId } from '@hapstack/accessory-model/link';
import type { Database } from '@hapstack/controller';
import { nameKey } from '../spelling.js';
import { type Entry, entriesOf, isInformation, type Part } from './naming.js';

export type Level = 'accessory' | 'service' | 'characteristic';

/** One way to read a target: the key that it gives for each level that it names. */
export type Reading = readonly (readonly [Level, string])[];

// Of two forms that both fit, the earlier wins, since accessories' names are the user's own.
const characteristicForms: readonly (readonly Level[])[] = [
  ['accessory', 'characteristic'],
  ['accessory', 'service', 'characteristic'],
  ['service', 'characteristic'],
  ['characteristic'],
];
const groupForms: readonly (readonly Level[])[] = [
  ['accessory'],
  ['accessory', 'service'],
  ['service'],
];

export interface Match {
  /** The last level that the target names. */
  readonly level: Level;
  readonly entries: readonly Entry[];
}

export function idText({ aid, iid }: CharacteristicId): string {
  return `${aid}.${iid}`;
}

/** Finds a device's characteristics by name, and names them so that they are found again. */
export class Directory {
  readonly entries: readonly Entry[];
  readonly #byId: ReadonlyMap<string, Entry>;
  readonly #byKey = new Map<string, Entry[]>();
  readonly #targets = new Map<Part, string>();

  constructor(database: Pick<Database, 'accessories'>) {
    this.entries = database.accessories.flatMap(entriesOf);
    this.#byId = new Map(this.entries.map((entry) => [idText(entry.remote), entry]));
    for (const entry of this.entries) {
      for (const level of ['accessory', 'service', 'characteristic'] as const) {
        for (const key of entry[level].keys) this.#index(`${level} ${key}`, entry);
      }
    }
  }

  at(id: CharacteristicId): Entry | undefined {
    return this.#byId.get(idText(id));
  }

  /** Everything that the names fit: characteristics, else whole accessories or services. */
  match(target: string): Match | undefined {
    for (const form of [...characteristicForms, ...groupForms]) {
      const entries = [...new Set(readings(target, form).flatMap((it) => this.#fitting(it)))];
      const level = form.at(-1);
      if (!level || entries.length === 0) continue;
      const own = form === characteristicForms[0] && inInformationService(entries);
      return { level, entries: own ? [own] : entries };
    }
    return undefined;
  }

  /** Every characteristic that the names fit, in any way that they can be read. */
  matchEvery(target: string): Entry[] {
    const ways = characteristicForms.flatMap((form) => readings(target, form));
    const fitting = new Set(ways.flatMap((reading) => this.#fitting(reading)));
    return this.entries.filter((entry) => fitting.has(entry));
  }

  /** The simplest target that matches only this characteristic, or its service or accessory. */
  target(entry: Entry, level: Level = 'characteristic'): string {
    const target = this.#targets.get(entry[level]) ?? this.#simplestTarget(entry, level);
    this.#targets.set(entry[level], target);
    return target;
  }

  /** A name for any id, also one that the database lacks. */
  label(id: CharacteristicId): string {
    const entry = this.at(id);
    return entry ? this.target(entry) : idText(id);
  }

  #simplestTarget(entry: Entry, level: Level): string {
    const [name] = entry.accessory.names;
    const namesakes = this.#fitting([['accessory', nameKey(name)]]);
    const alone = namesakes.every(({ accessory }) => accessory === entry.accessory);
    const accessory = alone ? name : withId(entry.accessory);
    const plain = spellings(accessory, entry, level).find((target) => {
      const match = /^\d+\.\d+$/.test(target) ? undefined : this.match(target);
      return match?.level === level && match.entries.every((it) => it[level] === entry[level]);
    });
    if (plain) return plain;
    if (level === 'characteristic') return idText(entry.remote);
    return `#${entry.accessory.id}${level === 'service' ? `.#${entry.service.id}` : ''}`;
  }

  #fitting(reading: Reading): Entry[] {
    const fewest = reading
      .map(([level, key]) => this.#byKey.get(`${level} ${key}`) ?? [])
      .reduce((a, b) => (a.length <= b.length ? a : b));
    return fewest.filter((entry) => reading.every(([level, key]) => entry[level].keys.has(key)));
  }

  #index(key: string, entry: Entry): void {
    const entries = this.#byKey.get(key);
    if (entries) entries.push(entry);
    else this.#byKey.set(key, [entry]);
  }
}

/** Every way to read a target as a characteristic or a group, for finding near misses. */
export function allReadings(target: string): Reading[] {
  return [...characteristicForms, ...groupForms].flatMap((form) => readings(target, form));
}

/** Names may contain dots, so each dot is tried as the place where a level ends. */
function readings(target: string, [level, ...deeper]: readonly Level[]): Reading[] {
  if (!level) return [];
  if (deeper.length === 0) return [[[level, nameKey(target)]]];
  return [...target.matchAll(/\./g)].flatMap(({ index }) => {
    const step = [level, nameKey(target.slice(0, index))] as const;
    return readings(target.slice(index + 1), deeper).map((rest) => [step, ...rest]);
  });
}

/** `Lamp.Name` is the lamp's own name, though each of its services may have one as well. */
function inInformationService(entries: readonly Entry[]): Entry | undefined {
  const own = entries.filter(({ remote }) => isInformation(remote.service));
  const oneAccessory = entries.every(({ accessory }) => accessory === own[0]?.accessory);
  return oneAccessory && own.length === 1 ? own[0] : undefined;
}

function spellings(accessory: string, { service, characteristic }: Entry, level: Level): string[] {
  if (level === 'accessory') return [accessory];
  const services = [...service.names, withId(service)].map((name) => `${accessory}.${name}`);
  if (level === 'service') return services;
  const plain = [accessory, ...services].map((path) => `${path}.${characteristic.names[0]}`);
  return [...plain, `${accessory}.${withId(characteristic)}`];
}

function withId({ names, id }: Part): string {
  return `${names[0]}#${id}`;
}
