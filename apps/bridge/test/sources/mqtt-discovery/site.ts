// MQTT discovery on a broker in memory, with the bridge's own list of accessories, on a fake clock.
import { Hosting } from '@hapstack/accessory-model/serving';
import { memoryStore } from '@hapstack/storage';
import { onTestFinished, vi } from 'vitest';
import { Subscriptions } from '../../../src/broker/subscriptions.js';
import { createDescriber } from '../../../src/runtime/describer.js';
import { AccessoryRegistry } from '../../../src/runtime/registry.js';
import { open } from '../../../src/sources/mqtt-discovery/index.js';

export const UNKNOWN = 'unknown';
export const wait = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

export async function startSite(
  config = {},
  { zigbeeTopic, list = new Map(), store = memoryStore() } = {},
) {
  const [sent, warnings, published] = [[], [], []];
  const subscriptions = new Subscriptions({
    subscribe() {},
    unsubscribe() {},
    onFailure(_, error) {
      throw error;
    },
  });
  const broker = {
    health: { state: 'up', detail: 'connected' },
    onHealth() {},
    subscribe: (filter, listener, signal) => subscriptions.add(filter, listener, signal),
    publish: async (topic, payload) => void sent.push(`${topic} ${payload}`),
  };
  const logger = { info() {}, warn: (line) => warnings.push(line) };
  const registry = new AccessoryRegistry(list, logger);
  const hostings = new Map();
  const publisher = {
    ids: () => registry.idsOf('found'),
    listingOf: (id) => registry.listingOf(id),
    servicesOf: (id) => registry.servicesOf(id),
    withdraw: (id, reason) => registry.withdraw('found', id, reason),
    publish(accessory, request) {
      registry.put('found', accessory, request);
      published.push(accessory.id);
      hostings.get(accessory.id)?.close();
      hostings.set(accessory.id, new Hosting(accessory, { logger }));
      hostings.get(accessory.id).start();
    },
  };
  vi.useRealTimers();
  const describe = await createDescriber({ broker, logger });
  vi.useFakeTimers();
  const source = await open(
    { logger, publisher, store, broker: async () => broker, describer: async () => describe },
    { config: { prefix: 'homeassistant', maxDevices: 100, ...config }, zigbeeTopic },
  );
  onTestFinished(async () => {
    await source.close();
    for (const hosting of hostings.values()) hosting.close();
    vi.useRealTimers();
  });
  const say = (topic, data, retained = false) => {
    const payload = typeof data === 'string' ? data : JSON.stringify(data);
    subscriptions.deliver({ topic, payload, retained });
  };
  return {
    registry,
    warnings,
    published,
    finder: source.finder,
    say,
    /** What was published since the last call. */
    sent: () => sent.splice(0),
    /** By the middle of their topics, such as `switch/plug`. */
    async announce(announcements, retained = false) {
      for (const [path, data] of Object.entries(announcements))
        say(`homeassistant/${path}/config`, data, retained);
      await wait(2);
    },
    accessory: (id) => registry.accessories.get(id)?.accessory,
    keysOf: (id) =>
      registry.accessories
        .get(id)
        ?.accessory.services.slice(1)
        .map(({ key }) => key),
    /** The same data folder, on a broker that has lost all. */
    async restart(next = config) {
      await source.close();
      await registry.save(async () => {});
      return startSite(next, { zigbeeTopic, list, store });
    },
  };
}

/** A device of one entity. */
export async function startEntity(component, keys, overrides = {}) {
  const site = await startSite({ devices: { it: overrides } });
  await site.announce({ [`${component}/x`]: { uniq_id: 'x', dev: { ids: 'it' }, ...keys } });
  site.sent();
  const services = site.accessory('mqtt-it')?.services.slice(1) ?? [];
  const find = (name) =>
    services.flatMap((one) => one.allCharacteristics).find(({ type }) => type.name === name);
  return {
    ...site,
    services,
    find,
    shows: (...names) =>
      names
        .map(find)
        .map((one) =>
          one.known && one.available && one.accessory.available ? one.value : UNKNOWN,
        ),
    /** Gives what was published for it. */
    async write(values) {
      await services[0].set(values);
      const messages = site.sent();
      await wait(1.5);
      return messages;
    },
  };
}
