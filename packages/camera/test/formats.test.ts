import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CameraError } from '../src/error.js';
import { H264Framer, nalsOf } from '../src/formats/h264.js';
import { splitJpegs } from '../src/formats/jpeg.js';
import { matroskaFrame, matroskaHeader, splitMatroska } from '../src/formats/matroska.js';
import { parseSps } from '../src/formats/sps.js';
import { Depacketizer, packetize } from '../src/rtp/h264.js';
import { parseSdp, splitMessages } from '../src/rtsp/messages.js';
import { depacketizerFor } from '../src/rtsp/payloads.js';
import { bytes, hex } from './bytes.js';
import { framesOf, PPS, SLICES, SPS } from './video.js';

const anyBytes = fc.uint8Array({ maxLength: 80 }).map(Buffer.from);
const chunkSize = fc.integer({ min: 1, max: 200 });

function feed(take, stream, size) {
  for (let at = 0; at < stream.length; at += size) take(stream.subarray(at, at + size));
}

test.each([
  ['main720', 1280, 720, 'main', 30, false],
  ['high1080WithBFrames', 1920, 1080, 'high', 25, true],
  ['baseline480', 640, 480, 'baseline', 15, false],
  ['tenBits', 640, 480, undefined, 15, false],
  ['interlaced', 720, 576, undefined, 25, false],
  ['high720At50', 1280, 720, 'high', 50, false],
])('reads the SPS %s', (name, width, height, profile, frameRate, hasBFrames) => {
  expect(parseSps(bytes(SPS[name]))).toEqual({ width, height, profile, frameRate, hasBFrames });
});

test('puts the parameter sets before each key frame, and notices B-frames and a new size', () => {
  const framer = new H264Framer();
  const frame = (...nals) => framer.frame(nals.map(bytes), 0);
  expect([frame(SLICES.I), frame(SPS.main720, PPS)]).toEqual([undefined, undefined]);
  const { data, format, isKey } = frame('0910', SLICES.I);
  expect([isKey, ...nalsOf(data).map(hex)]).toEqual([true, SPS.main720, PPS, SLICES.I]);
  expect(frame(SLICES.P)).toMatchObject({ isKey: false, format: { h264: { hasBFrames: false } } });
  expect(frame(SLICES.B).format).toBe(format);
  expect(format.h264.hasBFrames).toBe(true);
  const inOneUnit = [SPS.baseline480, PPS, SLICES.I].join('00000001');
  expect(frame(inOneUnit)).toMatchObject({ isKey: true, format: { width: 640 } });
});

test('fragments a NAL unit as RFC 6184 says, and leaves out one that lost a part', () => {
  const payloads = packetize([bytes('6801'), bytes('650102030405')], 4);
  expect(payloads.map(hex)).toEqual(['6801', '7c850102', '7c050304', '7c4505']);
  const received = (lost) => {
    const frames = [];
    const depacketizer = new Depacketizer((nals) => frames.push(nals.map(hex)));
    for (const [sequence, payload] of [bytes('1800020605000167'), ...payloads].entries())
      if (sequence !== lost)
        depacketizer.push({ sequence, payload, timestamp: 0, marker: sequence === 4 });
    return frames;
  };
  expect(received()).toEqual([['0605', '67', '6801', '650102030405']]);
  expect(received(3)).toEqual([['0605', '67', '6801']]);
});

test('finds JPEGs however they are cut and parted, past thumbnails and one that is cut short', () => {
  const jpeg = bytes('ffd8ffe10006ffd8ffd9ffc00008080010002001ffda000212ff0034ffd056ffd9');
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), chunkSize, (gaps, size) => {
      const found = [];
      const parts = gaps.flatMap((gap) => [jpeg, Buffer.from(gap)]);
      const stream = Buffer.concat([jpeg.subarray(0, -2), ...parts]);
      feed(
        splitJpegs((data, { width, height }) => found.push([data, width, height])),
        stream,
        size,
      );
      expect(found).toEqual(gaps.map(() => [jpeg, 32, 16]));
    }),
  );
});

