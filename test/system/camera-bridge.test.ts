// One bridge's cameras, with real ffmpegs. Streams that must last half a minute start first, on a
// server in this process, and run while the other tests do.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Accessory } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { addCamera, ffmpegMedia } from '@hapstack/camera';
import { memoryStore } from '@hapstack/storage';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { bridgeHome, eventually, pairWith } from '../tools/bridge.js';
import { decodePitch, decodeVideo, describePicture } from '../tools/camera/decoder.js';
import { childrenOf, ffmpegsOf, processOf, startCameras } from '../tools/camera/home.js';
import { CHALLENGE, isLoggedIn, startRtspCamera } from '../tools/camera/rtsp-camera.mjs';
import { streamServices, Viewer } from '../tools/camera/viewer.mjs';
import { NO_RESPONSE } from '../tools/home-app.js';
import { RawClient } from '../tools/raw-client.mjs';

const PASSWORD = 'hunter#2@home';
const folder = mkdtempSync(join(tmpdir(), 'hapstack-'));
const [clip, still] = ['a clip.mp4', 'still.jpg'].map((name) => join(folder, name));
const ffmpeg = (words, ...rest) =>
  execFileSync('ffmpeg', ['-v', 'error', ...words.split(' '), ...rest]);
const cleanUps = [() => rmSync(folder, { recursive: true })];
let rtsp: Awaited<ReturnType<typeof startRtspCamera>>;
let lasting: Record<string, Viewer>;

beforeAll(async () => {
  const input = '-f lavfi -i testsrc2=s=320x180:r=15 -f lavfi -i sine=660';
  ffmpeg(`${input} -t 3 -c:v libx264 -profile:v main -bf 0 -g 10 -c:a aac`, clip);
  ffmpeg(`${input} -frames:v 1`, still);
  rtsp = await startRtspCamera(clip, { password: PASSWORD, tracks: ['v', 'a'] });
  cleanUps.push(rtsp.close);

  const accessory = new Accessory({ id: 'lasting', name: 'Lasting' });
  const camera = addCamera(accessory, { media: ffmpegMedia({ source: clip }), streams: 3 });
  const server = await serve(accessory, { address: '127.0.0.1', store: memoryStore() });
  const { port, setupCode } = server;
  const client = await RawClient.verified(port, await RawClient.pair(port, setupCode));
  const services = await streamServices(client, 'Lasting');
  const [silent, idle, reporting] = await Promise.all(
    services.map((one) => Viewer.open(client, one)),
  );
  lasting = { silent, idle, reporting };
  cleanUps.push(camera.close, () => server.close());
  for (const viewer of [silent, idle, reporting]) {
    cleanUps.push(() => viewer.close());
    expect(await viewer.setUp()).toBe('success');
  }
  expect([await silent.start({ reports: false }), await reporting.start()]).toEqual([0, 0]);
});

afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

async function startHttpCamera(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://admin:${encodeURIComponent(PASSWORD)}@127.0.0.1:${server.address().port}`;
}

const isFree = (viewer) => eventually(async () => expect(await viewer.status()).toBe('available'));
const steps = ({ packets }, key) =>
  new Set(packets.slice(1).map((packet, at) => packet[key] - packets[at][key]));

/** The hashes of the clip's frames, which only a copy keeps. */
const clipFrames = () =>
  String(ffmpeg('-i', clip, '-an', '-f', 'framemd5', '-')).match(/[0-9a-f]{32}$/gm);

it('streams the test pattern to two viewers at once, and tells a third that it is busy', async () => {
  const { bridge, viewer, watch, app } = await startCameras({ porch: { source: 'test-pattern' } });
  const first = await watch('porch');
  const second = await watch('porch', { height: 240, sampleRate: 24_000, packetTime: 60 }, 1);
  for (const index of [0, 1]) {
    const third = await viewer('porch', index);
    expect([await third.status(), await third.setUp()]).toEqual(['in use', 'busy']);
  }
  expect(
    await Promise.all([
      decodeVideo(first),
      decodeVideo(second),
      decodePitch(first),
      decodePitch(second, 24_000),
    ]),
  ).toMatchObject([
    { size: '320x180', distinct: 10 },
    { size: '320x240', distinct: 10 },
    expect.closeTo(440, -1),
    expect.closeTo(440, -1),
  ]);

  expect(steps(first.audio, 'timestamp')).toEqual(new Set([16 * 20]));
  expect(steps(second.audio, 'timestamp')).toEqual(new Set([24 * 60]));
  const commandLines = ffmpegsOf(bridge).map(({ words }) => words.join(' '));
  const running = commandLines.length;
  for (const { packets, answered } of [first.video, first.audio]) {
    expect(packets.filter(({ ssrc, size }) => ssrc !== answered.ssrc || size > 1200)).toEqual([]);
    for (const encoding of ['base64', 'hex'])
      expect(commandLines + bridge.log).not.toContain(answered.key.toString(encoding).slice(0, 20));
  }

  expect(await first.end()).toBe(0);
  await eventually(() => expect(ffmpegsOf(bridge)).toHaveLength(running / 2));
  expect([await first.status(), await second.status()]).toEqual(['available', 'in use']);

  expect(await app.write({ 'porch.Mute': true })).toBe(0);
  const moreFrames = async () => {
    for (let frame = 0; frame < 5; frame++) await once(second.video, 'frame');
    return second.audio.packets.length;
  };
  expect(await moreFrames()).toBe(await moreFrames());
});

