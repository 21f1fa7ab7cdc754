// The controller here is hap-controller, so neither end of the old pairing is ours.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HttpClient } from 'hap-controller';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, runBridge, SETUP_CODE } from '../tools/bridge.js';
import { tempFolder } from '../tools/temp-folder.js';

const PEER = join(import.meta.dirname, '../tools/hap-nodejs-home.mjs');

/** Pairs with each of HAP-NodeJS's three servers, lists them, and stops it. */
async function pairedOldHome(ids, withCache) {
  const folder = tempFolder();
  const settings = JSON.stringify({ folder, ids, withCache, code: SETUP_CODE });
  const child = fork(PEER, [settings], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [ports] = await once(child, 'message');
  const servers = [];
  for (const [index, id] of ids.entries()) {
    const client = new HttpClient(id, '127.0.0.1', ports[index]);
    await client.pairSetup(SETUP_CODE);
    const { accessories } = await client.getAccessories();
    servers.push({ id, keys: client.getLongTermData(), accessories });
  }
  await eventually(() => {
    const saved = Object.values(filesIn(folder)).join();
    for (const { keys } of servers) expect(saved).toContain(keys.iOSDeviceLTPK);
  });
  child.kill('SIGKILL');
  await once(child, 'exit');
  return { folder, servers };
}

function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(files.map((file) => [file, readFileSync(file, 'utf8')]));
}

/** Every aid and iid with its type, in order. */
function idsOf(accessories) {
  const short = (type) => type.toUpperCase().replace(/^0*(\w+)-0000-1000-8000-0026BB765291$/, '$1');
  return accessories
    .flatMap(({ aid, services }) =>
      services.flatMap(({ iid, type, characteristics }) => [
        `${aid}.${iid} ${short(type)}`,
        ...characteristics.map((one) => `${aid}.${one.iid} ${short(one.type)} in ${iid}`),
      ]),
    )
    .sort();
}

async function clientsOf(home, servers) {
  const status = await eventually(async () => {
    const found = JSON.parse((await home.run('status', '--json')).stdout);
    expect(found.running).toBe(true);
    return found;
  });
  return servers.map(({ id, keys }) => {
    const { port } = status.servers.find(({ deviceId }) => deviceId === id);
    return new HttpClient(id, '127.0.0.1', port, keys);
  });
}

async function expectSameIds(home, servers) {
  const clients = await clientsOf(home, servers);
  for (const [index, client] of clients.entries()) {
    const { accessories } = await client.getAccessories();
    expect(idsOf(accessories)).toEqual(idsOf(servers[index].accessories));
  }
  return clients;
}

const brightnessIn = ({ accessories }) =>
  idsOf(accessories)
    .find((id) => / 8 in/.test(id))
    .split(' ')[0];

it('serves the controllers of HAP-NodeJS with the same ids, also renamed and reversed', async () => {
  const ids = ['0E:A6:00:00:00:01', '0e:a6:00:00:00:0b', '0E:A6:00:00:00:03'];
  const { folder, servers } = await pairedOldHome(ids, false);
  const before = filesIn(folder);
  const home = bridgeHome();
  const configFile = join(home.folder, 'config.json');
  const places = ['--config', configFile, '--data-dir', home.dataDir];
  const imported = await runBridge(['import', 'hap-nodejs', join(folder, 'persist'), ...places]);
  expect(imported).toMatchObject({ status: 0, stderr: '' });
  expect(filesIn(folder)).toEqual(before);

  const { web, ...config } = JSON.parse(readFileSync(configFile, 'utf8'));
  expect(web).toEqual({ port: 8581 });
  home.save(config);
  const first = await home.start();
  const [client] = await expectSameIds(home, servers);
  const brightness = brightnessIn(servers[0]);
  await client.setCharacteristics({ [brightness]: 73 });
  await first.stop();

  for (const accessory of config.accessories.reverse()) {
    accessory.name = `New ${accessory.name}`;
    accessory.services.reverse();
  }
  home.save(config);
  await home.start();
  const [again] = await expectSameIds(home, servers);
  expect((await again.getCharacteristics([brightness])).characteristics[0].value).toBe(73);
}, 120_000);

it("takes a Homebridge folder without its plugins, and lists what the user's own config lacks as unavailable", async () => {
  const ids = ['0E:A6:00:00:01:02', '0E:A6:00:00:01:01', '0E:A6:00:00:01:03'];
  const { folder, servers } = await pairedOldHome(ids, true);
  const platforms = [
    { platform: 'Heat', password: 'plugin-secret', _bridge: { username: ids[1] } },
  ];
  const bridge = { name: 'Attic', username: ids[0], pin: SETUP_CODE };
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ bridge, platforms }));
  const home = bridgeHome({ accessories: [] });
  const own = readFileSync(home.configFile, 'utf8');

  const { stdout } = await home.run('import', 'hap-nodejs', folder);
  expect(stdout).toMatch(/Attic \(0E:A6:00:00:01:02\) is paired with 1 controller. It is bridge 1/);
  expect(stdout).toMatch(/secure nothing .* Front Door/);
  expect(readFileSync(home.configFile, 'utf8')).toBe(own);
  expect(Object.values(filesIn(home.folder)).join() + stdout).not.toContain('plugin-secret');

  const running = await home.start();
  const [client] = await expectSameIds(home, servers);
  const read = async () =>
    (await client.getCharacteristics([brightnessIn(servers[0])])).characteristics[0];
  expect(await read()).toMatchObject({ status: -70402 });

  home.save(readFileSync(join(home.dataDir, 'imported.yaml'), 'utf8').replace(/^web:\n.*/m, ''));
  await running.logged('Reloaded');
  const [, child] = await expectSameIds(home, servers);
  expect(await read()).toMatchObject({ value: 40 });
  const [, { services }] = (await child.getAccessories()).accessories;
  expect(services[1].characteristics).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ maxValue: 28 }),
      expect.objectContaining({ 'valid-values': [0, 1] }),
      expect.objectContaining({ description: 'Power', format: 'float', minStep: 0.1 }),
    ]),
  );
}, 120_000);

it("serves a controller from HAP-python's state, with the ids of a saved listing", async () => {
  const {
    folder,
    servers: [old],
  } = await pairedOldHome(['0E:A6:00:00:02:01', '0E:A6:00:00:02:02', '0E:A6:00:00:02:03'], false);
  // The same keys, written as HAP-python did before it kept the letter case of an id.
  const info = JSON.parse(
    readFileSync(join(folder, 'persist/AccessoryInfo.0EA600000201.json'), 'utf8'),
  );
  const state = {
    mac: old.id,
    config_version: 65535,
    private_key: info.signSk.slice(0, 64),
    public_key: info.signPk,
    paired_clients: info.pairedClients,
  };
  old.accessories[1].aid = 4_000_000_007;
  const [stateFile, listing] = [join(folder, 'accessory.state'), join(folder, 'listing.json')];
  writeFileSync(stateFile, JSON.stringify(state));
  writeFileSync(listing, JSON.stringify({ accessories: old.accessories }));

  const home = bridgeHome();
  expect(await home.run('import', 'hap-python', stateFile, '--accessories', listing)).toMatchObject(
    { status: 0, stderr: '' },
  );
  home.save(readFileSync(home.configFile, 'utf8').replace(/^web:\n.*/m, ''));
  await home.start();
  await expectSameIds(home, [old]);
  const { servers } = JSON.parse((await home.run('status', '--json')).stdout);
  expect(servers).toMatchObject([{ configNumber: 1 }]);
}, 120_000);
