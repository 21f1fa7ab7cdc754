// One controller library. Each step starts from stored keys alone. Our `pair` also stores the keys
// durably and verifies them, which hap-controller's leaves to its caller.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

async function hapstack() {
  const { Lightbulb } = await import('@hapstack/accessory-model');
  const { Controller } = await import('@hapstack/controller');
  const dataDir = mkdtempSync(join(tmpdir(), 'hapstack-bench-'));
  process.on('exit', () => rmSync(dataDir, { recursive: true }));
  return async () => {
    const controller = await Controller.open({ dataDir });
    return {
      pair: ({ id, port, code }) => controller.pair(`127.0.0.1:${port}`, { code, alias: id }),
      async readById({ id, brightness }) {
        const [{ value }] = await (await controller.device(id)).read([brightness]);
        assert.equal(value, 40);
      },
      async readByType({ id }) {
        const light = await (await controller.device(id)).service(Lightbulb);
        assert.ok(await light.characteristics.On.read());
      },
      close: () => controller.close(),
    };
  };
}

async function hapController() {
  const { HttpClient } = await import('hap-controller');
  const keys = new Map();
  return async () => {
    const clients = [];
    const client = ({ id, port }) => {
      const options = { usePersistentConnections: true };
      clients.push(new HttpClient(id, '127.0.0.1', port, keys.get(id), options));
      return clients.at(-1);
    };
    const read = async (from, { aid, iid }) =>
      (await from.getCharacteristics([`${aid}.${iid}`])).characteristics[0].value;
    return {
      async pair(device) {
        const fresh = client(device);
        await fresh.pairSetup(device.code, 0);
        keys.set(device.id, fresh.getLongTermData());
      },
      async readById(device) {
        assert.equal(await read(client(device), device.brightness), 40);
      },
      async readByType(device) {
        const fresh = client(device);
        const [{ aid, services }] = (await fresh.getAccessories()).accessories;
        const on = services
          .flatMap((one) => one.characteristics)
          .find(({ type }) => /^0*25\b/.test(type));
        assert.ok(await read(fresh, { aid, iid: on.iid }));
      },
      close: () => Promise.all(clients.map((one) => one.close())),
    };
  };
}

const open = await (process.argv[2] === 'hapstack' ? hapstack() : hapController());

process.on('message', async ({ step, devices }) => {
  const before = process.cpuUsage();
  const controller = await open();
  // People pair one device after another; a program that starts connects to all at once.
  if (step === 'pair') for (const device of devices) await controller.pair(device);
  else await Promise.all(devices.map(controller[step]));
  const { user, system } = process.cpuUsage(before);
  await controller.close();
  process.send((user + system) / 1000);
});
process.on('disconnect', () => process.exit());
process.send('ready');
