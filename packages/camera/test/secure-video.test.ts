import { once } from 'node:events';
import {
  Accessory,
  CameraOperatingMode,
  CameraRecordingManagement,
  Doorbell,
  Microphone,
  MotionSensor,
} from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { openDataStream } from '@hapstack/data-stream/controller';
import { memoryStore } from '@hapstack/storage';
import { serveForTest } from 'hapstack-test-tools/served.ts';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { openHub, watchCamera } from '../src/controller/index.js';
import { Queue } from '../src/flow.js';
import { addCamera } from '../src/index.js';
import { bytes, hex, rtp } from './bytes.js';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
afterEach(() => vi.useRealTimers());

/** A camera whose clips are `init`, `before`, and then whatever is pushed to `live()`. */
function porch(options = { recording: true }) {
  const accessory = new Accessory({ id: 'porch', name: 'Porch' });
  const motion = accessory.addService(MotionSensor).characteristics.MotionDetected;
  const picture = async () => Uint8Array.of(1);
  let live = new Queue();
  const clip = (signal) => {
    const queue = new Queue();
    live = queue;
    for (const text of ['init', 'before']) queue.push(Buffer.from(text));
    signal.addEventListener('abort', () => queue.end());
    return queue;
  };
  const media = {
    capture: vi.fn(picture),
    resize: picture,
    stream: vi.fn(({ opened, signal }) => opened() ?? once(signal, 'abort')),
    arm: vi.fn(() => ({ clip })),
  };
  const camera = addCamera(accessory, { media, ...options });
  const armedWith = () => media.arm.mock.calls.find(([, signal]) => !signal.aborted)?.[0];
  return { accessory, motion, media, camera, armedWith, live: () => live };
}

async function paired(parts = porch()) {
  const store = memoryStore();
  const { server } = await serveForTest(parts.accessory, { store });
  const controller = await Controller.open({ store: memoryStore(), transports: ['ip'] });
  onTestFinished(() => controller.close());
  const device = await controller.pair(`127.0.0.1:${server.port}`, { code: server.setupCode });
  return { ...parts, store, server, device };
}

async function withHub({ armed = true } = {}) {
  const parts = await paired();
  const hub = await openHub(parts.device);
  if (armed) await hub.select().then(() => hub.setMode('record'));
  return { ...parts, hub };
}

/** A clip whose first two segments have been taken. */
async function begun(clip) {
  const segments = clip[Symbol.asyncIterator]();
  const next = async () => String((await segments.next()).value);
  expect([await next(), await next()]).toEqual(['init', 'before']);
  return segments;
}

test('offers what HAP-NodeJS encodes, links its services, and fails the read of no selection', async () => {
  const resolutions = [{ width: 1920, height: 1080, frameRate: 30 }];
  const { device } = await paired(porch({ recording: { resolutions } }));
  const { characteristics, linked } = await device.service(CameraRecordingManagement);
  const read = async (name) => hex(await characteristics[name].read());
  expect(await read('SupportedCameraRecordingConfiguration')).toBe(
    '0104a00f000002080100000000000000030b01010002060104a00f0000',
  );
  expect(await read('SupportedAudioRecordingConfiguration')).toBe(
    '010e0101000209010101020100030103',
  );
  expect(await read('SupportedVideoRecordingConfiguration')).toMatch(/030b010280070202380403011e$/);
  expect(linked.map(({ type }) => type).sort()).toEqual(['129', '85']);
  await expect(read('SelectedCameraRecordingConfiguration')).rejects.toMatchObject({
    status: -70402,
  });
});

test('a selection, as worked out by hand, arms the media once, and nonsense is refused', async () => {
  const { device, hub, media, armedWith } = await withHub({ armed: false });
  const selected = (await device.service(CameraRecordingManagement)).characteristics
    .SelectedCameraRecordingConfiguration;
  const selection = `011d 0104a00f0000 02080100000000000000 030b01010002060104a00f0000
    0224 010100 0212 010101 020102 030420030000 0404a00f0000 030b01020005 0202d002 03010f
    0314 010100 020f 010101 020100 030103 040440000000`;
  await hub.setMode('record');
  for (const _ of [1, 2]) await selected.write(bytes(selection));
  expect(media.arm).toHaveBeenCalledOnce();
  expect(armedWith()).toEqual({
    prebuffer: 4000,
    fragmentLength: 4000,
    video: {
      width: 1280,
      height: 720,
      frameRate: 15,
      profile: 'main',
      level: '4.0',
      bitRate: 800,
      keyFrameInterval: 4000,
    },
    audio: { sampleRate: 32_000, channels: 1, bitRate: 64 },
    sound: false,
  });
  for (const bad of ['', '0100', selection.replace('0314 010100', '0314 010101')])
    await expect(selected.write(bytes(bad))).rejects.toMatchObject({ status: -70410 });
  expect(await selected.read()).toEqual(new Uint8Array(bytes(selection)));
});