it('changes the size in mid-stream, and streams over IPv6', async () => {
  const { bridge, viewer } = await startCameras({
    porch: { source: 'test-pattern', audio: false },
  });
  const phone = await viewer('porch', 0, '::1');
  expect([await phone.setUp(), await phone.start()]).toEqual(['success', 0]);
  expect(await decodeVideo(phone)).toMatchObject({ size: '320x180' });
  const [{ pid }] = ffmpegsOf(bridge);
  expect(await phone.reconfigure({ width: 480, height: 270 })).toBe(0);
  await eventually(() => expect(processOf(pid)).toEqual([]));
  const from = phone.video.datagrams.length;
  expect(await decodeVideo(phone, from)).toMatchObject({ size: '480x270', distinct: 10 });
  expect(steps(phone.video, 'sequence')).toEqual(new Set([1]));
  expect(Math.min(...steps(phone.video, 'timestamp'))).toBeGreaterThanOrEqual(0);
  expect(phone.audio.packets).toEqual([]);
});

it('copies H.264 that fits, from RTSP and from a file, and transcodes the rest', async () => {
  const { bridge, watch, snapshot } = await startCameras({
    door: { source: rtsp.url },
    file: { source: clip },
  });
  const original = clipFrames();
  for (const name of ['door', 'file']) {
    const [large, small] = [await watch(name), await watch(name, { width: 160, height: 120 }, 1)];
    const [copied, scaled, pitch] = await Promise.all([
      decodeVideo(large),
      decodeVideo(small),
      decodePitch(large),
    ]);
    expect([copied.size, copied.distinct, scaled.size]).toEqual(['320x180', 10, '160x90']);
    expect(original).toEqual(expect.arrayContaining(copied.hashes));
    expect(pitch).toBeCloseTo(660, -1);
    expect([await large.end(), await small.end()]).toEqual([0, 0]);
  }
  expect(describePicture(await snapshot('door', 201, 333))).toBe('mjpeg 201x333');
  // The file's reader lingers, and RTSP needs no ffmpeg.
  await eventually(() => expect(ffmpegsOf(bridge)).toHaveLength(1));
});

it('keeps the pace of an MJPEG camera, which has no sound and no timestamps', async () => {
  const frames = [0, 1, 2].map((at) =>
    ffmpeg(`-ss ${at} -i`, clip, '-frames:v', '1', '-f', 'mjpeg', '-'),
  );
  let sent = 0;
  const source = await startHttpCamera((_, response) => {
    sent = 0;
    response.writeHead(200, { 'Content-Type': 'multipart/x-mixed-replace; boundary=frame' });
    const timer = setInterval(() => {
      sent++;
      frames.push(frames.shift());
      const head = `--frame\r\nContent-Type: image/jpeg\r\nContent-Length: ${frames[0].length}\r\n\r\n`;
      response.write(Buffer.concat([Buffer.from(head), frames[0], Buffer.from('\r\n')]));
    }, 200);
    response.on('close', () => clearInterval(timer));
  });
  const { watch } = await startCameras({ shed: { source } });
  const { video } = await watch('shed');
  const span = () => (video.packets.at(-1).timestamp - video.packets[0].timestamp) / 90_000;
  const { size, distinct } = await decodeVideo({ video });
  expect([size, distinct > 1]).toEqual(['320x180', true]);
  await eventually(() => expect(span()).toBeGreaterThan(2));
  // By ffmpeg's own guess of 25 a second, that would take 50 pictures.
  expect(sent).toBeLessThan(45);
});

