import { once } from 'node:events';
import { Lightbulb } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import multicastDns from 'multicast-dns';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startScriptedDevice } from '../tools/scripted-device.js';
import { tempFolder } from '../tools/temp-folder.js';

const host = '192.0.2.1';
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });

function lampWithOnAt(iid) {
  const characteristics = [
    { iid, type: '25', format: 'bool', perms: ['pr', 'pw', 'ev'], value: 0 },
  ];
  return { accessories: [{ aid: 1, services: [{ iid: 8, type: '43', characteristics }] }] };
}

/** A scripted device with odd records, beside one whose records are junk. */
async function announced(id, name) {
  const scripted = await startScriptedDevice({ database: lampWithOnAt(9), id, host });
  const wire = multicastDns({ interface: host, bind: '0.0.0.0' });
  onTestFinished(() => wire.destroy());
  await once(wire, 'ready');
  const state = { configNumber: 0, silent: false };
  const instance = `${name}._hap._tcp.local`;
  const junk = `Junk of ${instance}`;
  const target = `${name.replace(' ', '-')}.local`;
  const announce = () =>
    wire.respond(
      [
        { type: 'PTR', name: '_hap._tcp.local', data: junk },
        { type: 'TXT', name: junk, data: ['id', '=', 'c#=many'] },
        { type: 'PTR', name: '_hap._tcp.local', data: instance },
        { type: 'SRV', name: instance, data: { target, port: scripted.port }, flush: true },
        {
          type: 'TXT',
          name: instance,
          flush: true,
          data: [`ID=${id.toLowerCase()}`, 'md', `c#=${state.configNumber}`, 'ff=8', 'sf=1'],
        },
        ...['0.0.0.0', '169.254.9.9', host].map((data) => ({ type: 'A', name: target, data })),
      ].map((record) => ({ ...record, ttl: 120 })),
    );
  wire.on('query', () => state.silent || announce());
  return { scripted, state, announce };
}

async function open(dataDir = tempFolder()) {
  const controller = await Controller.open({ dataDir, transports: ['ip'] });
  onTestFinished(() => controller.close());
  return controller;
}

test('odd records are understood, and a fresh c# vouches for the cached database', async () => {
  const { scripted, state } = await announced('0E:C0:00:00:00:0A', 'Odd Plug');
  const dataDir = tempFolder();
  const first = await open(dataDir);
  await (await first.pair('Odd Plug', { code: scripted.code })).database();
  await first.close();

  /** Moves the device, and puts a stranger where it was. Gives whether the database was fetched. */
  async function moveAndWrite() {
    const { port } = scripted;
    await scripted.stop();
    await startScriptedDevice({ database: lampWithOnAt(9), host, port });
    await scripted.listen();
    scripted.requests.length = 0;
    const controller = await open(dataDir);
    await (await (await controller.device('Odd Plug')).service(Lightbulb)).write({ On: true });
    await controller.close();
    return [scripted.received('GET /accessories').length, scripted.writes[0][0].iid];
  }
  expect(await moveAndWrite()).toEqual([1, 9]);
  expect(await moveAndWrite()).toEqual([0, 9]);
  scripted.database = lampWithOnAt(11);
  state.configNumber = 1;
  expect(await moveAndWrite()).toEqual([1, 11]);
});

test('an announcement cuts the wait for a retry short', async () => {
  const { scripted, state, announce } = await announced('0E:C0:00:00:00:0B', 'Shy Plug');
  const controller = await open();
  const device = await controller.pair(scripted.id, { code: scripted.code });
  const changes = await new Promise((resolve) => {
    const feed = device.watch({ onSubscribed: () => resolve(feed) });
  });
  // The next wait is then far longer than this test may take.
  const random = vi.spyOn(Math, 'random').mockReturnValue(10_000);
  onTestFinished(() => random.mockRestore());
  state.silent = true;
  await scripted.stop();
  await until(() => expect(device.state).not.toBe('connected'));

  scripted.values.set('1.9', 1);
  await scripted.listen();
  announce();
  expect((await changes.next()).value).toMatchObject({ iid: 9, value: true });
});
