import { expect, test } from 'vitest';
import { Selection, SetupAnswer, SetupRequest } from '../src/management/messages.js';
import { encodeOffer } from '../src/management/offer.js';
import { StreamState } from '../src/management/state.js';
import { hex } from './bytes.js';
import { command, RECONFIGURE, SESSION, SETUP, START } from './messages.js';

const [phone, tablet] = [{}, {}];
const setup = SetupRequest.decode(SETUP);
const start = Selection.decode(START);
const invalid = expect.objectContaining({ status: -70410 });

function reserved() {
  const state = new StreamState();
  expect(state.reserve(phone, setup, 0)).toBe(true);
  state.answer({ status: 'success' });
  return state;
}

test('offers what it is given', () => {
  const resolutions = [{ width: 1280, height: 720, frameRate: 30 }];
  const offer = encodeOffer({ resolutions, profiles: ['main'], levels: ['3.1', '4.0'] });
  expect(Object.values(offer).map(hex)).toEqual([
    '0120010100020e0101010201000000020102030100030b010200050202d00203011e',
    '0113010103020e0101010201000301010000030102020100',
    '020100',
  ]);
});

test('goes from free through a start and a reconfigure to free', () => {
  const state = reserved();
  const video = { width: 1280, height: 720, frameRate: 30, profile: 'high', level: '4.0' };
  expect(state.select(phone, start, 0).settings).toEqual({
    video: { ...video, bitRate: 299, packetSize: 1190 },
    videoTrack: { payloadType: 99, clockRate: 90_000, reportInterval: 500 },
    audio: { sampleRate: 16_000, bitRate: 24, packetTime: 20 },
    audioTrack: { payloadType: 110, clockRate: 16_000, reportInterval: 5000 },
  });
  expect(state.phase).toBe('opening');
  state.videoCame(1);
  expect(state.phase).toBe('streaming');
  expect(state.select(phone, Selection.decode(RECONFIGURE), 2)).toEqual({
    name: 'reconfigure',
    video: { ...video, width: 640, height: 360, bitRate: 132, packetSize: 1190 },
  });
  expect(state.select(phone, Selection.decode(command(0)), 3)).toEqual({ name: 'end' });
  state.release();
  expect(hex(SetupAnswer.encode(state.answerFor(phone)))).toBe('020102');
  expect(hex(Selection.encode(state.selectionFor(phone)))).toBe('0103020102');
  expect(state.reserve(tablet, setup, 4)).toBe(true);
});

test("tells a second viewer busy, and keeps the first one's session from it", () => {
  const state = reserved();
  expect(state.answerFor(tablet)).toEqual({ status: 'error' });
  expect(state.reserve(tablet, setup, 0)).toBe(false);
  expect(hex(SetupAnswer.encode(state.answerFor(tablet)))).toBe(`0110${SESSION}020101`);
  expect(() => state.select(tablet, start, 0)).toThrow(invalid);
  expect([state.phase, state.answerFor(phone).status]).toEqual(['reserved', 'success']);
});

test.each([
  { controller: { ...setup.controller, address: 'phone.local' } },
  { controller: { ...setup.controller, family: 'IPv6' } },
  { controller: { ...setup.controller, videoPort: 0 } },
  { video: { ...setup.video, suite: 'none' } },
  { audio: { ...setup.audio, key: new Uint8Array(32) } },
])('answers set-up %# with an error, and stays free', (change) => {
  const state = new StreamState();
  expect(state.reserve(phone, { ...setup, ...change }, 0)).toBe(false);
  expect([state.phase, state.answerFor(phone).status]).toEqual(['free', 'error']);
});

test.each([
  ['suspend', Selection.decode(command(2))],
  ['resume', Selection.decode(command(3))],
  ['a reconfigure before the start', Selection.decode(RECONFIGURE)],
  ['another session', { ...start, control: { command: 'start', sessionId: new Uint8Array(16) } }],
  ['a start without video', Selection.decode(command(1))],
  ['AAC-ELD', { ...start, audio: { ...start.audio, codec: 'aacEld' } }],
  ['a tiny MTU', { ...start, video: { ...start.video, rtp: { ...start.video.rtp, mtu: 20 } } }],
])('refuses %s', (_, selection) => {
  const state = reserved();
  expect(() => state.select(phone, selection, 0)).toThrow(invalid);
  expect(state.phase).toBe('reserved');
});

test('has a deadline in each phase', () => {
  const state = reserved();
  const dueAt = (time) => {
    expect(state.overdue(time - 1)).toBeUndefined();
    return state.overdue(time);
  };
  expect(dueAt(30_000)).toEqual({ reason: 'it was never started' });
  state.select(phone, start, 1000);
  state.reportCame(50_000);
  expect(dueAt(61_000)).toMatchObject({ isFailure: true });
  state.videoCame(2000);
  expect(dueAt(32_000)).toMatchObject({ isFailure: true });
  state.reportCame(10_000);
  state.videoCame(39_000);
  expect(dueAt(40_000)).toEqual({ reason: "the viewer's reports stopped" });
});
