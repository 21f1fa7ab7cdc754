// A home on real Homebridge, and the same home after it has moved to hap-bridge.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { bridgeHome, eventually, SETUP_CODE } from '../bridge.js';
import { openHomeApp } from '../home-app.js';
import { RawClient } from '../raw-client.mjs';
import { connectAs } from '../served.js';
import { tempFolder } from '../temp-folder.js';

export const MAIN_BRIDGE = '0E:B0:00:00:00:01';
const PEERS = join(import.meta.dirname, '../../../.peers');

/** Real plugins call their clouds and search the network, so they run only where there is no way out. */
const isCutOff = () => !/^\S+\s+0{8}\s/m.test(readFileSync('/proc/net/route', 'utf8'));

/** Whether scripts/install-homebridge.mjs has installed this package, and it may run here. */
export const canRun = (name) =>
  existsSync(packageFolder(2, name)) && process.platform === 'linux' && isCutOff();

/** The block of a switch that turns itself off. homebridge-dummy has a major version for each Homebridge. */
export function dummyTimer(major) {
  if (major === 1) return { accessory: 'DummySwitch', name: 'Timer', time: 300 };
  const autoReset = { type: 'TIMEOUT', time: 300, units: 'MILLISECONDS' };
  return {
    platform: 'HomebridgeDummy',
    accessories: [{ id: 'timer', name: 'Timer', type: 'Switch', autoReset }],
  };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A package of this folder, or else one that scripts/install-homebridge.mjs has installed. */
export function packageFolder(major, name) {
  const own = join(import.meta.dirname, name);
  return existsSync(own) ? own : join(PEERS, `homebridge-${major}`, 'node_modules', name);
}

/** A folder with Homebridge and these plugins in its node_modules, as in the Debian package. */
export function installation(major, plugins) {
  const folder = tempFolder();
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['homebridge', ...plugins])
    symlinkSync(packageFolder(major, name), join(folder, 'node_modules', name));
  return folder;
}

/** Resolves once `count` servers listen, with the port of each by its name, which must be one word. */
export async function startHomebridge(storage, config, count = 1) {
  const bridge = { name: 'Attic', username: MAIN_BRIDGE, pin: SETUP_CODE, port: await freePort() };
  writeFileSync(join(storage, 'config.json'), JSON.stringify({ bridge, ...config }));
  const modules = join(storage, 'node_modules');
  const { bin } = JSON.parse(readFileSync(join(modules, 'homebridge/package.json'), 'utf8'));
  const flags = ['-U', storage, '-P', modules, '--strict-plugin-resolution', '-Q', '-T'];
  const child = spawn(process.execPath, [join(modules, 'homebridge', bin.homebridge), ...flags], {
    cwd: storage,
    detached: true,
  });
  const exited = once(child, 'exit');
  const kill = async () => {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL');
    await exited;
  };
  onTestFinished(kill);
  const old = {
    log: '',
    ports: {},
    /** It saves at once, and would then wait for five seconds. */
    async stop() {
      process.kill(-child.pid, 'SIGTERM');
      await eventually(() => expect(old.log).toMatch(/Got SIGTERM, shutting down Homebridge/));
      await new Promise((resolve) => setTimeout(resolve, 500));
      await kill();
    },
  };
  for (const output of [child.stdout, child.stderr])
    output.on('data', (text) => {
      old.log += text;
    });
  await eventually(() => {
    const lines = old.log.matchAll(/(\w+)(?: [\dA-F]{4})?\)? is running on port (\d+)/g);
    old.ports = Object.fromEntries([...lines].map(([, name, port]) => [name, Number(port)]));
    expect(Object.keys(old.ports), old.log).toHaveLength(count);
  });
  return old;
}

/** Pairs with each of its servers, and lists it. */
export async function pairAll({ ports }) {
  const paired = {};
  for (const [name, port] of Object.entries(ports)) {
    const identity = await RawClient.pair(port, SETUP_CODE);
    const client = await connectAs(port, identity);
    paired[name] = { identity, client, accessories: await client.accessories() };
  }
  return paired;
}

export async function statusOf(home) {
  return JSON.parse((await home.run('status', '--json')).stdout);
}

/** Imports and starts, with nothing edited but the web page's fixed port. */
export async function moveIn(storage) {
  const home = bridgeHome();
  const imported = await home.run('import', 'homebridge', storage);
  expect(imported).toMatchObject({ status: 0, stderr: '' });
  home.save(readFileSync(home.configFile, 'utf8').replace(/^web:\n( .*\n)*/m, ''));
  return { home, report: imported.stdout, bridge: await home.start() };
}

/** The text of every file in a folder but its node_modules, by its path. */
export function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === 'node_modules') return [];
    return entry.isDirectory() ? filesIn(path) : [[path, readFileSync(path, 'latin1')]];
  });
}

/** Leaves out what HAP forbids: a permission `null`, an integer's step below 1, a valid value out of range. */
function factsOf({ perms, format, unit, minValue, maxValue, minStep, maxDataLen, ...rest }) {
  const [low, high] = rest['valid-values-range'] ?? [0, -1];
  const listed =
    rest['valid-values'] ?? Array.from({ length: high - low + 1 }, (_, at) => low + at);
  const valid = listed.filter((value) => !(value < minValue || value > maxValue));
  const step = format !== 'float' && minStep < 1 ? undefined : minStep;
  return [
    perms.filter(Boolean).toSorted(),
    format,
    unit,
    minValue,
    maxValue,
    step,
    maxDataLen,
    valid.toSorted(),
  ];
}

/** A line for each service and characteristic, with its ids, type and properties. A bridge's own are left out. */
export function databaseOf(accessories) {
  const isBridge = accessories.length > 1;
  const lines = accessories.flatMap(({ aid, services }) =>
    services
      .filter(({ type }) => type !== 'A2' && !(isBridge && aid === 1))
      .flatMap(({ iid, type, primary = false, hidden = false, linked = [], characteristics }) => [
        `${aid}.${iid} ${type.toUpperCase()} primary ${primary} hidden ${hidden} linked ${linked.toSorted()}`,
        ...characteristics.map(
          (one) =>
            `${aid}.${one.iid} ${one.type.toUpperCase()} in ${iid}: ${factsOf(one).join(' ')}`,
        ),
      ]),
  );
  return lines.sort();
}

/** Connects to each of our servers with the pairing from Homebridge, once it lists the same as that did. */
export async function expectSameDatabases(home, paired) {
  const servers = {};
  for (const [name, { identity, accessories }] of Object.entries(paired)) {
    await eventually(async () => {
      const { port } = (await statusOf(home)).servers.find((one) => one.name === name);
      const client = await connectAs(port, identity);
      expect(databaseOf(await client.accessories())).toEqual(databaseOf(accessories));
      servers[name] = { client, app: await openHomeApp({ port }, identity) };
    });
  }
  return servers;
}

export function allUp(home) {
  return eventually(async () => {
    const { sources, unavailable } = await statusOf(home);
    expect([...sources.filter(({ state }) => state !== 'up'), ...unavailable]).toEqual([]);
  });
}
