// Secure Video from end to end: the bridge with an RTSP camera, and hapctl as the hub.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, SETUP_CODE } from '../tools/bridge.js';
import { probe } from '../tools/camera/probe.js';
import { startRtspCamera } from '../tools/camera/rtsp-camera.mjs';
import { hapctl } from '../tools/hapctl.js';
import { tempFolder } from '../tools/temp-folder.js';

const words = (text) => text.split(/\s+/);

/** The film is a clock: its grey rises by one each half second. This gives each picture's second. */
function secondsIn(file) {
  const greys = execFileSync('ffmpeg', [
    ...['-v', 'error', '-i', file],
    ...words('-an -s 2x2 -pix_fmt yuv420p -f rawvideo -'),
  ]);
  return [...greys].filter((_, at) => at % 6 === 0).map((grey) => (grey - 16) / 2);
}

function loudnessOf(file) {
  const sound = execFileSync('ffmpeg', ['-v', 'error', '-i', file, ...words('-vn -f s16le -')]);
  return Array.from({ length: sound.length / 2 }, (_, at) => sound.readInt16LE(2 * at)).reduce(
    (a, b) => Math.max(a, b),
  );
}

it('a clip shows the moment of motion and the time before it, with sound only if that is on', async () => {
  const folder = tempFolder();
  const film = join(folder, 'film.mp4');
  const making = `-v error -f lavfi -i color=s=32x18:r=15,geq=16+2*T:128:128 -f lavfi -i sine -t 100 -c:a aac
    -s 320x180 -c:v libx264 -preset ultrafast -g 15`;
  execFileSync('ffmpeg', [...words(making), film]);
  const rtsp = await startRtspCamera(film, { password: 'password', tracks: ['v', 'a'] });
  onTestFinished(rtsp.close);
  const MotionDetected = { value: false, resetAfter: '1s', http: { webhook: 'motion' } };
  const porch = {
    id: 'porch',
    name: 'Porch',
    camera: { source: rtsp.url, recording: true },
    services: [{ type: 'MotionSensor', characteristics: { MotionDetected } }],
  };
  const home = bridgeHome({
    port: 51_901,
    webhooks: { port: 51_902, secret: 'open-sesame-1234' },
    accessories: [porch],
  });
  const bridge = await home.start();
  const ctl = hapctl();
  await ctl.json('pair', `127.0.0.1:${bridge.port}`, '--code', SETUP_CODE, '--as', 'home');

  async function secondNow() {
    const { file } = await ctl.json(
      'record',
      'home',
      '--seconds',
      '1',
      '-o',
      join(folder, 'now.mp4'),
    );
    return secondsIn(file).at(-1);
  }
  async function clipOfMotion(saving) {
    // The prebuffer has to fill.
    const armedAt = await secondNow();
    await pause(4000);
    await eventually(async () => expect(await secondNow()).toBeGreaterThan(armedAt + 5));
    const before = await secondNow();
    await fetch('http://127.0.0.1:51902/motion?secret=open-sesame-1234&value=true');
    const { status, stdout } = await saving.done;
    expect(status).toBe(0);
    const { file } = JSON.parse(stdout);
    expect(probe(file)).toMatchObject({
      video: { codec: 'h264', size: '320x180' },
      audio: { codec: 'aac' },
    });
    const seconds = secondsIn(file);
    expect(seconds[0]).toBeLessThan(before - 2);
    expect(seconds.at(-1)).toBeGreaterThan(before + 2);
    return file;
  }
  async function startSaving(...flags) {
    const saving = ctl.start('clips', 'home', '-o', folder, '--count', '1', '--json', ...flags);
    await saving.says('stderr', 'Ctrl-C');
    return saving;
  }

  expect(loudnessOf(await clipOfMotion(await startSaving()))).toBe(0);

  // The bridge is armed again by what it has stored, and hapctl waits through the outage.
  const saving = await startSaving('--sound');
  await bridge.stop();
  await home.start();
  expect(loudnessOf(await clipOfMotion(saving))).toBeGreaterThan(1000);
}, 120_000);
