// The cameras that people own, and what their shared reader gives beside live video.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { ffmpegMedia } from '@hapstack/camera';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { decodePitch, decodeVideo, describePicture, pitchOf } from '../tools/camera/decoder.js';
import { childrenOf, startCameras } from '../tools/camera/home.js';
import { hasMediaMtx, startMediaMtx } from '../tools/camera/mediamtx.mjs';
import { probe } from '../tools/camera/probe.js';
import { startRtspCamera } from '../tools/camera/rtsp-camera.mjs';
import { selfSigned } from '../tools/certificate.js';
import { NO_RESPONSE } from '../tools/home-app.js';

const PASSWORD = 'hunter#2@home';
const folder = mkdtempSync(join(tmpdir(), 'hapstack-'));
const file = (name) => join(folder, name);
const ffmpeg = (words, input) =>
  execFileSync('ffmpeg', ['-v', 'error', ...words.split(' ')], {
    cwd: folder,
    input,
    maxBuffer: 1 << 26,
  });
const hashesOf = (name) => String(ffmpeg(`-i ${name} -an -f framemd5 -`)).match(/[0-9a-f]{32}$/gm);
const isCopyOf = (name, { hashes }) => hashes.every((hash) => hashesOf(name).includes(hash));
const PICTURE = 'mjpeg 320x180';
let jpeg: Buffer;

beforeAll(() => {
  const input = '-f lavfi -i testsrc2=s=320x180:r=15 -f lavfi -i sine=660 -t 2';
  ffmpeg(`${input} -c:v libx264 -bf 0 -g 10 -c:a aac plain.mp4`);
  ffmpeg(`${input} -c:v libx264 -bf 0 -g 10 -c:a pcm_alaw -ar 8000 g711.mkv`);
  ffmpeg(`${input} -an -c:v libx264 -bf 2 -g 10 b-frames.mp4`);
  ffmpeg(`${input} -c:v libx265 -x265-params log-level=none:bframes=0:keyint=10 -c:a aac hevc.mp4`);
  ffmpeg(`${input} -an -s 1280x720 -c:v libx264 -preset ultrafast -g 10 large.mp4`);
  jpeg = ffmpeg('-i plain.mp4 -frames:v 1 -f mjpeg -');
});
afterAll(() => rmSync(folder, { recursive: true }));

async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

async function rtspCamera(name, options) {
  const camera = await startRtspCamera(file(name), { password: PASSWORD, ...options });
  onTestFinished(camera.close);
  return camera;
}

/** Writes the parts in turn, again and again. */
function repeat(stream, parts, interval = 100) {
  let at = 0;
  const timer = setInterval(() => stream.write(parts[at++ % parts.length]), interval);
  stream.on('close', () => clearInterval(timer));
}

describe.skipIf(!hasMediaMtx)('MediaMTX', () => {
  async function mediaMtx(names, options) {
    const files = Object.fromEntries(names.map((name) => [name.split('.')[0], file(name)]));
    const server = await startMediaMtx(folder, files, { password: PASSWORD, ...options });
    onTestFinished(server.close);
    return server;
  }

  it.each(['tcp', 'udp'])(
    'serves four viewers and a snapshot on one connection, over %s',
    async (transport) => {
      const server = await mediaMtx(['plain.mp4', 'hevc.mp4'], { transport });
      const { bridge, watch, snapshot } = await startCameras({
        door: { source: server.url('plain'), streams: 4 },
        yard: { source: server.url('hevc') },
      });
      const viewers = await Promise.all([0, 1, 2, 3].map((index) => watch('door', {}, index)));
      expect(isCopyOf('plain.mp4', await decodeVideo(viewers[3]))).toBe(true);
      expect(await decodePitch(viewers[0])).toBeCloseTo(660, -1);
      expect(describePicture(await snapshot('door'))).toBe(PICTURE);
      expect(server.readers('plain')).toEqual([transport.toUpperCase()]);

      // H.265 is read by ffmpeg, which is not given the password as an argument.
      const other = await watch('yard');
      expect(await decodeVideo(other)).toMatchObject({ size: '320x180', distinct: 10 });
      expect(describePicture(await snapshot('yard'))).toBe(PICTURE);
      expect(server.readers('hevc')).toEqual([transport.toUpperCase()]);
      expect(
        childrenOf(bridge)
          .flatMap(({ words }) => words)
          .join(' '),
      ).not.toContain('hunter');
    },
  );

  it('is trusted over TLS as `ca` and `verify` say', async () => {
    const [tls, other] = [selfSigned(), selfSigned()];
    const server = await mediaMtx(['g711.mkv', 'hevc.mp4'], { tls });
    const source = server.tlsUrl('g711');
    const cameras = {
      usual: { source },
      pinned: { source, ca: tls.cert },
      hevc: { source: server.tlsUrl('hevc') },
      pinnedHevc: { source: server.tlsUrl('hevc'), ca: tls.cert },
      strict: { source, verify: true },
      wrong: { source, ca: other.cert },
    };
    const { bridge, snapshot, watch } = await startCameras(cameras);
    const pictures = await Promise.all(Object.keys(cameras).map((name) => snapshot(name)));
    expect(pictures.slice(4)).toEqual([NO_RESPONSE, NO_RESPONSE]);
    expect(
      pictures.slice(0, 4).map(({ length }) => length > 0),
      bridge.log,
    ).not.toContain(false);
    await bridge.logged(/strict: .*self.signed certificate/);
    expect(await decodePitch(await watch('pinned'))).toBeCloseTo(660, -1);
  });
});

