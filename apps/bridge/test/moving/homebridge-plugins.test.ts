import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileStore } from '@hapstack/storage';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createBackup } from '../../src/backup/create.js';
import { decodeBackup, encodeBackup } from '../../src/backup/format.js';
import { restoreBackup } from '../../src/backup/restore.js';
import { forget } from '../../src/commands/forget.js';
import { install } from '../../src/commands/install.js';
import { loadConfig } from '../../src/config/index.js';
import {
  ACCESSORY_LIST,
  accessoryListFormat,
  standIn,
} from '../../src/data-folder/accessory-list.js';
import { checkPorts } from '../../src/doctor/network.js';
import { takeOverEntry } from '../../src/import/config-entry.js';
import { importPlugins } from '../../src/import/index.js';
import { listBlocks } from '../../src/sources/homebridge/blocks.js';
import { listPluginFiles } from '../../src/sources/homebridge/files.js';
import { planProcesses } from '../../src/sources/homebridge/processes.js';
import { withPluginsEdits, writeConfigJson } from '../../src/sources/homebridge/storage.js';
import { configOf, folder } from '../config/files.js';
import { DESK, importing, lay, persist, places, type } from './sources.js';

const CHILD = '0A:00:00:00:00:01';
const desk = { accessory: 'DemoSwitch', name: 'Desk', pin: '007', on: 'yes', text: "a\n  'On': b" };
const heat = { platform: 'Heat', _bridge: { username: CHILD, name: 'Heating' } };
const services = ['110', '121', '85'].map((short) => ({
  UUID: type(short),
  characteristics: [{ UUID: type({ 110: '120', 121: '73', 85: '22' }[short]) }],
}));
const cached = {
  UUID: 'porch',
  displayName: 'Porch',
  plugin: 'homebridge-heat',
  platform: 'Heat',
  context: { token: 'kept' },
  services,
};

function installed(name, pluginAlias, pluginType) {
  return {
    [`node_modules/${name}/package.json`]: {
      name,
      version: '1.0.0',
      keywords: ['homebridge-plugin'],
    },
    [`node_modules/${name}/config.schema.json`]: { pluginAlias, pluginType },
  };
}

const homebridge = (config = {}) => ({
  ...persist(),
  ...persist('0A0000000001', {}, { '|nextAID': 3, porch: 2 }),
  ...installed('homebridge-demo', 'DemoSwitch', 'accessory'),
  'node_modules/homebridge/package.json': { name: 'homebridge', version: '1.9.0', bin: {} },
  'accessories/cachedAccessories.0A0000000001': [cached],
  'persist/history.json': 'history',
  'homebridge.log': 'long',
  'config.json': {
    bridge: { name: 'Loft', username: '0E:11:22:33:44:55' },
    accessories: [desk],
    platforms: [{ platform: 'config' }, heat],
    ...config,
  },
});
const storage = () => join(places().dataDir, 'homebridge');
const pathsIn = async (folder) =>
  (await listPluginFiles(folder)).files.map(({ path }) => path).sort();

it('writes each block unchanged, copies what plugins keep, and makes nothing virtual', async () => {
  const { config, list } = await importing('homebridge', homebridge());
  expect(config).toMatchObject({ accessories: [], bridgeNames: { 2: 'Heating' } });
  expect(config.homebridge).toMatchObject({ pluginPath: [join(folder(), 'old/node_modules')] });
  expect([config.homebridge.accessories, config.homebridge.platforms]).toEqual([[desk], [heat]]);
  expect([list.get(DESK).source, list.get('porch').source]).toEqual([
    'homebridge-demo',
    'homebridge-heat',
  ]);
  const cache = 'accessories/cachedAccessories-Heat.0A0000000001';
  expect(await pathsIn(storage())).toEqual([cache, 'hap-bridge.json', 'persist/history.json']);
  expect(JSON.parse(readFileSync(join(storage(), cache), 'utf8'))).toEqual([cached]);

  const { processes } = await planProcesses(config.homebridge, places().dataDir);
  expect(processes).toMatchObject([
    { name: 'homebridge-heat', obstacle: 'homebridge-heat is not installed' },
    { name: 'homebridge-demo', plugins: [{ version: '1.0.0' }] },
  ]);
  expect(takeOverEntry(standIn(list.get('porch').description, ''), 2)).toMatchObject({
    bridge: 2,
    camera: { streams: 1 },
    services: [
      { type: 'Doorbell' },
      { type: 'MotionSensor', characteristics: { MotionDetected: {} } },
    ],
  });
});

it('takes only the blocks of the identities that are chosen', async () => {
  const { config } = await importing('homebridge', homebridge(), { deviceIds: [CHILD] });
  expect(config.homebridge).toMatchObject({ platforms: [heat], accessories: [] });
});

it.each([{ disabledPlugins: ['homebridge-demo'] }, { plugins: ['homebridge-heat'] }])(
  'keeps a plugin off that was off by %j',
  async (off) => {
    const { config } = await importing('homebridge', homebridge(off));
    expect(config.homebridge.disabledPlugins).toEqual(['homebridge-demo']);
  },
);

it('brings plugins into an earlier import, in the place of what is still virtual', async () => {
  await importing('hap-nodejs', homebridge());
  const { configFile } = places();
  const own = '  - id: mine # stays\n    services: [{ type: Switch }]\n';
  writeFileSync(configFile, readFileSync(configFile, 'utf8') + own);
  const request = {
    ...places(),
    software: 'homebridge',
    path: join(folder(), 'old'),
    deviceIds: [],
    note() {},
  };
  expect((await importPlugins(request)).added.replaced).toEqual(['Desk']);
  const text = readFileSync(configFile, 'utf8');
  const { config } = await loadConfig(configFile);
  expect(config.accessories.map(({ id }) => id)).toEqual(['mine']);
  expect([config.homebridge.accessories, config.homebridge.platforms]).toEqual([[desk], [heat]]);
  expect(text).toContain(own);
  await importPlugins(request);
  expect(readFileSync(configFile, 'utf8')).toBe(text);
});

