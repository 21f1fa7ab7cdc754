import {
  Accessory,
  Bridge,
  defineCharacteristic,
  defineService,
  Lightbulb,
} from '@hapstack/accessory-model';
import { memoryMedium, StorageError, Store } from '@hapstack/storage';
import { addPairing, newIdentity } from 'hapstack-test-tools/raw-pairing.mjs';

export * from 'hapstack-test-tools/raw-client.mjs';
export * from 'hapstack-test-tools/served.ts';
export * from 'hapstack-test-tools/temp-folder.ts';

export const patiently = { timeout: 10_000, interval: 5 };

export function lamp(id = 'lamp', options = {}) {
  const accessory = new Accessory({ id, name: 'Lamp', ...options });
  const light = accessory.addService(Lightbulb, { On: false, Brightness: 40 });
  return Object.assign(accessory, { light, ...light.characteristics });
}

export function bridgeOf(...accessories) {
  const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
  for (const accessory of accessories) bridge.addAccessory(accessory);
  return bridge;
}

const uuid = (index) => `7A1F0C52-3B0E-4C57-9D1B-${String(index).padStart(12, '0')}`;

/** An accessory with one custom characteristic for each definition, under the same name. */
export function custom(definitions) {
  const required = Object.entries(definitions).map(([name, definition], index) =>
    defineCharacteristic({
      name,
      uuid: uuid(index + 1),
      format: 'uint8',
      perms: ['pr', 'pw', 'ev'],
      ...definition,
    }),
  );
  const accessory = new Accessory({ id: 'custom', name: 'Custom' });
  const service = accessory.addService(defineService({ name: 'Custom', uuid: uuid(0), required }));
  return Object.assign(accessory, service.characteristics);
}

/** Adds a controller through an admin's connection, and connects as it. */
export async function join({ client, connect }, admin = false) {
  const identity = newIdentity();
  await addPairing(client, identity, admin);
  return { identity, client: await connect(identity) };
}

export function statuses(response) {
  return response.json.characteristics.map(({ status }) => status);
}

/** A store whose disk can be made full, or slow until `disk.gate` resolves. */
export function unreliableStore() {
  const medium = memoryMedium();
  const disk = { full: false, gate: undefined, saves: [] };
  async function save(name, text) {
    disk.saves.push(name);
    await disk.gate;
    if (disk.full) throw new StorageError('STORAGE_FULL', 'the disk is full');
    await medium.save(name, text);
  }
  return { disk, store: new Store({ ...medium, save }) };
}

export function gate() {
  let open: () => void;
  const promise = new Promise<void>((resolve) => {
    open = resolve;
  });
  return Object.assign(promise, { open });
}