it('opens a device once for two viewers and a snapshot', async () => {
  // There is no device to be had, so this ffmpeg plays one that is busy while another has it.
  const program = join(folder, 'ffmpeg-with-device');
  const script = `#!/bin/bash
    words="$*"; device='-f v4l2 -i /dev/video-none'
    [[ $words == *$device* ]] || exec ffmpeg "$@"
    exec flock -n -F "$0.lock" ffmpeg \${words/$device/-re -f lavfi -i testsrc2=s=320x240:r=15}`;
  writeFileSync(program, script, { mode: 0o755 });
  const { bridge, watch, snapshot } = await startCameras({
    desk: { source: '/dev/video-none', ffmpeg: program },
  });
  const [early, first] = await Promise.all([snapshot('desk'), watch('desk', { height: 240 })]);
  const second = await watch('desk', {}, 1);
  expect(await decodeVideo(first)).toMatchObject({ size: '320x240' });
  expect(await first.end()).toBe(0);
  expect(await decodeVideo(second)).toMatchObject({ size: '240x180' });
  const pictures = [early, await snapshot('desk', 64, 48)];
  expect(pictures.map(describePicture)).toEqual(['mjpeg 320x180', 'mjpeg 64x48']);
  expect(bridge.log).not.toContain('failed');

  process.kill(ffmpegsOf(bridge).find(({ words }) => words.includes('lavfi')).pid, 'SIGKILL');
  await bridge.logged(/the connection to .* failed: ffmpeg was ended by SIGKILL/);
  expect(await decodeVideo(second, second.video.datagrams.length)).toMatchObject({ distinct: 10 });
});

it('keeps a stream when ffmpeg or the source goes, and frees it when the controller does', async () => {
  const { bridge, watch, viewer } = await startCameras({ door: { source: rtsp.url, streams: 1 } });
  const bystander = await viewer('door');
  const phone = await watch('door', { width: 160, height: 90 });
  const encoder = () => ffmpegsOf(bridge).find(({ words }) => words.includes('libx264'));
  const killings = [
    [() => process.kill(encoder().pid, 'SIGKILL'), 'ffmpeg was ended by SIGKILL'],
    [rtsp.dropClients, /the connection to .* failed: (?!ffmpeg was ended)/],
  ];
  for (const [kill, line] of killings) {
    kill();
    await bridge.logged(line);
    const from = phone.video.datagrams.length;
    expect(await decodeVideo(phone, from)).toMatchObject({ size: '160x90', distinct: 10 });
  }
  expect(await bystander.status()).toBe('in use');
  phone.client.reset();
  await isFree(bystander);
  await eventually(() => expect(childrenOf(bridge)).toEqual([]));
});

it.each(['SIGTERM', 'SIGKILL', 'a new config'])('leaves no ffmpeg after %s', async (ending) => {
  const { bridge, home, watch } = await startCameras({ door: { source: rtsp.url } });
  await watch('door', { width: 160, height: 90 });
  await eventually(() => expect(ffmpegsOf(bridge)).toHaveLength(2));
  // An ffmpeg that waits for its source writes nothing, so no broken pipe ends it.
  rtsp.freeze();
  const children = ffmpegsOf(bridge);
  if (ending.startsWith('SIG')) await bridge.stop(ending);
  else home.save({ accessories: [{ id: 'door', camera: { source: 'test-pattern' } }] });
  await eventually(() => expect(children.flatMap(({ pid }) => processOf(pid))).toEqual([]));
});

it('shares one still image among sizes, and answers for others while a camera is slow', async () => {
  let downloads = 0;
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const url = await startHttpCamera(async ({ method, headers }, response) => {
    if (!isLoggedIn(method, headers.authorization, PASSWORD))
      return response.writeHead(401, { 'WWW-Authenticate': CHALLENGE }).end();
    downloads++;
    await released;
    response.end(readFileSync(still));
  });
  const { app, snapshot } = await startCameras(
    {
      door: { source: 'test-pattern', snapshot: `${url}/still.jpg` },
      porch: { source: 'test-pattern' },
    },
    [{ id: 'lamp', services: ['Switch'] }],
  );
  const pictures = [
    snapshot('door', 640, 360),
    snapshot('door', 100, 100),
    snapshot('door', 640, 360),
  ];
  await eventually(() => expect(downloads).toBe(1));
  expect([await app.write({ 'lamp.On': true }), await app.read('lamp.On')]).toEqual([0, true]);
  expect(describePicture(await snapshot('porch'))).toBe('mjpeg 320x180');
  release();
  const sizes = (await Promise.all(pictures)).map(describePicture);
  expect([downloads, ...sizes]).toEqual([1, 'mjpeg 640x360', 'mjpeg 100x100', 'mjpeg 640x360']);
});

