import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Accessory, Fan, Lightbulb, LockMechanism } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serveOnAir } from '../tools/bluetooth/served.js';
import { bridgeHome } from '../tools/bridge.js';
import { hapctl } from '../tools/hapctl.js';
import { tempFolder } from '../tools/temp-folder.js';

const root = join(import.meta.dirname, '../..');
const samples = join(root, 'test/stored');
const text = (...path) => readFileSync(join(...path), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const recorder = () => ({ debug() {}, info() {}, warn: vi.fn(), error: vi.fn() });

const idsOf = ({ description }) =>
  description.accessories.flatMap(({ aid, services }) =>
    services.flatMap(({ iid, type, characteristics }) => [
      `${aid}.${iid} ${type}`,
      ...characteristics.map(({ iid, type }) => `${aid}.${iid} ${type}`),
    ]),
  );

test('each format in the source has a sample of its current version', () => {
  const sampled = filesIn(samples, '.json').map((file) => {
    const { format, version } = JSON.parse(text(file));
    return `${format} ${version}`;
  });
  const declared = ['packages', 'apps']
    .flatMap((top) => readdirSync(join(root, top)).map((name) => join(root, top, name, 'src')))
    .flatMap((source) => filesIn(source, '.ts'))
    .flatMap((file) => [
      ...text(file).matchAll(/^(?: {2}name:|const NAME =) '(.+)'.\n.*version\W+(\d+)/gim),
    ])
    .map(([, format, version]) => `${format} ${version}`);
  expect(declared).toContain('hap-bridge backup 1');
  expect(declared.filter((format) => !sampled.includes(format))).toEqual([]);
});

describe('what 1.0.0 stored', () => {
  const sample = (name) => join(samples, '1.0.0', name);
  function copyOf(name, folder = tempFolder()) {
    cpSync(sample(name), folder, { recursive: true });
    return folder;
  }

  async function expectTheSameHome(home) {
    const bridge = await home.start();
    await bridge.logged(/Fan.* is listening/);
    const logger = recorder();
    const dataDir = copyOf('controller');
    const controller = await Controller.open({ dataDir, transports: ['ip'], logger });
    onTestFinished(() => controller.close());
    const device = await controller.device('home');
    const cached = idsOf(await device.cachedDatabase());

    const light = await device.service(Lightbulb);
    expect(await light.read()).toMatchObject({ On: true, Brightness: 73 });
    const database = await device.database();
    expect(idsOf(database)).toEqual(expect.arrayContaining(cached));
    expect(database.accessories.map(({ name }) => name)).toEqual([
      'Sample Bridge',
      'Gone',
      'Desk Lamp',
      'Strip',
    ]);
    const custom = idsOf(database)
      .filter((id) => id.includes('7A1F0C52'))
      .map((id) => id.split(/[. ]/).map(Number))
      .map(([aid, iid]) => ({ aid, iid }));
    const [blob, count] = await device.read(custom);
    expect([count.value, [...blob.value]]).toEqual([2n ** 64n - 2n, [1, 2, 255]]);
    expect((await device.pairings()).map(({ admin }) => admin)).toEqual([true, false]);
    await (await (await controller.device('fan')).service(Fan)).write({ On: true });

    const { token } = JSON.parse(text(sample('bridge'), 'web.state.json')).data;
    const headers = { authorization: `Bearer ${token}` };
    expect((await fetch('http://127.0.0.1:21827/api/accessories', { headers })).status).toBe(200);
    expect(logger.warn).not.toHaveBeenCalled();
    expect(bridge.log).not.toMatch(/damaged/);
  }

  test('a data folder serves its controller the same ids and values', async () => {
    const home = bridgeHome(text(sample('config.yaml')));
    copyOf('bridge', home.dataDir);
    await expectTheSameHome(home);
  });

  test('so does a backup', async () => {
    const home = bridgeHome();
    expect(await home.run('restore', sample('backup.json'))).toMatchObject({ status: 0 });
    await expectTheSameHome(home);
  });

  test('an interrupted restore is still known for one', async () => {
    const home = bridgeHome(text(sample('config.yaml')));
    copyOf('unfinished', home.dataDir);
    expect((await home.run('start')).stderr).toContain('"hap-bridge restore" did not finish');
  });

  test('a lock and its controller still know each other over Bluetooth', async () => {
    const lock = new Accessory({ id: 'door', name: 'Front Door' });
    lock.addService(LockMechanism, { LockCurrentState: 1, LockTargetState: 1 });
    const warnings = recorder();
    const { controller, logger } = await serveOnAir(lock, {
      server: { dataDir: copyOf('lock') },
      controller: { store: undefined, dataDir: copyOf('controller'), logger: warnings },
    });
    const remote = await (await controller.device('door')).service(LockMechanism);
    expect(await remote.read()).toMatchObject({ LockCurrentState: 1 });
    expect([...logger.warn.mock.calls, ...warnings.warn.mock.calls]).toEqual([]);
  });

  test('the same from a newer release is refused, and left as it is', async () => {
    const home = bridgeHome(text(sample('config.yaml')));
    const files = filesIn(copyOf('bridge', home.dataDir), '.json');
    for (const file of files)
      writeFileSync(file, text(file).replace(/"version": \d+/, '"version": 99'));
    const before = files.map((file) => text(file));
    const { status, stderr } = await home.run('start');
    expect([status, stderr]).toEqual([1, expect.stringContaining('newer release')]);
    expect(filesIn(home.dataDir, '.json').map((file) => text(file))).toEqual(before);
  });
});

describe('the formats that 1.1.0 added', () => {
  const sample = (name) => join(samples, '1.1.0', name);

  test('a backup gives back found devices and the files of plugins', async () => {
    const home = bridgeHome();
    expect(await home.run('restore', sample('backup.json'))).toMatchObject({ status: 0 });
    for (const file of ['announcements-mqttdiscovery.state.json', 'homebridge/hap-bridge.json']) {
      expect(text(home.dataDir, file)).toBe(text(sample('bridge'), file));
    }
    await home.start();
    expect((await home.run('found')).stdout).toContain('Plug');
    expect((await home.run('status')).stdout).toContain('homebridge-dummy');
  });

  test('an interrupted pairing is still known for one', async () => {
    const ctl = hapctl();
    cpSync(sample('interrupted'), ctl.dataDir, { recursive: true });
    expect((await ctl.run('list')).stderr).toMatch(/interrupted pairing with "127.0.0.1"/);
  });
});
