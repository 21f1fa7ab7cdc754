import { expect, test } from 'vitest';
import { parseDescription } from '../src/ffmpeg/description.js';
import { planFor } from '../src/ffmpeg/feed.js';
import { maskerFor, parseSource } from '../src/ffmpeg/source.js';
import { CameraError, ffmpegMedia } from '../src/index.js';

const WANTED = { width: 1280, height: 720, frameRate: 30, profile: 'main' };
const FITTING =
  'h264 (Main), yuv420p(tv, bt709, progressive), 1280x720 [SAR 1:1 DAR 16:9], 29.97 fps';

function plan(video, { mode = 'auto', format = 'flv', duration = 'N/A', others = [] } = {}) {
  const description = parseDescription([
    `Input #0, ${format}, from 'http://host':`,
    `  Duration: ${duration}, start: 0.000000, bitrate: N/A`,
    ...[`Video: ${video}`, ...others].map((text, at) => `  Stream #0:${at}[0x1](und): ${text}`),
  ]);
  return planFor({ source: parseSource('http://host'), mode, description }, WANTED, true);
}

test.each([
  [FITTING, true, true],
  ['h264 (Constrained Baseline) (avc1 / 0x31637661), yuvj420p(pc), 640x480, 90k tbr', true, true],
  [FITTING.replace('1280x720', '1920x1080'), false, true],
  [FITTING.replace('29.97', '50'), false, true],
  [FITTING.replace('Main', 'High'), false, true],
  [FITTING.replace('progressive', 'top first'), false, false],
  ['h264 (High 10), yuv420p10le(progressive), 640x480, 25 fps', false, false],
  ['hevc (Main), yuv420p(tv), 640x480, 25 fps', false, false],
])('%s is copied: %s, and with `copy`: %s', (video, inAuto, inCopy) => {
  const copies = ['auto', 'copy', 'transcode'].map((mode) => plan(video, { mode }).copies);
  expect(copies).toEqual([inAuto, inCopy, false]);
});

test('sends sound only where there is some that ffmpeg knows', () => {
  const sounds = [[], ['Audio: none, 8000 Hz, 1 channels'], ['Audio: pcm_alaw, 8000 Hz, mono']];
  expect(sounds.map((others) => plan(FITTING, { others }).hasAudio)).toEqual([false, false, true]);
});

test.each([
  [{}, 'live'],
  [{ format: 'mov,mp4,m4a', duration: '00:00:03.00' }, 'recording'],
  [{ format: 'hls' }, 'segments'],
  [{ format: 'mpjpeg' }, 'untimed'],
])('takes %j as %s', (input, delivery) => {
  expect(plan(FITTING, input).delivery).toBe(delivery);
});

test('takes text that looks like an option or a protocol for a file', () => {
  for (const name of ['-i', 'concat:a|b', 'pipe:0'])
    expect(parseSource(name)).toEqual({ kind: 'file', location: `file:${process.cwd()}/${name}` });
});

test.each([
  { source: '' },
  { source: 'a\nb' },
  { source: 'ftp://host/clip' },
  { source: 'test-pattern', snapshot: 'rtsp://host' },
  { source: 'test-pattern', video: 'fast' },
])('refuses %j', (options) => {
  expect(() => ffmpegMedia(options)).toThrow(CameraError);
});

test('masks a password and a token, in the URL and out of it', () => {
  const source = parseSource('http://me:p%40ss@host/cgi?user=me&token=abc123&n=1');
  expect(maskerFor([source])(`${source.location}: p@ss is wrong`)).toBe(
    'http://me:***@host/cgi?user=me&token=***&n=1: *** is wrong',
  );
});
