// Five plugins on real Homebridge and on hap-bridge: memory, a read of the whole home while one
// getter takes five seconds, and the time until a write reaches its plugin. Linux only.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { findIds, RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { machine, median, mediansOf, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startProgram } from '../programs.mjs';

const major = process.argv[2] ?? '1';
const setupCode = '031-45-154';
const ARRIVAL = '7D3A41C0-52E6-4B18-9F07-1C6E8B20A301';
/** V8 gives back what the start has left over within this. */
const SETTLING = 30_000;
const WRITES = 300;

execFileSync(
  process.execPath,
  [join(import.meta.dirname, '../../scripts/install-homebridge.mjs'), '--plugins'],
  { stdio: 'inherit' },
);
const peers = join(import.meta.dirname, `../../.peers/homebridge-${major}/node_modules`);
const modules = join(folder, 'node_modules');
mkdirSync(modules);
symlinkSync(join(import.meta.dirname, 'homebridge-timing'), join(modules, 'homebridge-timing'));
for (const name of ['', '-dummy', '-http-webhooks', '-camera-ffmpeg', '-tplink-smarthome'])
  symlinkSync(join(peers, `homebridge${name}`), join(modules, `homebridge${name}`));

async function blocks(extra = () => ({})) {
  const lights = Array.from({ length: 20 }, (_, at) => ({ id: `lamp${at}`, name: `Lamp ${at}` }));
  const all = [
    major === '1'
      ? { accessory: 'DummySwitch', name: 'Timer' }
      : {
          platform: 'HomebridgeDummy',
          accessories: [{ id: 'timer', name: 'Timer', type: 'Switch' }],
        },
    { accessory: 'Timing', name: 'Timing' },
    {
      platform: 'HttpWebHooks',
      webhook_port: String(await freePort()),
      cache_directory: 'hooks',
      lights,
    },
    {
      platform: 'Camera-ffmpeg',
      videoProcessor: 'ffmpeg',
      cameras: [{ name: 'Porch', videoConfig: { source: '-f lavfi -i testsrc' } }],
    },
    { platform: 'TplinkSmarthome', name: 'Kasa', broadcast: '127.0.0.1' },
  ].map((block, index) => ({ ...block, ...extra(index) }));
  return {
    platforms: all.filter((one) => one.platform),
    accessories: all.filter((one) => one.accessory),
  };
}

async function startHomebridge(name, number, hasChildren) {
  const username = (index) => `0E:BE:00:00:0${number}:0${index}`;
  const bridge = { name, username: username(9), pin: setupCode, port: await freePort() };
  const cwd = join(folder, name);
  mkdirSync(cwd);
  const config = await blocks((index) => hasChildren && { _bridge: { username: username(index) } });
  save(`${name}/config.json`, JSON.stringify({ bridge, ...config }));
  const { bin } = JSON.parse(readFileSync(join(modules, 'homebridge/package.json')));
  const words = [
    join(modules, 'homebridge', bin.homebridge),
    '-U',
    cwd,
    '-P',
    modules,
    '--strict-plugin-resolution',
  ];
  const child = spawn(process.execPath, words, {
    cwd,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => process.kill(-child.pid, 'SIGKILL'));
  let log = '';
  await new Promise((resolve, reject) => {
    child.on('exit', () => reject(new Error(`Homebridge ended: ${log}`)));
    child.stdout.on('data', (text) => {
      log += text;
      if (log.match(/is running on port/g)?.length === (hasChildren ? 6 : 1)) resolve();
    });
  });
  return { pid: child.pid, port: bridge.port };
}

async function startBridge(name, config) {
  const file = save(`${name}.json`, JSON.stringify({ name, setupCode, ...config }));
  const words = [BRIDGE_PROGRAM, 'start', '--config', file, '--data-dir', join(folder, name)];
  const listening = /is listening on port (\d+)/;
  const { child, log } = await startProgram(process.execPath, words, listening);
  return { pid: child.pid, port: Number(listening.exec(log)[1]) };
}

/** The resident MiB of a process and all below it. */
function memoryOf(pid) {
  const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
  return children.reduce((sum, child) => sum + memoryOf(child), own);
}

async function connect({ port }) {
  const client = await RawClient.verified(port, await RawClient.pair(port, setupCode));
  const accessories = (await client.accessories()).slice(1);
  assert.equal(accessories.length, 23);
  const readable = accessories.flatMap(({ aid, services }) =>
    services
      .flatMap(({ characteristics }) => characteristics)
      .flatMap(({ iid, perms }) => (perms.includes('pr') ? { aid, iid } : [])),
  );
  return { client, readable, arrival: findIds(accessories, ARRIVAL)[0] };
}

async function timeRead({ client, readable }) {
  const began = performance.now();
  const { characteristics } = (await client.read(readable)).json;
  assert.equal(characteristics.filter((one) => 'value' in one).length, readable.length);
  return performance.now() - began;
}

/** All processes share the monotonic clock. */
async function timeWrite({ client, arrival }) {
  await pause(10);
  const began = process.hrtime.bigint();
  const [{ value }] = (await client.write([{ ...arrival, value: 'now', r: true }])).json
    .characteristics;
  return Number(BigInt(value) - began) / 1e6;
}

const single = await startHomebridge('single', 1, false);
const children = await startHomebridge('children', 2, true);
const idle = await startBridge('idle', { accessories: [] });
const apart = await startBridge('apart', { homebridge: await blocks() });
const grouped = await startBridge('grouped', {
  homebridge: { ...(await blocks()), groups: 'all' },
});
await pause(SETTLING);
const [ofSingle, ofChildren, ofIdle, ofApart, ofGrouped] = [
  single,
  children,
  idle,
  apart,
  grouped,
].map(({ pid }) => memoryOf(pid));

const contenders = [await connect(apart), await connect(single)];
const reads = [[], []];
for (let round = 0; round < 3; round++)
  for (const [index, contender] of contenders.entries())
    reads[index].push(await timeRead(contender));
const [ourWrite, theirWrite] = await mediansOf(contenders, WRITES, timeWrite);

const row = (ours, theirs, target) => ({
  ours: short(ours),
  Homebridge: short(theirs),
  share: short(ours / theirs),
  target,
});
console.log(`Homebridge ${major}, ${contenders[0].readable.length} values. ${machine}`);
console.table({
  'Read of the whole home (ms)': row(median(reads[0]), median(reads[1]), 'share under 0.05'),
  'The slowest of three (ms)': row(
    Math.max(...reads[0]),
    Math.max(...reads[1]),
    'share under 0.05',
  ),
  'A write reaches its plugin (ms)': row(ourWrite, theirWrite, 'at most 2 ms more'),
  'Memory, beside child bridges (MiB)': row(ofApart, ofChildren, 'share at most 1'),
  'Memory grouped, beside one and our idle bridge (MiB)': row(
    ofGrouped,
    ofSingle + ofIdle,
    'share at most 1',
  ),
});
process.exit();
