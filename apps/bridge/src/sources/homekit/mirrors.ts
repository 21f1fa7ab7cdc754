// Keeps an accessory on the bridge for each one in a device's database.
import { Television } from '@hapstack/accessory-model';
import type { Id } from '@hapstack/accessory-model/link';
import type { Change, Database, Device, RemoteAccessory } from '@hapstack/controller';
import type { DeviceNames } from '../../finder/description.js';
import { Selection } from '../../finder/selection.js';
import { quote } from '../../schema/scalar.js';
import type { Finder, FoundReport, SourceContext } from '../../source.js';
import { assignIds } from './accessory-ids.js';
import type { relayCamera } from './camera.js';
import { isCamera } from './left-out.js';
import { Mirror } from './mirror.js';
import type { Relay } from './relay.js';
import type { HomeKitDeviceConfig } from './schema.js';

const EXCLUDED = 'the config leaves it out';

interface Entry {
  readonly mirror: Mirror;
  readonly outline: string;
}

export class Mirrors implements Finder {
  readonly #config: HomeKitDeviceConfig;
  readonly #context: SourceContext;
  readonly #relay: Relay;
  readonly #selection: Selection;
  readonly #said = new Set<string>();
  /** By the device's aid. */
  #entries = new Map<Id, Entry>();
  /** All of the device's accessories, with the bridge's id for each. */
  #ids = new Map<RemoteAccessory, string>();
  #latest: { readonly device: Device; readonly database: Database } | undefined;
  #relayCamera: typeof relayCamera | undefined;
  #outage: string | undefined = 'connecting';

  constructor(config: HomeKitDeviceConfig, context: SourceContext, relay: Relay) {
    this.#relay = relay;
    this.#config = config;
    this.#context = context;
    this.#selection = new Selection(config);
  }

  get size(): number {
    return this.#entries.size;
  }

  /** An accessory that is as it was stays in place. */
  async follow(device: Device, database: Database): Promise<void> {
    this.#latest = { device, database };
    if (database.accessories.some(isCamera))
      this.#relayCamera ??= (await import('./camera.js')).relayCamera;
    if (this.#latest.database !== database) return;
    const { publisher } = this.#context;
    this.#ids = assignIds(this.#config.alias, database.accessories, publisher.ids());
    const before = this.#entries;
    const excluded = new Set<string>();
    this.#relay.connect(device, database);
    this.#entries = new Map();
    for (const [remote, id] of this.#ids) {
      if (this.#selection.excludes(namesOf(remote, id))) excluded.add(id);
      else this.#serve(device, remote, id, before.get(remote.aid));
    }
    const served = new Set([...this.#entries.values()].map(({ mirror }) => mirror.accessory.id));
    for (const id of publisher.ids()) {
      const reason = excluded.has(id) ? EXCLUDED : 'the device no longer has it';
      if (!served.has(id)) publisher.withdraw(id, reason);
    }
    const names = [...this.#ids].map(([remote, id]) => namesOf(remote, id));
    for (const key of this.#selection.unmatchedKeys(names)) {
      this.#sayOnce('warn', `The config names ${quote(key)}, but there is no such accessory.`);
    }
    if (this.size === 0) this.#sayOnce('warn', 'The device has nothing for the bridge to serve.');
  }

  /** Leaves out what has nothing to serve, such as a bridge's own accessory. */
  report(): FoundReport[] {
    return [...this.#ids].flatMap(([remote, id]): FoundReport[] => {
      const names = namesOf(remote, id);
      const listed = { key: id, name: names.name || this.#config.alias, aliases: names.aliases };
      if (this.#entries.has(remote.aid)) return [{ ...listed, state: 'included', accessory: id }];
      if (!this.#selection.excludes(names)) return [];
      return [{ ...listed, state: 'excluded', reason: EXCLUDED }];
    });
  }

  /** No entry of the config can reach a HomeKit device. */
  entryOf(): undefined {}

  show({ characteristic, value }: Change): void {
    const current = this.#relay.find(characteristic);
    if (current) this.#entries.get(current.aid)?.mirror.show(current.iid, value);
  }

  showKnown(): void {
    for (const { mirror } of this.#entries.values()) mirror.showKnown();
  }

  /** With no reason, it ends. */
  setOutage(reason: string | undefined): void {
    this.#outage = reason;
    for (const { mirror } of this.#entries.values())
      mirror.accessory.setAvailable(reason === undefined, reason);
  }

  #serve(device: Device, remote: RemoteAccessory, id: string, earlier: Entry | undefined): void {
    const outline = outlineOf(remote);
    const isSame = earlier?.outline === outline && earlier.mirror.accessory.id === id;
    const mirror = isSame ? earlier.mirror : this.#build(remote, id, device);
    const { accessory, leftOut } = mirror;
    if (leftOut.size > 0)
      this.#sayOnce('info', `Left out of ${quote(accessory.name)}: ${[...leftOut].join(', ')}.`);
    // Such as a bridge's own accessory.
    if (accessory.services.length === 1) return;
    mirror.showKnown();
    accessory.setAvailable(this.#outage === undefined, this.#outage);
    this.#entries.set(remote.aid, { mirror, outline });
    // The Home app shows only one television of a bridge.
    const standalone = accessory.getService(Television) !== undefined;
    if (!isSame) this.#context.publisher.publish(accessory, { standalone });
  }

  #build(remote: RemoteAccessory, id: string, device: Device): Mirror {
    const { name } = this.#selection.overridesFor(namesOf(remote, id));
    const mirror = new Mirror(id, remote, { name, fallback: this.#config.alias }, this.#relay);
    // A mirror outlives its `device` when the source starts over.
    const current = (): Device => this.#latest?.device ?? device;
    if (isCamera(remote))
      this.#relayCamera?.(mirror.accessory, remote, current, this.#context.logger);
    return mirror;
  }

  #sayOnce(level: 'info' | 'warn', message: string): void {
    if (!this.#said.has(message)) this.#context.logger[level](message);
    this.#said.add(message);
  }
}

function namesOf({ aid, name = '' }: RemoteAccessory, id: string): DeviceNames {
  return { id, name: name.trim(), aliases: [String(aid)] };
}

/** All that a mirror is built from: the structure, and the texts that describe the accessory. */
function outlineOf({ services }: RemoteAccessory): string {
  const parts = services.map(({ description, all, type }) => ({
    ...description,
    characteristics: all.map((one) => [
      one.description,
      type === '3E' && typeof one.value === 'string' && one.value,
    ]),
  }));
  return JSON.stringify(parts, (_, value) => (typeof value === 'bigint' ? String(value) : value));
}
