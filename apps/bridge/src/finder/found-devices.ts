// Serves what a finder has found, as the config wants it, and keeps the reasons for the rest.
import { messageOf, printable, quote } from '@hapstack/util';
import type { Broker } from '../broker/broker.js';
import type { Attachment, Describe, Finder, FoundReport, SourceContext } from '../source.js';
import { asJson, type FoundDevice, type FoundService } from './description.js';
import { type Entry, entryFor } from './entry.js';
import { type FinderConfig, type Overrides, RELAY_TYPES } from './schema.js';
import { Selection } from './selection.js';

const EXCLUDED = 'the config leaves it out';
const NOTHING_TO_SHOW = 'it exposes nothing that HomeKit has';
/** Of an accessory's 100 services, one is its information. */
const MOST_SERVICES = 99;
/** The Home app has no tile for these alone. */
const COMPANIONS = ['AccessoryInformation', 'Battery', 'ServiceLabel'];

export interface FinderContext extends Pick<SourceContext, 'logger' | 'publisher'> {
  readonly describe: Describe;
}

/** For a finder that stands between a device's accessory and the broker. */
export interface DeviceLink {
  readonly broker: Broker;
  /** Runs before the accessory is served. */
  prepare(attachment: Attachment): void;
}

interface Served {
  readonly entry: Entry;
  readonly attachment: Attachment;
  readonly detach: AbortController;
}

interface Outcome {
  readonly served?: Served;
  /** Why it is not served. */
  readonly reason?: string;
  readonly problems: readonly string[];
}

interface Known extends Outcome {
  readonly device: FoundDevice;
}

export class FoundDevices<Own extends Overrides = Overrides> implements Finder {
  readonly selection: Selection<Own>;
  readonly #context: FinderContext;
  readonly #known = new Map<string, Known>();
  readonly #unmatched = new Set<string>();

  constructor(config: FinderConfig<Own>, context: FinderContext) {
    this.selection = new Selection(config);
    this.#context = context;
  }

