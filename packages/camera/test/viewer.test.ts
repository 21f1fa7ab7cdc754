import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseVideo, readOffers } from '../src/controller/offers.js';
import { receiveAudio, receiveVideo } from '../src/controller/receivers.js';
import { AudioOffer, VideoOffer } from '../src/management/messages.js';
import { opusDuration } from '../src/rtp/opus.js';
import { inOrder } from '../src/rtp/order.js';
import { bytes, hex } from './bytes.js';

test('packets are put in order across a wrap, and a lost one is given up', () => {
  const passed = [];
  const receive = inOrder(({ sequence }) => passed.push(sequence));
  const later = Array.from({ length: 17 }, (_, at) => 3 + at);
  for (const sequence of [65_534, 0, 65_535, 65_534, 1, ...later, 2])
    receive({ ssrc: 1, sequence }, 0);
  expect(passed).toEqual([65_534, 65_535, 0, 1, ...later]);
});

test.each([
  ['08', 20],
  ['18', 60],
  ['69', 40],
  ['80', 2.5],
  ['fb03', 60],
])('the Opus packet %s lasts %d ms', (start, length) => {
  expect(opusDuration(bytes(start))).toBe(length);
});

test('AAC-ELD is unwrapped, and timed by its frames until a silence', () => {
  const frames = [];
  const receive = receiveAudio({ codec: 'aacEld', sampleRate: 16_000 }, (frame) =>
    frames.push(frame),
  );
  receive({ payload: bytes('0020 0010 0008 aabb cc') }, 1000);
  receive({ payload: bytes('0010 0008 dd') }, 1001);
  receive({ payload: bytes('0010 0008 ee') }, 5000);
  expect(frames.map(({ time, data }) => `${time} ${hex(data)}`)).toEqual([
    '1000 aabb',
    '1030 cc',
    '1060 dd',
    '5000 ee',
  ]);
  expect(hex(frames[0].format.setup)).toBe('f8f03000');
});

test('no payload makes a receiver throw', () => {
  const packet = fc.record({
    sequence: fc.nat(9),
    timestamp: fc.nat(3),
    marker: fc.boolean(),
    payload: fc.uint8Array({ minLength: 1 }),
  });
  fc.assert(
    fc.property(fc.array(packet), (packets) => {
      const sounds = ['opus', 'aacEld'].map((codec) =>
        receiveAudio({ codec, sampleRate: 16_000 }, () => {}),
      );
      for (const receive of [receiveVideo(() => {}), ...sounds])
        for (const one of packets) receive(one, 0);
    }),
  );
});

test('an offer is read with any separator and without unknown codecs, and the largest that fits is chosen', () => {
  const sizes =
    '030b010280070202380403011e 0500 030b010200050202d00203011e ff00 030b010200050202d00203010f';
  const offers = readOffers(
    VideoOffer,
    bytes(`0103010101 0000 013b 010100 020b 010101 020100 ff00 020102 ${sizes}`),
  );
  const choice = (limits) => Object.values(chooseVideo(offers, limits).resolution).join();
  expect(chooseVideo(offers, { profile: 'baseline', level: '3.2' })).toMatchObject({
    profile: 'main',
    level: '3.1',
  });
  expect([{}, { width: 1600 }, { frameRate: 20 }, { width: 100 }].map(choice)).toEqual([
    '1920,1080,30',
    '1280,720,30',
    '1280,720,15',
    '1280,720,15',
  ]);
  expect(readOffers(AudioOffer, bytes('0103010109 020100'))).toEqual([]);
});