it('fails for a camera that refuses or is silent, and logs its URL without the password', async () => {
  const silent = await startHttpCamera(() => {});
  const { bridge, viewer, snapshot } = await startCameras({
    refusing: { source: rtsp.url.replace('hunter', 'hunter0') },
    silent: { source: `${silent}/video?token=hunter3` },
  });
  const fail = async (name) => {
    const phone = await viewer(name);
    await phone.setUp();
    await phone.start();
    await isFree(phone);
  };
  const [, ...statuses] = await Promise.all([
    fail('refusing'),
    snapshot('refusing'),
    snapshot('silent'),
  ]);
  expect(statuses).toEqual([NO_RESPONSE, -70408]);
  for (const activity of ['stream', 'snapshot'])
    await bridge.logged(RegExp(`refusing: the ${activity} .*rtsp://admin:\\*+@127.*401`));
  await bridge.logged(/silent: the snapshot .*http:\/\/admin:\*+@127/);
  expect(bridge.log).not.toContain('hunter');
  await eventually(() => expect(childrenOf(bridge)).toEqual([]));
});

it('rings and reports motion from a source, also without ffmpeg, which check and doctor name', async () => {
  const from = (name) => ({ command: { watch: ['tail', '-F', join(folder, name)] } });
  for (const name of ['ring', 'motion']) writeFileSync(join(folder, name), '');
  const door = {
    id: 'door',
    camera: { source: 'test-pattern', ffmpeg: join(folder, 'no-ffmpeg') },
    services: [
      { type: 'Doorbell', characteristics: { ProgrammableSwitchEvent: from('ring') } },
      { type: 'MotionSensor', characteristics: { MotionDetected: from('motion') } },
    ],
  };
  const { app, home, bridge, snapshot, viewer } = await startCameras({}, [door]);
  const rings = await app.watch('door.ProgrammableSwitchEvent');
  expect(await snapshot('door')).toBe(NO_RESPONSE);
  const phone = await viewer('door');
  expect(await phone.setUp()).toBe('success');
  await phone.start();
  await isFree(phone);
  writeFileSync(join(folder, 'motion'), 'true\n');
  writeFileSync(join(folder, 'ring'), '0\n');
  await app.shows('door.MotionDetected', true);
  await eventually(() => expect(rings).toEqual([0]));
  const { services } = (await phone.client.accessories())[1];
  expect(services.filter(({ primary }) => primary).map(({ type }) => type)).toEqual(['121']);

  const missing = /Cameras need ffmpeg, and the program .*no-ffmpeg" was not found/;
  await bridge.logged(missing);
  const [check, doctor] = await Promise.all([home.run('check'), home.run('doctor')]);
  expect(check).toMatchObject({ status: 0, stderr: expect.stringMatching(missing) });
  expect(doctor.stdout).toMatch(missing);
});

it("serves the manual's first camera to the controller library", async () => {
  const manual = readFileSync(join(import.meta.dirname, '../../docs/cameras.md'), 'utf8');
  const home = bridgeHome(`setupCode: 031-45-154\n${/```yaml\n(.*?)```/s.exec(manual)[1]}`);
  const device = await pairWith(await home.start({ env: { HAPSTACK_MDNS: 'off' } }));
  const jpeg = await device.snapshot({ aid: 2, width: 480, height: 270 });
  expect(describePicture(jpeg)).toBe('mjpeg 480x270');
});

it('keeps sending reports past 30 seconds, and frees those who stay silent for as long', async () => {
  const { reporting, silent, idle } = lasting;
  const span = ({ reports }) => reports.at(-1).time - reports[0].time;
  await vi.waitFor(() => expect(span(reporting.audio)).toBeGreaterThan(33), 55_000);
  await Promise.all([isFree(silent), isFree(idle)]);
  expect(await reporting.status()).toBe('in use');
  for (const [track, clockRate, interval] of [
    [reporting.video, 90_000, 0.5],
    [reporting.audio, 16_000, 5],
  ]) {
    const { reports, answered, packets } = track;
    expect(reports.map(({ index }) => index)).toEqual([...reports.keys()]);
    expect(reports.length).toBeGreaterThan(span(track) / interval / 2);
    const [first, last] = [reports[0], reports.at(-1)];
    expect(last.ssrc).toBe(answered.ssrc);
    const sent = packets.slice(0, last.packets);
    expect(last.octets).toBe(sent.reduce((sum, { size }) => sum + size - 22, 0));
    expect((last.timestamp - first.timestamp) / clockRate / span(track)).toBeCloseTo(1, 0.5);
  }
  expect(await decodeVideo(reporting, reporting.video.datagrams.length)).toMatchObject({
    distinct: 10,
  });
});
