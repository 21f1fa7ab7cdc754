import { expect, test } from 'vitest';
import { maskerFor, parseAddress } from '../src/address.js';
import { CameraError, ffmpegMedia } from '../src/index.js';

test('takes text that looks like an option or a protocol for a file', () => {
  for (const name of ['-i', 'concat:a|b', 'pipe:0'])
    expect(parseAddress(name)).toEqual({ kind: 'file', location: `file:${process.cwd()}/${name}` });
});

test.each([
  { source: '' },
  { source: 'a\nb' },
  { source: 'ftp://host/clip' },
  { source: 'test-pattern', snapshot: 'rtsp://host' },
  { source: 'test-pattern', video: 'fast' },
  { source: 'test-pattern', talkBack: 'onvif' },
  { source: 'test-pattern', talkBack: { command: [] } },
])('refuses %j', (options) => {
  expect(() => ffmpegMedia(options)).toThrow(CameraError);
});

test('masks a password and a token, in the URL and out of it', () => {
  const source = parseAddress('http://me:p%40ss@host/cgi?user=me&token=abc123&n=1');
  expect(maskerFor([source])(`${source.location}: p@ss is wrong`)).toBe(
    'http://me:***@host/cgi?user=me&token=***&n=1: *** is wrong',
  );
});
