import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { parseAddress } from '../src/address.js';
import { untilAborted } from '../src/flow.js';
import { SoundTrack } from '../src/outputs/fragments.js';
import { hasMoved } from '../src/outputs/motion.js';
import { Prebuffer } from '../src/outputs/recorder.js';
import { framesToDecode } from '../src/outputs/snapshot.js';
import { caughtUp, Streams } from '../src/outputs/streams.js';
import { Changed, Feed, Reader, Timeline } from '../src/reader.js';
import { framesOf, SPS } from './video.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const WANTED = { width: 1280, height: 720, frameRate: 30, profile: 'main', keyFrameInterval: 4000 };
const audio = { sampleRate: 32_000, channels: 1 };
const RECORDING = { prebuffer: 4000, fragmentLength: 4000, video: WANTED, audio };
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const streamsWith = (mode) =>
  new Streams({ main: parseAddress('rtsp://camera'), mode, ffmpeg: { mask: String }, debug() {} });

/** A camera that sends a frame each 100 ms, and a key frame each second, until it is frozen. */
function camera() {
  const state = { connections: 0, open: 0, isFrozen: false, frame: framesOf() };
  state.reader = new Reader(async ({ onFrame, signal }) => {
    state.connections++;
    state.open++;
    let count = 0;
    const timer = setInterval(() => {
      if (!state.isFrozen) onFrame(state.frame(count % 10 ? 'P' : 'I', 100 * count++));
    }, 100);
    await untilAborted(signal).catch(() => clearInterval(timer));
    state.open--;
  });
  state.watch = () => {
    const [frames, leaving] = [[], new AbortController()];
    const work = (feed, signal) => feed.video((frame) => frames.push(frame), signal);
    const outcome = state.reader.read(leaving.signal, work).catch(({ message }) => message);
    return { frames, outcome, leave: (reason) => leaving.abort(reason) };
  };
  return state;
}

function feedOf(sps, count, step = 1000 / 30) {
  const frame = framesOf(sps);
  const feed = new Feed(frame('I', 0));
  for (let at = 0; at < count; at++) feed.add(frame(at ? 'P' : 'I', at * step));
  return feed;
}

test('shares one connection, starts each user at the last key frame, and lingers', async () => {
  const source = camera();
  source.reader.linger = 5000;
  const first = source.watch();
  await pass(1450);
  const second = source.watch();
  await pass(0);
  expect([first.frames.length, second.frames.length]).toEqual([14, 4]);
  expect(second.frames).toEqual(first.frames.slice(10));
  first.leave();
  second.leave(new Changed('left'));
  await pass(4999);
  expect([await second.outcome, source.connections, source.open]).toEqual(['left', 1, 1]);
  await pass(1);
  expect(source.open).toBe(0);
});

test('a user that throws ends alone, and a camera that falls silent ends all', async () => {
  const source = camera();
  const good = source.watch();
  const fail = () => expect.unreachable('broken');
  const bad = source.reader.read(new AbortController().signal, (feed, signal) =>
    feed.video(fail, signal),
  );
  await Promise.all([expect(bad).rejects.toThrow('broken'), pass(500)]);
  expect(good.frames).toHaveLength(5);
  source.isFrozen = true;
  await pass(10_000);
  expect([await good.outcome, source.open]).toEqual(['no video came in 10 s', 0]);
});

test('goes on with the next key frame when the camera changes its size', async () => {
  const source = camera();
  const { frames, leave } = source.watch();
  await pass(250);
  source.frame = framesOf(SPS.baseline480);
  await pass(1000);
  leave();
  expect(frames.map(({ format }) => format.width)).toEqual([1280, 1280, 640, 640]);
  expect(source.connections).toBe(1);
});

test("keeps time through a jump of the camera's clock, and holds its sound to the picture", () => {
  const timeline = new Timeline();
  const timeOf = (kind, time, now) => timeline.timeOf({ format: { kind }, time }, now);
  const first = timeOf('video', 5000, 0);
  const times = [
    timeOf('video', 5040, 70),
    timeOf('audio', 900, 80),
    timeOf('audio', 920, 130),
    timeOf('video', -1e6, 170),
    timeOf('audio', 2000, 180),
  ];
  expect(times.map((time) => time - first)).toEqual([40, 50, 70, 140, 150]);
});