test('finds the JPEGs of a camera that never ends them, from its second on', () => {
  const endless = bytes('ffd8ffc00008080010002001ffda00021234');
  const found = [];
  splitJpegs((data) => found.push(hex(data)))(Buffer.concat(Array(4).fill(endless)));
  expect(found).toEqual(Array(2).fill(`${hex(endless)}ffd9`));
});

test('reads back its own Matroska, however it is cut', () => {
  const frame = framesOf();
  const frames = [frame('I', 0), frame('P', 40), frame('P', 70_000)];
  const { h264: _, ...format } = frames[0].format;
  const stream = Buffer.concat([
    matroskaHeader(format),
    ...frames.map((one) => matroskaFrame(one, 0)),
  ]);
  fc.assert(
    fc.property(chunkSize, (size) => {
      const found = [];
      feed(
        splitMatroska((one) => found.push(one)),
        stream,
        size,
      );
      expect(found).toEqual(frames.map((one) => ({ ...one, format })));
    }),
  );
});

test("parts RTSP's answers from its packets, with or without carriage returns", () => {
  const stream = Buffer.from(
    'RTSP/1.0 200 OK\nContent-length: 3\n\nv=0$\x02\x00\x02hiOPTIONS * RTSP/1.0\r\n\r\nRTSP/1.0 461 No\r\n\r\n',
  );
  fc.assert(
    fc.property(chunkSize, (size) => {
      const found = [];
      const take = splitMessages(
        ({ status, body }) => found.push([status, body]),
        (channel, packet) => found.push([channel, String(packet)]),
      );
      feed(take, stream, size);
      expect(found).toEqual([
        [200, 'v=0'],
        [2, 'hi'],
        [461, ''],
      ]);
    }),
  );
});

const SDP = `v=0
m=video 0 RTP/AVP 96
a=rtpmap:96 H264/90000
a=fmtp:96 packetization-mode=1; sprop-parameter-sets=Z0LAFtkAoD2wEQAAAwABAAADAB4PFi5I,aMuDyyA=
a=control:trackID=1
m=audio 0 RTP/AVP 97 8
a=rtpmap:97 mpeg4-generic/16000/2
a=fmtp:97 mode=AAC-hbr;SizeLength=13;config=1410
a=control:rtsp://camera/sound`;

test("reads a camera's SDP, and two AAC frames in one packet", () => {
  const { tracks } = parseSdp(SDP, 'rtsp://camera/live?channel=1/');
  expect(tracks).toMatchObject([
    { kind: 'video', encoding: 'H264', url: 'rtsp://camera/live?channel=1/trackID=1' },
    { encoding: 'MPEG4-GENERIC', clockRate: 16_000, channels: 2, url: 'rtsp://camera/sound' },
    { encoding: 'PCMA', clockRate: 8000, payloadType: 8 },
  ]);
  const frames = [];
  const take = depacketizerFor(tracks[1], ({ time, data }) => frames.push([time, hex(data)]));
  take({ timestamp: 2 ** 32 - 5, payload: bytes('002000100008aabbcc') });
  expect(frames).toEqual([
    [0, 'aabb'],
    [64, 'cc'],
  ]);
});

test('takes any bytes from a camera, or refuses them with a typed error', () => {
  const ignore = () => {};
  fc.assert(
    fc.property(
      fc.array(anyBytes),
      fc.constantFrom('', '67', '68', '65', '7c85', '18', 'ffd8ff', '24'),
      (chunks, start) => {
        const depacketizers = parseSdp(SDP, '').tracks.map((track) =>
          depacketizerFor(track, ignore),
        );
        const splitters = [splitJpegs(ignore), splitMessages(ignore, ignore)];
        for (const [sequence, chunk] of chunks.entries()) {
          const payload = Buffer.concat([bytes(start), chunk]);
          for (const take of depacketizers)
            take({ sequence, timestamp: sequence, marker: true, payload });
          try {
            for (const take of splitters) take(payload);
          } catch (error) {
            expect(error).toBeInstanceOf(CameraError);
          }
        }
      },
    ),
  );
});
