// What the bridge adds to ffmpeg: its CPU while it relays a copied 1080p stream, and the time to
// the first whole frame beside an ffmpeg that sends SRTP by itself.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startRtspCamera } from 'hapstack-test-tools/camera/rtsp-camera.mjs';
import { streamServices, Viewer } from 'hapstack-test-tools/camera/viewer.mjs';
import { RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { machine, mediansOf, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startProgram } from '../programs.mjs';

const [seconds = 60, rounds = 9] = process.argv.slice(2).map(Number);
const WARM_UP = 5000;
const TARGET = 5;
const FULL = { width: 1920, height: 1080, frameRate: 30 };
const setupCode = '031-45-154';
const words = (text) => text.split(' ');

const clip = join(folder, 'clip.mp4');
execFileSync('ffmpeg', [
  ...words('-v error -f lavfi -i testsrc2=s=1920x1080:r=30 -f lavfi -i sine -t 4 -c:a aac'),
  ...words('-c:v libx264 -preset ultrafast -g 30 -b:v 4M -maxrate 4M -bufsize 4M'),
  clip,
]);
const rtsp = await startRtspCamera(clip, { password: 'password', tracks: ['v', 'a'] });
process.on('exit', rtsp.close);

const port = await freePort();
const sources = { rtsp: rtsp.url, file: clip };
const accessories = Object.entries(sources).map(([id, source]) => ({ id, camera: { source } }));
const config = save('config.json', JSON.stringify({ port, setupCode, accessories }));
const { child: bridge } = await startProgram(
  process.execPath,
  [
    ...['--require', join(import.meta.dirname, '../usage-probe.cjs'), BRIDGE_PROGRAM],
    ...['start', '--config', config, '--data-dir', join(folder, 'data')],
  ],
  /is listening/,
);
const client = await RawClient.verified(port, await RawClient.pair(port, setupCode));
const viewerOf = async (name) => Viewer.open(client, (await streamServices(client, name))[0]);

/** Gives what ends the stream. */
async function throughBridge(viewer, { size }) {
  assert.equal(await viewer.setUp(), 'success');
  assert.equal(await viewer.start(size), 0);
  return () => viewer.end();
}

/** The same input and encoders, with the keys on the command line. */
function ffmpegAlone(viewer, { input, video }) {
  const output = (track) => {
    track.answered = track.master;
    const keys = Buffer.concat([track.master.key, track.master.salt]).toString('base64');
    const { port } = track.socket.address();
    return words(
      `-srtp_out_suite AES_CM_128_HMAC_SHA1_80 -srtp_out_params ${keys} -f rtp srtp://127.0.0.1:${port}?rtcpport=${port}&pkt_size=1200`,
    );
  };
  const args = [
    ...[...input, ...words(`-map 0:v ${video}`), ...output(viewer.video)],
    ...[...words('-map 0:a -c:a libopus -ar 16000 -ac 1 -b:a 24k'), ...output(viewer.audio)],
  ];
  const child = spawn('ffmpeg', args, { stdio: 'ignore' });
  return () => child.kill('SIGKILL') && once(child, 'close');
}

/** Milliseconds from the first request. A live camera is joined at the same point between key frames. */
async function firstFrame(start, job) {
  const viewer = await viewerOf(job.name);
  await (job.name === 'rtsp' ? rtsp.keyFrame() : pause(200));
  const began = performance.now();
  const arrival = once(viewer.video, 'frame', { signal: AbortSignal.timeout(20_000) });
  const [stop, time] = await Promise.all([
    start(viewer, job),
    arrival.then(() => performance.now() - began),
  ]);
  await stop();
  viewer.close();
  return time;
}

async function relayCost() {
  const viewer = await viewerOf('rtsp');
  const stop = await throughBridge(viewer, { size: FULL });
  async function sample() {
    bridge.send('usage');
    const [{ usage }] = await once(bridge, 'message');
    return { ...usage, at: performance.now(), count: viewer.video.packets.length };
  }
  await pause(WARM_UP);
  const before = await sample();
  await pause(seconds * 1000);
  const after = await sample();
  await stop();
  viewer.close();
  const packets = viewer.video.packets.slice(before.count, after.count);
  const elapsed = after.at - before.at;
  return {
    'Mbit/s': short(packets.reduce((sum, { size }) => sum + size, 0) / elapsed / 125),
    'frames/s': short((1000 * new Set(packets.map(({ timestamp }) => timestamp)).size) / elapsed),
    "bridge's CPU, % of a core": short((100 * (after.cpuMs - before.cpuMs)) / elapsed),
    target: TARGET,
  };
}

const file = { name: 'file', input: ['-re', '-i', clip] };
const jobs = {
  'RTSP, copied': {
    name: 'rtsp',
    input: [...words('-rtsp_transport tcp -i'), rtsp.url],
    size: FULL,
    video: '-c:v copy',
  },
  'file, copied': { ...file, size: FULL, video: '-c:v copy' },
  'file, transcoded to 720p': {
    ...file,
    size: { width: 1280, height: 720, frameRate: 30 },
    video: '-s 1280x720 -c:v libx264 -preset ultrafast -tune zerolatency -b:v 299k',
  },
};

console.log(`A 1080p camera with a key frame each second, on ${machine}`);
console.table({ [`relay for ${seconds} s`]: await relayCost() });
const rows = {};
for (const [title, job] of Object.entries(jobs)) {
  const contenders = [ffmpegAlone, throughBridge];
  const [alone, ours] = await mediansOf(contenders, rounds, (start) => firstFrame(start, job));
  const ratio = short(ours / alone);
  rows[title] = { 'ffmpeg alone, ms': short(alone), 'hap-bridge, ms': short(ours), ratio };
}
console.log(`Time to the first frame, as the median of ${rounds}`);
console.table(rows);
process.exit();
