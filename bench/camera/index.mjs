// A 1080p RTSP camera with a key frame every 4 s: how soon a viewer has its first whole frame and a
// snapshot, beside homebridge-camera-ffmpeg, and what the open camera costs.
// It needs Homebridge: node scripts/install-homebridge.mjs
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startRtspCamera } from 'hapstack-test-tools/camera/rtsp-camera.mjs';
import { streamServices, Viewer } from 'hapstack-test-tools/camera/viewer.mjs';
import { RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { machine, median, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startProgram } from '../programs.mjs';

const seconds = Number(process.argv[2] ?? 12);
/** Milliseconds after a key frame, spread evenly, at which a viewer comes. */
const PHASES = [400, 1200, 2000, 2800, 3600];
const FULL = { width: 1920, height: 1080, frameRate: 30 };
const setupCode = '031-45-154';
const words = (text) => text.split(' ');

const clip = join(folder, 'clip.mp4');
execFileSync('ffmpeg', [
  ...words(
    '-v error -f lavfi -i testsrc2=s=1920x1080:r=30 -f lavfi -i sine -t 4 -c:a aac -ar 16000',
  ),
  ...words('-c:v libx264 -preset superfast -bf 0 -g 120 -b:v 4M -maxrate 4M -bufsize 4M'),
  clip,
]);
const rtsp = await startRtspCamera(clip, { password: 'password', tracks: ['v', 'a'] });
process.on('exit', rtsp.close);

async function connect(port) {
  const client = await RawClient.verified(port, await RawClient.pair(port, setupCode));
  return { client, services: await streamServices(client, 'Porch') };
}

async function startBridge() {
  const port = await freePort();
  const camera = { source: rtsp.url, keepOpen: true, streams: 4 };
  const accessories = [{ id: 'porch', name: 'Porch', camera }];
  const config = save('config.json', JSON.stringify({ port, setupCode, accessories }));
  const args = [BRIDGE_PROGRAM, 'start', '--config', config, '--data-dir', join(folder, 'data')];
  const { child } = await startProgram(process.execPath, args, /is listening/);
  return { pid: child.pid, ...(await connect(port)) };
}

async function startHomebridge() {
  const peers = join(import.meta.dirname, '../../.peers/homebridge-1/node_modules');
  const plugins = join(folder, 'node_modules');
  mkdirSync(plugins);
  symlinkSync(join(peers, 'homebridge-camera-ffmpeg'), join(plugins, 'homebridge-camera-ffmpeg'));
  const bridge = {
    name: 'Peer',
    username: '0E:BE:00:00:00:01',
    pin: setupCode,
    port: await freePort(),
  };
  const videoConfig = { source: `-rtsp_transport tcp -i ${rtsp.url}`, vcodec: 'copy' };
  const cameras = [{ name: 'Porch', unbridge: false, videoConfig }];
  const platforms = [{ platform: 'Camera-ffmpeg', videoProcessor: 'ffmpeg', cameras }];
  save('config.json', JSON.stringify({ bridge, platforms }));
  const args = [
    join(peers, '.bin/homebridge'),
    '-U',
    folder,
    '-P',
    plugins,
    '--strict-plugin-resolution',
  ];
  const child = spawn(process.execPath, args, {
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => process.kill(-child.pid, 'SIGKILL'));
  for await (const [text] of on(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) }))
    if (String(text).includes('is running on port')) break;
  return connect(bridge.port);
}

/** Gives the viewer once its first whole frame has come. */
async function watch({ client, services }, index = 0) {
  const viewer = await Viewer.open(client, services[index]);
  const arrival = once(viewer.video, 'frame', { signal: AbortSignal.timeout(20_000) });
  assert.equal(await viewer.setUp(), 'success');
  const started = viewer.start(FULL);
  await arrival;
  return async function leave() {
    assert.equal(await started, 0);
    await viewer.end();
    viewer.close();
  };
}

async function snapshot({ client, services }) {
  const { aid } = services[0][120];
  const wanted = { aid, 'resource-type': 'image', 'image-width': 640, 'image-height': 360 };
  assert.equal((await client.request('POST', '/resource', wanted)).status, 200);
}

/** The median and the worst, in milliseconds. Two snapshots are too far apart to share a picture. */
async function time(action, server, phases = PHASES) {
  const times = [];
  for (const phase of phases) {
    await rtsp.keyFrame();
    await pause(phase);
    const began = performance.now();
    const leave = await action(server);
    times.push(performance.now() - began);
    await leave?.();
  }
  return { median: median(times), worst: Math.max(...times) };
}

/** In hundredths of a second, with that of all its children. */
function cpuOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [...fields.slice(11, 15).map(Number), ...children.map(cpuOf)].reduce((a, b) => a + b);
}

async function shareOfCore({ pid }) {
  const before = cpuOf(pid);
  await pause(seconds * 1000);
  return short((cpuOf(pid) - before) / seconds);
}

const ours = await startBridge();
const frame = await time(watch, ours);
const still = await time(
  snapshot,
  ours,
  PHASES.filter((_, at) => at % 2 === 0),
);
const unwatched = await shareOfCore(ours);
const leavers = await Promise.all([0, 1, 2, 3].map((index) => watch(ours, index)));
const connections = rtsp.plays();
for (const leave of leavers.slice(1)) await leave();
const watched = await shareOfCore(ours);
await leavers[0]();

const peer = await startHomebridge();
const peerFrame = await time(
  watch,
  peer,
  PHASES.filter((_, at) => at % 2 === 0),
);
const peerStill = await time(snapshot, peer, [PHASES[2]]);

const row = (own, other, target) => ({
  'hap-bridge, ms': short(own.median),
  'at worst': short(own.worst),
  target,
  'homebridge-camera-ffmpeg, ms': short(other.median),
  ratio: short(own.median / other.median),
});
console.log(`A 1080p camera of 4 Mbit/s with a key frame every 4 s, on ${machine}`);
console.table({
  'First whole frame': row(frame, peerFrame, 150),
  Snapshot: row(still, peerStill, 200),
});
console.table({
  'Connections to the camera, with four viewers': { measured: connections, target: 1 },
  'Open and unwatched, % of a core': { measured: unwatched, target: 3 },
  'With one viewer, sound included, % of a core': { measured: watched },
});
process.exit();
