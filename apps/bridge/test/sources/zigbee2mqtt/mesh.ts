// A Zigbee2MQTT without a broker, and exposes in the shapes that it lists.
import { Hosting, storedStateOf } from '@hapstack/accessory-model/serving';
import { onTestFinished, vi } from 'vitest';
import { createDescriber } from '../../../src/runtime/describer.js';
import { Network } from '../../../src/sources/zigbee2mqtt/network.js';

const describe = await createDescriber({ logger: console });

const generic = (type) => (name, access, rest) => ({ type, name, property: name, access, ...rest });
export const numeric = (name, access = 1, rest = {}) => generic('numeric')(name, access, rest);
export const binary = (name, access = 1, on: unknown = true, off: unknown = false) =>
  generic('binary')(name, access, { value_on: on, value_off: off });
export const choice = (name, access, values) => generic('enum')(name, access, { values });
export const group = (type, ...features) => ({ type, features });
export const color = (name) => generic('composite')(name, 7, { property: 'color' });
export const at = (endpoint, { features, ...expose }) => ({
  ...expose,
  endpoint,
  ...(features
    ? { features: features.map((feature) => at(endpoint, feature)) }
    : { property: `${expose.property}_${endpoint}` }),
});

export const power = binary('state', 7, 'ON', 'OFF');
export const relay = group('switch', power);
export const lamp = (...more) =>
  group(
    'light',
    power,
    numeric('brightness', 7, { value_min: 0, value_max: 254 }),
    numeric('color_temp', 7, { value_min: 153, value_max: 454 }),
    ...more,
  );

export const address = (number) => `0x${number.toString(16).padStart(16, '0')}`;
export const entry = (number, name, exposes, rest = {}) => ({
  ieee_address: address(number),
  friendly_name: name,
  type: 'Router',
  definition: { vendor: 'Acme', model: 'Z1', exposes },
  ...rest,
});

/** `stored` outlasts it, as a data folder does. */
export function startMesh(config = {}, stored = new Map()) {
  vi.useFakeTimers();
  const served = new Map();
  const hostings = new Map();
  const [sent, notes, warnings, published] = [[], [], [], []];
  const withdrawn = new Map();
  const network = new Network(
    { baseTopic: 'zigbee2mqtt', ...config },
    {
      logger: {
        info: (line) => notes.push(line),
        warn: (line) => warnings.push(line),
        error: console.error,
      },
      describe,
      broker: {
        publish: async (topic, payload) =>
          void sent.push([topic.slice(topic.indexOf('/') + 1), JSON.parse(payload)]),
      },
      publisher: {
        ids: () => [...served.keys()],
        withdraw: (id, reason) => served.has(id) && withdrawn.set(id, reason),
        publish(accessory) {
          const { id } = accessory;
          hostings.get(id)?.close();
          const hosting = new Hosting(accessory, {
            logger: { warn: (line) => warnings.push(line) },
            restore: () => stored.get(id),
            storedStateChanged: () => stored.set(id, storedStateOf(accessory)),
          });
          hosting.start();
          hostings.set(id, hosting);
          served.set(id, accessory);
          published.push(id);
          withdrawn.delete(id);
        },
      },
    },
  );
  onTestFinished(() => {
    network.close();
    for (const hosting of hostings.values()) hosting.close();
    vi.useRealTimers();
  });
  network.brokerChanged({ state: 'up', detail: 'connected' });
  const say = (topic, data, retained = false) => {
    const payload = typeof data === 'string' ? data : JSON.stringify(data);
    network.hear({ topic, payload, retained });
  };
  return {
    network,
    served,
    sent,
    notes,
    warnings,
    published,
    withdrawn,
    say,
    list: (...entries) => say('bridge/devices', entries, true),
    accessory: (number) => served.get(address(number)),
  };
}

/** A mesh of one device. */
export function startDevice(exposes, overrides = {}) {
  const mesh = startMesh({ devices: { it: overrides } });
  mesh.list(entry(1, 'it', exposes));
  return {
    ...mesh,
    accessory: mesh.accessory(1),
    services: mesh.accessory(1)?.services.slice(1) ?? [],
    report: (state, retained = false) => mesh.say('it', state, retained),
    commands: () => mesh.sent.flatMap(([topic, payload]) => (topic === 'it/set' ? [payload] : [])),
  };
}

export const valuesOf = ({ allCharacteristics }) =>
  Object.fromEntries(allCharacteristics.map(({ type, value }) => [type.name, value]));
