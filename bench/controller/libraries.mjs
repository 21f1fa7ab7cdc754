// The same work in each library's own terms. `open` reads the stored keys and gives an object for
// each device, none of them connected.
import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export async function hapstack(dataDir) {
  const { Lightbulb } = await import('@hapstack/accessory-model');
  const { Controller } = await import('@hapstack/controller');
  return {
    async open(paired) {
      const controller = await Controller.open({ dataDir });
      return {
        held: await Promise.all(paired.map(({ id }) => controller.device(id))),
        pair: ({ id, port, code }) => controller.pair(`127.0.0.1:${port}`, { code, alias: id }),
        close: () => controller.close(),
      };
    },
    async readById(device, { brightness }) {
      const [{ value }] = await device.read([brightness]);
      assert.equal(value, 40);
    },
    async readByType(device) {
      const light = await device.service(Lightbulb);
      assert.ok(await light.characteristics.On.read());
    },
  };
}

export async function hapController(dataDir) {
  const { HttpClient } = await import('hap-controller');
  const file = join(dataDir, 'keys.json');
  const clientOf = ({ id, port }, keys) =>
    new HttpClient(id, '127.0.0.1', port, keys, { usePersistentConnections: true });
  const read = async (client, { aid, iid }) =>
    (await client.getCharacteristics([`${aid}.${iid}`])).characteristics[0].value;
  return {
    async open(paired) {
      const keys = paired.length > 0 ? JSON.parse(await readFile(file, 'utf8')) : {};
      const held = paired.map((device) => clientOf(device, keys[device.id]));
      return {
        held,
        // Our `pair` stores the keys and connects. This library leaves both to its caller.
        async pair(device) {
          const client = clientOf(device);
          held.push(client);
          await client.pairSetup(device.code, 0);
          keys[device.id] = client.getLongTermData();
          await writeFile(file, JSON.stringify(keys), { flush: true });
          await client.getDefaultVerifiedConnection();
        },
        close: () => Promise.all(held.map((client) => client.close())),
      };
    },
    async readById(client, { brightness }) {
      assert.equal(await read(client, brightness), 40);
    },
    async readByType(client) {
      const [{ aid, services }] = (await client.getAccessories()).accessories;
      const on = services
        .flatMap((one) => one.characteristics)
        .find(({ type }) => /^0*25\b/.test(type));
      assert.ok(await read(client, { aid, iid: on.iid }));
    },
  };
}