test('`open` is refused with the right reason', async () => {
  const { device, hub } = await withHub({ armed: false });
  const stream = await openDataStream(device);
  const open = (change) =>
    stream
      .request('dataSend', 'open', {
        target: 'controller',
        type: 'ipcamera.recording',
        streamId: 0,
        ...change,
      })
      .then(
        ({ status }) => status,
        ({ status, details }) => [status, details.status],
      );
  expect(await open({ type: 'other' })).toEqual([6, 5]);
  expect(await open()).toEqual([6, 1]);
  await hub.setMode('record');
  expect(await open()).toEqual([6, 9]);
  await hub.select();
  expect(await open()).toBe(0);
  expect(await open({ streamId: 1 })).toEqual([6, 2]);
  await expect(begun(hub.clip())).rejects.toMatchObject({ code: 'BUSY' });
  stream.close();
  await until(() => begun(hub.clip()));
});

test('a clip arrives whole, and a new selection waits for its end', async () => {
  const { hub, camera, live, armedWith } = await withHub();
  const segments = await begun(hub.clip());
  await hub.select({ height: 720 });
  const large = Buffer.alloc(2 * 262_144 + 1, 'fragment');
  live().push(large);
  expect(large.equals((await segments.next()).value)).toBe(true);
  expect([camera.recording.state, armedWith().video.height]).toEqual(['recording', 1080]);
  await segments.return();
  expect(camera.recording).toEqual({ state: 'armed', lastClip: expect.any(Date) });
  expect(armedWith().video.height).toBe(720);
});

test.each([
  ['off', { snapshot: false, stream: false, clip: false, sensor: false }],
  ['detect', { snapshot: false, stream: false, clip: false, sensor: true }],
  ['stream', { snapshot: true, stream: true, clip: false, sensor: true }],
  ['record', { snapshot: true, stream: true, clip: true, sensor: true }],
])('in the mode %s', async (mode, expected) => {
  const { device, hub, motion, armedWith } = await withHub();
  await hub.setMode(mode);
  const works = (attempt) =>
    attempt.then(
      () => true,
      () => false,
    );
  expect(await hub.mode()).toBe(mode);
  expect(armedWith() !== undefined).toBe(expected.clip);
  expect({
    snapshot: await works(device.snapshot()),
    stream: await works(watchCamera(device).then((view) => view.close())),
    clip: await works(begun(hub.clip())),
    sensor: motion.service.characteristics.StatusActive.value,
  }).toEqual(expected);
});

test('turning the camera off ends a stream, a clip and a snapshot that are under way', async () => {
  const { accessory, device, hub, media, camera, armedWith } = await withHub();
  const view = await watchCamera(device);
  const segments = await begun(hub.clip());
  media.capture.mockImplementation(async () => {
    await accessory.getService(CameraOperatingMode).set({ HomeKitCameraActive: 0 });
    return Uint8Array.of(1);
  });
  await expect(device.snapshot()).rejects.toMatchObject({ status: -70412 });
  await expect(segments.next()).rejects.toThrow('not allowed');
  expect([camera.viewers, media.stream.mock.lastCall[0].signal.aborted, armedWith()]).toEqual([
    0,
    true,
    undefined,
  ]);
  await expect(watchCamera(device)).rejects.toThrow('turned off');
  await view.close();
});

test.each([
  ['the recording switch', ({ hub }) => hub.setSound(false)],
  ['the microphone', ({ accessory }) => accessory.getService(Microphone).set({ Mute: true })],
])('turning sound off by %s ends a clip with sound, and silences streams', async (_, turnOff) => {
  const parts = await withHub();
  const { device, hub, media, armedWith } = parts;
  const frames = (await watchCamera(device)).frames();
  const { sendAudio } = media.stream.mock.lastCall[0];
  const say = (byte) => sendAudio(Buffer.concat([rtp(), Buffer.of(byte)]));
  const heard = async () => (await frames.next()).value.data.at(-1);
  say(1);
  expect(await heard()).toBe(1);
  await hub.setSound(true);
  expect(armedWith().sound).toBe(true);
  const segments = await begun(hub.clip());
  await turnOff(parts);
  await expect(segments.next()).rejects.toThrow('not allowed');
  expect(armedWith().sound).toBe(false);
  say(2);
  await hub.setSound(true);
  await parts.accessory.getService(Microphone).set({ Mute: false });
  say(3);
  expect(await heard()).toBe(3);
  await frames.return();
});