  get servedCount(): number {
    return [...this.#known.values()].filter(({ served }) => served).length;
  }

  isServed(id: string): boolean {
    return this.#known.get(id)?.served !== undefined;
  }

  /** Adds a device, or replaces the one of its id. Without a link, the same again changes nothing. */
  put(device: FoundDevice, link?: DeviceLink): void {
    const { logger, publisher } = this.#context;
    const earlier = this.#known.get(device.id);
    if (!link && earlier && isSame(earlier.device, device)) return;
    const { served, reason, problems } = this.#serve(device, link, earlier?.served);
    this.#known.set(device.id, { device, served, reason, problems });
    earlier?.served?.detach.abort();
    const name = quote(device.name);
    for (const problem of problems)
      if (!earlier?.problems.includes(problem)) logger.warn(`${name}: leaving out ${problem}.`);
    if (served) {
      link?.prepare(served.attachment);
      const { bridge } = this.selection.overridesFor(device);
      publisher.publish(served.attachment.accessory, { bridge });
    } else if (reason !== earlier?.reason) {
      logger.info(`${name} is not served: ${reason}.`);
      publisher.withdraw(this.#accessoryIdOf(device), `${reason}`);
    }
  }

  /** Its accessory stays listed as No Response, until the user forgets it. */
  remove(id: string, reason: string): void {
    const served = this.#known.get(id)?.served;
    this.#known.delete(id);
    served?.detach.abort();
    if (served) this.#context.publisher.withdraw(served.entry.id, reason);
  }

  /** For when all that there is has been put: gives the reason for the accessories of earlier runs. */
  withdrawOthers(reason: string): void {
    const { publisher } = this.#context;
    const known = new Set(
      [...this.#known.values()].map(({ device }) => this.#accessoryIdOf(device)),
    );
    for (const id of publisher.ids()) {
      if (known.has(id)) continue;
      const taken = this.#known.get(id)?.served?.entry.id;
      publisher.withdraw(id, taken ? `its device has taken over the id ${quote(taken)}` : reason);
    }
  }

  /** Warns once of each name in the config that no device has. */
  warnOfUnmatched(): void {
    const devices = [...this.#known.values()].map(({ device }) => device);
    for (const key of this.selection.unmatchedKeys(devices)) {
      if (this.#unmatched.has(key)) continue;
      this.#unmatched.add(key);
      this.#context.logger.warn(`The config names ${quote(key)}, but no such device is found.`);
    }
  }

  /** The id of the device that is served as this accessory. */
  deviceOf(accessoryId: string): string | undefined {
    return [...this.#known].find(([, { served }]) => served?.entry.id === accessoryId)?.[0];
  }

  report(): FoundReport[] {
    return [...this.#known.values()].map(({ device, served, reason, problems }) => {
      const { manufacturer, model } = device.information ?? {};
      const unserved = reason === EXCLUDED ? 'excluded' : 'skipped';
      return {
        key: device.id,
        name: device.name,
        aliases: device.aliases,
        description: [manufacturer, model].filter(Boolean).join(' ') || undefined,
        state: served ? 'included' : unserved,
        reason,
        problems,
        accessory: served?.entry.id,
        types: device.services.some(({ relay }) => relay) ? RELAY_TYPES : undefined,
      };
    });
  }

  /** The device as it would be typed under `accessories`, even if it is excluded. */
  entryOf(id: string): object | undefined {
    const known = this.#known.get(id);
    if (!known || known.device.services.length === 0) return undefined;
    return asJson(known.served?.entry ?? this.#entryFor(known.device));
  }

  close(): void {
    for (const { served } of this.#known.values()) served?.detach.abort();
  }

  #accessoryIdOf(device: FoundDevice): string {
    return this.selection.overridesFor(device).id ?? device.id;
  }

  #entryFor(
    device: FoundDevice,
    overrides: Overrides = this.selection.overridesFor(device),
  ): Entry {
    const earlier = overrides.id ? this.#context.publisher.servicesOf(overrides.id) : [];
    return entryFor(device, overrides, earlier);
  }

  #serve(device: FoundDevice, link?: DeviceLink, earlier?: Served): Outcome {
    if (this.selection.excludes(device)) return { reason: EXCLUDED, problems: [] };
    if (device.skipped) return { reason: device.skipped, problems: [] };
    const problems = [...(device.problems ?? [])];
    const build = (entry: Entry): Outcome => {
      if (entry.services.every(({ type }) => COMPANIONS.includes(type))) {
        const mistakes = problems.length > 0 && `nothing is left without ${problems.join('; ')}`;
        return { reason: mistakes || NOTHING_TO_SHOW, problems: [] };
      }
      const fitting = { ...entry, services: entry.services.slice(0, MOST_SERVICES) };
      const served = this.#build(fitting, link?.broker, earlier);
      const excess = entry.services.length - MOST_SERVICES;
      if (excess > 0) problems.push(`${excess} services: an accessory holds 100 services`);
      return { served, problems };
    };
    try {
      return build(this.#entryFor(device));
    } catch {
      // One part is wrong, and must not take the others with it.
    }
    try {
      return build(this.#withoutMistakes(device, problems));
    } catch (error) {
      return { reason: sentenceOf(error), problems };
    }
  }

  #build(entry: Entry, broker?: Broker, earlier?: Served): Served {
    const detach = new AbortController();
    const options = { signal: detach.signal, broker, earlier: earlier?.attachment };
    try {
      return { entry, detach, attachment: this.#context.describe(asJson(entry), options) };
    } catch (error) {
      detach.abort();
      throw error;
    }
  }

  /** Leaves out each service that is wrong as found, and each change that makes one wrong. */
  #withoutMistakes(device: FoundDevice, problems: string[]): Entry {
    const { services: changes = {}, ...overrides } = this.selection.overridesFor(device);
    const isRight = (what: string, services: FoundService[], change?: typeof changes) => {
      const alone = { id: device.id, name: device.name, services };
      try {
        const entry = entryFor(alone, { type: overrides.type, services: change }, []);
        this.#build(entry).detach.abort();
        return true;
      } catch (error) {
        problems.push(`${what}: ${sentenceOf(error)}`);
        return false;
      }
    };
    const keyOf = ({ id, type }: FoundService) => id ?? type;
    const nameOf = (one: FoundService) =>
      quote(keyOf(one)) + (one.origin ? ` from ${printable(one.origin)}` : '');
    const services = device.services.filter((one) => isRight(nameOf(one), [one]));
    const right = Object.entries(changes).filter(([key, change]) =>
      isRight(
        `the config's change to ${quote(key)}`,
        services.filter((one) => keyOf(one) === key),
        { [key]: change },
      ),
    );
    const corrected = { ...overrides, services: Object.fromEntries(right) };
    return this.#entryFor({ ...device, services }, corrected);
  }
}

/** A move to another topic is no change. */
function isSame(one: FoundDevice, other: FoundDevice): boolean {
  const textOf = (device: FoundDevice) =>
    JSON.stringify({ ...device, services: device.services.map(({ origin: _, ...rest }) => rest) });
  return textOf(one) === textOf(other);
}

function sentenceOf(error: unknown): string {
  return messageOf(error).replace(/\.$/, '');
}