it("backs up and restores the plugins' files, and refuses one outside their folder", async () => {
  await importing('homebridge', homebridge());
  mkdirSync(join(storage(), 'node_modules'));
  writeFileSync(join(storage(), 'node_modules/code.js'), '');
  const text = await createBackup(fileStore(places().dataDir), places().configFile);
  expect(JSON.parse(text).version).toBe(2);
  const backup = await decodeBackup(Buffer.from(text), 'backup');
  await restoreBackup(backup, places('next'));
  expect(await pathsIn(join(places('next').dataDir, 'homebridge'))).toEqual(
    await pathsIn(storage()),
  );

  const stray = [{ path: '../config.yaml', executable: false, content: new Uint8Array() }];
  const forged = Buffer.from(encodeBackup({ ...backup, homebridgeFiles: stray }));
  await expect(decodeBackup(forged, 'backup')).rejects.toThrow('outside their folder');
});

it('gives a process to each plugin, group and further instance of a platform', async () => {
  lay({ ...homebridge(), ...installed('homebridge-heat', 'Heat', 'platform') });
  const namesWith = async (groups) => {
    const section = {
      pluginPath: 'old',
      groups,
      platforms: [heat, { platform: 'Heat' }],
      accessories: [desk, { ...desk, name: 'Bed' }],
    };
    const config = await configOf(JSON.stringify({ homebridge: section }));
    const { processes } = await planProcesses(config.homebridge, places().dataDir);
    return processes.map(({ name, blocks }) => `${name} ${blocks.length}`);
  };
  const further = 'homebridge-heat:0A0000000001 1';
  expect(await namesWith(undefined)).toEqual([further, 'homebridge-heat 1', 'homebridge-demo 2']);
  expect(await namesWith('all')).toEqual([further, 'homebridge-group:all 3']);
  expect(await namesWith({ small: ['DemoSwitch'] })).toEqual([
    further,
    'homebridge-heat 1',
    'homebridge-group:small 2',
  ]);
});

it("keeps a plugin's change to config.json until the user changes that setting", async () => {
  const blocks = (more) => ({
    platforms: [{ platform: 'Cloud', token: 'first', ...more }],
    accessories: [],
  });
  const seen = async (config) => {
    await writeConfigJson(folder(), config);
    return withPluginsEdits(folder(), listBlocks(config))[0].block;
  };
  await seen(blocks());
  const file = join(folder(), 'config.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('first', 'renewed'));
  expect(await seen(blocks({ poll: 5 }))).toEqual({ platform: 'Cloud', token: 'renewed', poll: 5 });
  expect(await seen(blocks({ token: 'second' }))).toEqual({ platform: 'Cloud', token: 'second' });
});

/** Puts an `npm` on the PATH that lists what it is asked for, and fails. */
function failingNpm() {
  const asked = join(folder(), 'asked');
  const script = `#!/bin/sh\nfor last; do :; done\necho "$last" >> '${asked}'\nexit 1\n`;
  writeFileSync(join(folder(), 'npm'), script, { mode: 0o755 });
  vi.stubEnv('PATH', folder());
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    vi.unstubAllEnvs();
    log.mockRestore();
  });
  return () => readFileSync(asked, 'utf8').trim().split('\n');
}

it('installs past a plugin that fails, and does not ask npm for one that came from a file', async () => {
  await importing('homebridge', {
    ...homebridge({ accessories: [desk, { accessory: 'Mine', name: 'Own' }] }),
    ...installed('homebridge-mine', 'Mine', 'accessory'),
    'package.json': { dependencies: { 'homebridge-demo': '^1', 'homebridge-mine': 'file:../m' } },
  });
  rmSync(join(folder(), 'old'), { recursive: true });
  const asked = failingNpm();
  const { configFile: config, dataDir } = places();
  await expect(install([], { config, dataDir })).rejects.toThrow(
    'homebridge-mine is not installed. Run "hap-bridge install PATH-OF-ITS-PACKAGE"',
  );
  expect(asked()).toEqual(['homebridge-heat@latest', 'homebridge-demo@1.0.0']);
});

it('names a taken port of a block while the bridge is stopped, but not that of a device', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address();
  const platforms = [
    { platform: 'Hooks', webhook_port: String(port), report: port, _bridge: { port } },
    { platform: 'Hub', host: 'localhost', port, listenPort: port, doors: [{ httpPort: port }] },
    { platform: 'homebridge-off.Off', port },
  ];
  const homebridge = { platforms, disabledPlugins: ['homebridge-off'] };
  const findings = await checkPorts(await configOf(JSON.stringify({ homebridge })), folder());
  expect(findings.filter(({ level }) => level === 'warning').map(({ message }) => message)).toEqual(
    ['[0].webhook_port', '[1].listenPort', '[1].doors[0].httpPort'].map(
      (key) => `The port ${port} of homebridge.platforms${key} is taken by another program`,
    ),
  );
});

it('does not take the accessories of a plugin for missing when it joins a group', async () => {
  await importing('homebridge', homebridge());
  const { configFile: config, dataDir } = places();
  writeFileSync(config, `${readFileSync(config, 'utf8')}  groups: all\n`);
  await forget([], { config, dataDir });
  const list = await fileStore(dataDir).read(ACCESSORY_LIST, accessoryListFormat);
  expect(list.get(DESK).description).toBeDefined();
});
