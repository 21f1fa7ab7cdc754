// Secure Video with four 1080p RTSP cameras whose video is copied: what they cost while armed, how
// soon a hub has the prebuffer beside HAP-NodeJS, and the bridge's memory over many clips.
import assert from 'node:assert/strict';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { CameraRecordingManagement } from '@hapstack/accessory-model';
import { openHub } from '@hapstack/camera/controller';
import { Controller } from '@hapstack/controller';
import { openDataStream } from '@hapstack/data-stream/controller';
import { memoryStore } from '@hapstack/storage';
import { startRtspCamera } from 'hapstack-test-tools/camera/rtsp-camera.mjs';
import { machine, mediansOf, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startProgram } from '../programs.mjs';

const [seconds = 12, clips = 200] = process.argv.slice(2).map(Number);
const ROUNDS = 21;
/** Two key frames, so that the prebuffer is full. */
const WARM_UP = 9000;
const OPEN = { target: 'controller', type: 'ipcamera.recording', streamId: 1 };
const code = '031-45-154';

const film = join(folder, 'film.mp4');
const making = `-v error -f lavfi -i testsrc2=s=1920x1080:r=30 -f lavfi -i sine=r=48000 -t 4 -c:a aac
  -c:v libx264 -preset ultrafast -g 120 -sc_threshold 0 -b:v 4M -maxrate 4M -bufsize 4M`;
execFileSync('ffmpeg', [...making.split(/\s+/), film]);
const rtsp = await startRtspCamera(film, { password: 'password', tracks: ['v', 'a'] });
process.on('exit', rtsp.close);

const port = await freePort();
const accessories = ['a', 'b', 'c', 'd'].map((id) => ({
  id,
  name: `Camera ${id}`,
  camera: { source: rtsp.url, recording: true },
  services: [{ type: 'MotionSensor' }],
}));
const config = save('config.json', JSON.stringify({ port, setupCode: code, accessories }));
const { child: bridge } = await startProgram(
  process.execPath,
  [
    ...['--require', join(import.meta.dirname, '../usage-probe.cjs'), BRIDGE_PROGRAM],
    ...['start', '--config', config, '--data-dir', join(folder, 'data')],
  ],
  /is listening/,
);
const controller = await Controller.open({ store: memoryStore(), transports: ['ip'] });

async function armedHubsAt(port) {
  const device = await controller.pair(`127.0.0.1:${port}`, { code, alias: String(port) });
  const hubs = [];
  for (const { aid } of await device.services(CameraRecordingManagement)) {
    const hub = await openHub(device, { aid });
    await hub.select();
    await hub.setMode('record');
    hubs.push(hub);
  }
  return { device, hubs, aid: hubs[0].aid };
}

async function usage() {
  bridge.send('usage');
  return (await once(bridge, 'message'))[0].usage;
}

/** The CPU time of a process's descendants, from Linux's ticks of 10 ms. */
function descendantsMs(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
  return children.reduce((sum, child) => {
    const fields = readFileSync(`/proc/${child}/stat`, 'utf8').split(') ')[1].split(' ');
    return sum + 10 * (Number(fields[11]) + Number(fields[12])) + descendantsMs(child);
  }, 0);
}

async function armedCost(hubs, sound) {
  for (const hub of hubs) await hub.setSound(sound);
  await pause(WARM_UP);
  const sample = async () => [(await usage()).cpuMs, descendantsMs(bridge.pid)];
  const before = await sample();
  await pause(seconds * 1000);
  const [own, ffmpeg] = (await sample()).map((ms, at) => (ms - before[at]) / seconds / 10);
  return { bridge: short(own), ffmpeg: short(ffmpeg), 'in all': short(own + ffmpeg), target: 15 };
}

/** Milliseconds from `open` until the initialization and 4 s of prebuffer, one fragment, are here. */
async function openToPrebuffer({ device, aid }) {
  const stream = await openDataStream(device, { aid });
  const began = performance.now();
  await new Promise((resolve, reject) => {
    const data = ({ packets: [{ metadata }] }) =>
      metadata.dataSequenceNumber === 2 && metadata.isLastDataChunk && resolve();
    stream.addProtocol('dataSend', { events: { data } });
    stream.request('dataSend', 'open', OPEN).catch(reject);
  });
  const time = performance.now() - began;
  await stream.send('dataSend', 'close', { streamId: 1, reason: 0 });
  await stream.request('control', 'hello');
  stream.close();
  return time;
}

async function shortClip(hub) {
  const segments = [];
  for await (const segment of hub.clip()) if (segments.push(segment) === 2) break;
  return Buffer.concat(segments);
}

/** It has no camera to read, and sends the bytes of one of our clips from a file. */
async function startPeer(clip) {
  const program = import.meta.resolve('hapstack-test-tools/camera/hap-nodejs-recorder.mjs');
  const settings = { dataDir: join(folder, 'peer'), code, clip: save('clip.mp4', clip) };
  const peer = fork(fileURLToPath(program), [JSON.stringify(settings)], { execArgv: [] });
  const port = await new Promise((resolve) =>
    peer.on('message', ({ port }) => port && resolve(port)),
  );
  return armedHubsAt(port);
}

async function memoryOverClips(hubs) {
  const row = {};
  for (let done = -clips / 2; done <= clips; done++) {
    if (done >= 0 && done % (clips / 4) === 0) row[`after ${done}`] = short((await usage()).rssMb);
    await shortClip(hubs.at(done % hubs.length));
  }
  return row;
}

async function stalledHub({ device, aid, hubs }) {
  const stream = await openDataStream(device, { aid });
  await stream.request('dataSend', 'open', OPEN);
  stream.pause();
  const began = performance.now();
  const samples = [];
  do {
    samples.push((await usage()).rssMb);
    await pause(500);
    assert.ok(samples.length < 120, 'the camera stayed busy');
  } while (!(await shortClip(hubs[0]).catch((error) => assert.equal(error.code, 'BUSY'))));
  return {
    'rise, MB': short(Math.max(...samples) - samples[0]),
    'free again after, s': short((performance.now() - began) / 1000),
  };
}

console.log(`Four 1080p cameras of 4 Mbit/s with a key frame every 4 s, on ${machine}`);
const ours = await armedHubsAt(port);
console.log(`Armed, in % of a core over ${seconds} s`);
console.table({
  silent: await armedCost(ours.hubs, false),
  'with sound': await armedCost(ours.hubs, true),
});

const clip = await shortClip(ours.hubs[0]);
const [own, peer] = await mediansOf([ours, await startPeer(clip)], ROUNDS, openToPrebuffer);
console.log(
  `From open to the prebuffer of ${short(clip.length / 1e6)} MB, as the median of ${ROUNDS}`,
);
console.table([
  {
    'hap-bridge, ms': short(own),
    'HAP-NodeJS, ms': short(peer),
    ratio: short(own / peer),
    target: 200,
  },
]);

console.log(`The bridge's resident MB over ${clips} clips, after ${clips / 2} to warm up`);
console.table([await memoryOverClips(ours.hubs)]);
console.log('A hub that stops reading');
console.table([await stalledHub(ours)]);
process.exit();