test.each([
  ['main720', true, true],
  ['baseline480', true, true],
  ['high1080WithBFrames', false, true],
  ['high720At50', false, true],
  ['interlaced', false, false],
  ['tenBits', false, false],
])('%s is copied: %s, and with `copy`: %s', (name, inAuto, inCopy) => {
  const copies = (mode) => streamsWith(mode).canCopy(feedOf(SPS[name], 1), WANTED);
  expect(['auto', 'copy', 'transcode'].map(copies)).toEqual([inAuto, inCopy, false]);
});

test('a measured frame rate and a B-frame outweigh what the stream declares', () => {
  const streams = streamsWith('auto');
  expect(streams.canCopy(feedOf(SPS.main720, 100, 20), WANTED)).toBe(false);
  const frame = framesOf();
  const feed = new Feed(frame('I', 0));
  frame('B', 0);
  expect(streams.canCopy(feed, WANTED)).toBe(false);
});

test('a live viewer gets the held frames in a twentieth of their time', () => {
  const times = [];
  caughtUp(feedOf(SPS.main720, 3, 1000))(
    ({ time }) => times.push(time),
    new AbortController().signal,
  );
  expect(times).toEqual([1900, 1950, 2000]);
});

test("a periodic snapshot of a large picture lags by up to 4 s, and an event's does not", () => {
  const count = (sps, frames, isEvent) => framesToDecode(feedOf(sps, frames, 100), isEvent).length;
  expect(count(SPS.baseline480, 40)).toBe(40);
  expect([40, 100].map((frames) => count(SPS.high1080WithBFrames, frames))).toEqual([1, 60]);
  expect(count(SPS.high1080WithBFrames, 40, true)).toBe(40);
});

test('fills the gaps of a sound track with silence, but waits for sound that is late', () => {
  const track = new SoundTrack({ sampleRate: 8000, channels: 1 });
  const run = (from, end) =>
    track
      .run(from, end)
      .samples.map(({ data }) => (data === 'x' ? 'x' : '-'))
      .join('');
  expect(run(0, 256)).toBe('--');
  for (const time of [0, 512, 640]) track.add({ time, data: 'x' });
  expect(run(256, 1024)).toBe('--xx');
  expect(run(1024, 2048)).toBe('---');
});

test('a clip has its prebuffer, and ends when the hub stops reading or the camera dies', async () => {
  const source = camera();
  const streams = Object.assign(streamsWith('auto'), { readerFor: () => source.reader });
  const prebuffer = new Prebuffer(streams, RECORDING);
  const armed = new AbortController();
  const { signal } = armed;
  onTestFinished(() => armed.abort());
  void prebuffer.fill(signal);
  await pass(20_500);
  const stalled = prebuffer.clip(signal);
  expect(String((await stalled.next()).value.subarray(4, 8))).toBe('ftyp');
  let segments = 0;
  const reading = (async () => {
    for await (const _ of prebuffer.clip(signal)) segments++;
  })().catch(({ message }) => message);
  await pass(0);
  expect(segments).toBe(1 + 4);
  await pass(30_000);
  await expect(stalled.next()).rejects.toThrow('the hub does not keep up');
  source.isFrozen = true;
  await pass(10_000);
  expect([await reading, segments]).toEqual(['no video came in 10 s', 1 + 4 + 30]);
  source.isFrozen = false;
  await pass(2000);
  expect((await prebuffer.clip(signal).next()).done).toBe(false);
});

test('a clip shows nothing from before the camera was armed', async () => {
  const source = camera();
  const viewer = source.watch();
  await pass(1500);
  const streams = Object.assign(streamsWith('auto'), { readerFor: () => source.reader });
  const prebuffer = new Prebuffer(streams, RECORDING);
  const armed = new AbortController();
  void prebuffer.fill(armed.signal);
  const segments = [];
  const reading = (async () => {
    for await (const segment of prebuffer.clip(armed.signal)) segments.push(segment);
  })().catch(() => {});
  await pass(1000);
  expect(segments).toHaveLength(1);
  await pass(1000);
  expect(segments).toHaveLength(2);
  viewer.leave();
  armed.abort();
  await reading;
});

test('takes a change of light for no motion, and a small change only when sensitive', () => {
  const scene = Uint8Array.from({ length: 1000 }, (_, at) => 20 + (at % 200));
  expect(
    hasMoved(
      scene,
      scene.map((value) => value * 0.6),
      100,
    ),
  ).toBe(false);
  const visited = scene.map((value, at) => (at < 20 ? 255 : value));
  expect([10, 50].map((sensitivity) => hasMoved(scene, visited, sensitivity))).toEqual([
    false,
    true,
  ]);
});