it('answers a start before a sleeping camera does, and sends its video when it wakes', async () => {
  let wake = () => {};
  const asleep = new Promise((resolve) => {
    wake = resolve;
  });
  const camera = await rtspCamera('plain.mp4', { asleep, listsSound: true });
  const { viewer } = await startCameras({ door: { source: camera.url } });
  const phone = await viewer('door');
  expect([await phone.setUp(), await phone.start(), await phone.status()]).toEqual([
    'success',
    0,
    'in use',
  ]);
  wake();
  expect(isCopyOf('plain.mp4', await decodeVideo(phone))).toBe(true);
});

it('gives a new viewer the held frames, and stays connected with `keepOpen`', async () => {
  const camera = await rtspCamera('plain.mp4');
  const { viewer } = await startCameras({ door: { source: camera.url, keepOpen: true } });
  await eventually(() => expect(camera.plays()).toBe(1));
  camera.dropClients();
  await eventually(() => expect(camera.plays()).toBe(2));
  const phone = await viewer('door');
  await phone.setUp();
  await camera.keyFrame();
  await camera.keyFrame();
  camera.freeze();
  await Promise.all([once(phone.video, 'frame'), phone.start()]);
  expect(camera.plays()).toBe(2);
});

it('chooses between the main stream and the sub-stream, and transcodes B-frames', async () => {
  const [main, sub, reordered] = await Promise.all(
    ['large.mp4', 'plain.mp4', 'b-frames.mp4'].map((name) => rtspCamera(name)),
  );
  const { watch } = await startCameras({
    door: { source: main.url, subSource: sub.url },
    yard: { source: reordered.url },
  });
  const phone = await watch('door');
  expect(isCopyOf('plain.mp4', await decodeVideo(phone))).toBe(true);
  expect([main.plays(), sub.plays()]).toEqual([0, 1]);
  await phone.reconfigure({ width: 1280, height: 720 });
  await eventually(() => expect(main.plays()).toBe(1));
  expect(await decodeVideo(phone, phone.video.datagrams.length)).toMatchObject({
    size: '1280x720',
  });

  const { video } = await watch('yard');
  expect(isCopyOf('b-frames.mp4', await decodeVideo({ video }))).toBe(false);
  const times = video.packets.map(({ timestamp }) => timestamp);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

it('reads the odd answers of HTTP cameras', async () => {
  const sha256 = (text) => createHash('sha256').update(text).digest('hex');
  const raw = await listen(
    createServer((socket) =>
      socket.once('data', (request) => {
        if (String(request).includes('/still')) {
          socket.write('HTTP/1.1 200 OK\nContent-Type: image/jpeg\nConnection: close\n\n');
          return socket.end(jpeg);
        }
        socket.write(
          'HTTP/1.1 200 OK\r\nContent-Type: multipart/x-mixed-replace;boundary=frame\r\n\r\n',
        );
        const head = `Content-Type: image/jpeg\r\nContent-Length: ${jpeg.length}\r\n\r\n`;
        repeat(socket, [head, jpeg, '\r\n--frame\r\n'], 30);
      }),
    ),
  );
  const { cert, key } = selfSigned();
  const digest = await listen(
    createHttpsServer(
      { cert: readFileSync(cert), key: readFileSync(key) },
      ({ url, headers }, answer) => {
        const field = (name) => RegExp(`\\b${name}="?([^",]*)`).exec(headers.authorization)?.[1];
        const secret = sha256(`admin:camera:${PASSWORD}`);
        const proof = [secret, '4711', field('nc'), field('cnonce'), 'auth', sha256(`GET:${url}`)];
        if (field('response') === sha256(proof.join(':'))) return answer.end(jpeg);
        const challenge = 'Digest realm="camera", qop="auth", nonce="4711", algorithm=SHA-256';
        answer.writeHead(401, { 'WWW-Authenticate': challenge }).end();
      },
    ),
  );
  const login = `https://admin:${encodeURIComponent(PASSWORD)}@${digest}/picture?size=1`;
  const cameras = {
    unmeasured: { source: 'test-pattern', snapshot: `http://${raw}/still` },
    still: { source: `http://${raw}/still` },
    boundless: { source: `http://${raw}/video` },
    digest: { source: 'test-pattern', snapshot: login, ca: cert },
    digestSource: { source: login },
  };
  const { bridge, snapshot, watch } = await startCameras(cameras);
  const [first, ...others] = await Promise.all(Object.keys(cameras).map((name) => snapshot(name)));
  expect(describePicture(first)).toBe(PICTURE);
  expect(bridge.log).not.toContain('failed');
  for (const picture of others) expect(first.equals(picture)).toBe(true);
  for (const name of ['still', 'boundless'])
    expect(await decodeVideo(await watch(name))).toMatchObject({ size: '320x180' });
});

it('reads streams, playlists and files through ffmpeg, also where listed sound never comes', async () => {
  ffmpeg('-stream_loop 9 -i plain.mp4 -c copy -f hls -hls_time 2 -hls_list_size 0 list.m3u8');
  const whole = ffmpeg('-stream_loop 19 -i plain.mp4 -c:v copy -c:a mp2 -f mpegts -');
  const packets = Array.from({ length: whole.length / 188 }, (_, at) =>
    whole.subarray(188 * at, 188 * at + 188),
  );
  const mute = packets.filter((packet) => (packet.readUInt16BE(1) & 0x1fff) !== 0x101);
  const parts = Array.from({ length: mute.length / 100 }, (_, at) =>
    Buffer.concat(mute.slice(100 * at, 100 * at + 100)),
  );
  const { cert, key } = selfSigned();
  const serve = ({ url }, answer) => {
    if (url === '/live') return repeat(answer, parts, 150);
    const bytes = readFileSync(file(url));
    answer.writeHead(200, { 'Content-Length': bytes.length }).end(bytes);
  };
  const http = await listen(createHttpServer(serve));
  const https = await listen(
    createHttpsServer({ cert: readFileSync(cert), key: readFileSync(key) }, serve),
  );
  const tcp = await listen(createServer((socket) => repeat(socket, [jpeg], 20)));
  const cameras = {
    mute: { source: `http://${http}/live` },
    playlist: { source: `https://admin:hunter2@${https}/list.m3u8`, ca: cert },
    stored: { source: `http://${http}/g711.mkv` },
    bare: { source: `tcp://${tcp}` },
  };
  const { bridge, watch } = await startCameras(cameras);
  const decoded = Object.keys(cameras).map(async (name) => decodeVideo(await watch(name)));
  for (const video of await Promise.all(decoded)) expect(video).toMatchObject({ size: '320x180' });
  expect(
    childrenOf(bridge)
      .flatMap(({ words }) => words)
      .join(' '),
  ).not.toContain('hunter');
});

it('uses a hardware encoder whose trial works', async () => {
  // There is no such hardware, so this ffmpeg runs libx264 in its place, and says so.
  const program = file('ffmpeg-with-nvenc');
  const script = `#!/bin/bash
    words="$*"; hardware='h264_nvenc -preset p2 -tune ll -delay 0'
    [[ $words == *h264_nvenc*pipe:1 && $words != *color=s=640* ]] && touch "$0.used"
    set -f; exec ffmpeg \${words/$hardware/libx264 -tune zerolatency}`;
  writeFileSync(program, script, { mode: 0o755 });
  const camera = { source: file('b-frames.mp4'), ffmpeg: program };
  const { watch } = await startCameras({ soft: { ...camera, hardware: false }, hard: camera });
  for (const name of ['soft', 'hard']) {
    expect(await decodeVideo(await watch(name))).toMatchObject({ size: '320x180' });
    expect(existsSync(`${program}.used`)).toBe(name === 'hard');
  }
});

it('finds motion in the picture, and knows nothing while there is none', async () => {
  const [dark, lit, visited] = ['', ',eq=brightness=0.1', ',drawbox=20:20:60:100:white:fill'].map(
    (change) => ffmpeg(`-f lavfi -i smptebars=s=320x180${change} -frames:v 1 -f mjpeg -`),
  );
  const scene = [dark];
  const server = createHttpServer((_, answer) => repeat(answer, scene));
  const source = `http://${await listen(server)}/video`;
  const { app } = await startCameras({ door: { source, motion: true } });
  await app.shows('door.MotionDetected', false);
  const events = await app.watch('door.MotionDetected');
  scene[0] = lit;
  await pause(1000);
  expect(events).toEqual([]);
  scene[0] = visited;
  await app.shows('door.MotionDetected', true);
  server.close().closeAllConnections();
  await app.shows('door.MotionDetected', NO_RESPONSE);
});

it("passes a viewer's voice to a command, and to an ONVIF back channel", async () => {
  ffmpeg('-f lavfi -i sine=880 -t 1.5 -ar 16000 -c:a libopus -b:a 24k -vbr off voice.ogg');
  const voice = ffmpeg('-i voice.ogg -map 0 -c copy -f data -');
  const camera = await rtspCamera('plain.mp4');
  const { watch } = await startCameras({
    door: { source: camera.url, talkBack: 'onvif' },
    yard: { source: camera.url, talkBack: { command: ['dd', 'bs=640', `of=${file('heard')}`] } },
  });
  const phones = [await watch('door'), await watch('yard')];
  // At a constant 24 kbit/s, 20 ms are 60 bytes.
  for (let at = 0; 60 * at < voice.length; at++, await pause(5))
    for (const { audio } of phones)
      audio.speak(voice.subarray(60 * at, 60 * at + 60), at, 320 * at);

  const g711 = () => Buffer.concat(camera.heard.map((packet) => packet.subarray(12)));
  await eventually(() => expect(g711().length).toBeGreaterThan(8000));
  expect(new Set(camera.heard.map((packet) => packet[1] & 0x7f))).toEqual(new Set([0]));
  expect(pitchOf(ffmpeg('-f mulaw -ar 8000 -i - -f s16le -', g711()), 8000)).toBeCloseTo(880, -1);
  await eventually(() => expect(readFileSync(file('heard')).length).toBeGreaterThan(32_000));
  expect(pitchOf(readFileSync(file('heard')), 16_000)).toBeCloseTo(880, -1);
});

describe('fragmented MP4', () => {
  const video = { width: 320, height: 180, frameRate: 15, profile: 'high', level: '4.0' };
  const settings = {
    ...{ prebuffer: 1000, fragmentLength: 1000 },
    video: { ...video, bitRate: 500, keyFrameInterval: 1000 },
    audio: { sampleRate: 32_000, channels: 1, bitRate: 48 },
  };

  async function save(name, count, segmentsOf) {
    const ending = new AbortController();
    const segments = [];
    for await (const segment of segmentsOf(ending.signal))
      if (segments.push(segment) === count) break;
    ending.abort();
    writeFileSync(file(name), Buffer.concat(segments));
    return probe(file(name));
  }

  it.concurrent.each([
    ['plain.mp4', true, true],
    ['g711.mkv', false, true],
    ['b-frames.mp4', true, false],
    ['large.mp4', true, false],
  ])('of %s with sound %s is recorded, and copied: %s', async (name, sound, copies) => {
    const media = ffmpegMedia({ source: file(name), ffmpeg: process.env.CAMERA_FFMPEG });
    const output = `clip-${name}.mp4`;
    const tracks = await save(output, 6, (signal) =>
      media.arm({ ...settings, sound }, signal).clip(signal),
    );
    expect(tracks).toMatchObject({
      video: { codec: 'h264', size: '320x180' },
      audio: { codec: 'aac' },
    });
    expect(Math.abs((tracks.audio.frames * 1024) / 32_000 - tracks.video.frames / 15)).toBeLessThan(
      1.1,
    );
    expect(hashesOf(name).includes(hashesOf(output).at(-1))).toBe(copies);
    const samples = ffmpeg(`-i ${output} -f s16le -`);
    if (name === 'plain.mp4')
      expect(pitchOf(samples.subarray(64_000), 32_000)).toBeCloseTo(660, -1);
    else expect(samples.every((byte) => byte === 0)).toBe(true);
  });

  it.each(['plain.mp4', 'hevc.mp4'])('of %s is played for a browser', async (name) => {
    const media = ffmpegMedia({ source: file(name), ffmpeg: process.env.CAMERA_FFMPEG });
    expect(await save(`page-${name}`, 11, (signal) => media.play(video, signal))).toEqual({
      video: { codec: 'h264', size: '320x180', frames: 10 },
    });
  });
});