test('each kind of snapshot obeys its own switch', async () => {
  const { device } = await paired();
  await (await device.service(CameraOperatingMode)).write({ PeriodicSnapshotsActive: 0 });
  const statusOf = (reason) =>
    device.snapshot({ reason }).then(
      () => 0,
      ({ status }) => status,
    );
  expect(await Promise.all([undefined, 'periodic', 'event'].map(statusOf))).toEqual([
    -70401, -70412, 0,
  ]);
});

test('modes and the selection survive a restart; another offer drops only the selection', async () => {
  const { server, store, hub } = await withHub();
  await hub.setSound(true);
  await server.close();
  async function restarted(options, look) {
    const parts = porch(options);
    const again = await serveForTest(parts.accessory, { store });
    await look(parts, again.server);
    await again.server.close();
  }
  await restarted(undefined, ({ armedWith }) => expect(armedWith().sound).toBe(true));
  const recording = { resolutions: [{ width: 1280, height: 960, frameRate: 30 }] };
  await restarted({ recording }, ({ camera, accessory }) => {
    expect(camera.recording.state).toBe('unselected');
    expect(accessory.getService(CameraRecordingManagement).characteristics.Active.value).toBe(1);
  });
  await restarted(undefined, ({ accessory }) =>
    accessory.getService(CameraOperatingMode).set({ HomeKitCameraActive: 0 }),
  );
  await restarted(undefined, async ({ camera, motion, media, accessory }, running) => {
    expect([camera.recording.state, motion.service.characteristics.StatusActive.value]).toEqual([
      'off',
      false,
    ]);
    expect(media.arm).not.toHaveBeenCalled();
    await running.resetPairings();
    expect(camera.recording.state).toBe('unselected');
    expect(
      accessory.getService(CameraOperatingMode).characteristics.HomeKitCameraActive.value,
    ).toBe(1);
  });
});

test('turning recording on changes no id', async () => {
  const store = memoryStore();
  async function idsOf({ accessory }) {
    const { server } = await serveForTest(accessory, { store });
    const ids = accessory.services.flatMap(({ key, allCharacteristics }) =>
      allCharacteristics.map((one) => [`${key} ${one.type.name}`, server.idOf(one).iid]),
    );
    await server.close();
    return Object.fromEntries(ids);
  }
  const before = await idsOf(porch({}));
  expect(await idsOf(porch())).toMatchObject(before);
});

test('the hub takes one clip for each motion, up to a fragment after its end', async () => {
  const { hub, motion, live } = await withHub();
  const stop = new AbortController();
  const clips = hub.clips({
    after: 0,
    signal: stop.signal,
    onSubscribed: () => motion.update(true),
  });
  for (const _ of [1, 2]) {
    const segments = await begun((await clips.next()).value);
    motion.update(false);
    // The event has overtaken the answer to this.
    await hub.mode();
    live().push(Buffer.from('after'));
    expect(String((await segments.next()).value)).toBe('after');
    expect((await segments.next()).done).toBe(true);
    motion.update(true);
  }
  stop.abort();
  expect((await clips.next()).done).toBe(true);
});

test('a ring raises motion for a while, and a camera with no trigger is refused', () => {
  vi.useFakeTimers();
  const { media } = porch();
  const accessory = new Accessory({ id: 'bell', name: 'Bell' });
  expect(() => addCamera(accessory, { media, recording: true })).toThrow(
    'nothing would start a recording',
  );
  const bell = accessory.addService(Doorbell).characteristics.ProgrammableSwitchEvent;
  addCamera(accessory, { media, recording: true });
  const motion = accessory.getService(MotionSensor).characteristics.MotionDetected;
  for (const _ of [1, 2]) {
    bell.update(0);
    vi.advanceTimersByTime(14_000);
    expect(motion.value).toBe(true);
  }
  vi.advanceTimersByTime(1000);
  expect(motion.value).toBe(false);
});
