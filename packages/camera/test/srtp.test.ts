import { expect, test } from 'vitest';
import { encodeHeader } from '../src/rtp/packet.js';
import {
  applyKeystream,
  deriveKey,
  SrtcpReceiver,
  SrtpReceiver,
  SrtpSender,
} from '../src/rtp/srtp.js';
import { bytes, hex, MASTER } from './bytes.js';

test('gives the keystream of RFC 3711, B.2', () => {
  const session = {
    key: bytes('2b7e151628aed2a6abf7158809cf4f3c'),
    salt: bytes('f0f1f2f3f4f5f6f7f8f9fafbfcfd'),
  };
  const keystream = applyKeystream(session, 0, 0, Buffer.alloc(16 * 65_282));
  const block = (at) => hex(keystream.subarray(16 * at, 16 * at + 16));
  expect([0, 1, 2, 0xfeff, 0xff00, 0xff01].map(block)).toEqual([
    'e03ead0935c95e80e166b16dd92b4eb4',
    'd23513162b02d0f72a43a2fe4a5f97ab',
    '41e95b3bb0a2e8dd477901e4fca894c0',
    'ec8cdf7398607cb0f2d21675ea9ea1e4',
    '362b7c3c6773516318a077d7fc5073ae',
    '6a2cc3787889374fbeb4c81b17ba6c44',
  ]);
});

test('derives the keys of RFC 3711, B.3', () => {
  expect(hex(deriveKey(MASTER, 0, 16))).toBe('c61e7a93744f39ee10734afe3ff7a087');
  expect(hex(deriveKey(MASTER, 1, 20))).toBe('cebe321f6ff7716b6fd4ab49af256a156d38baa4');
  expect(hex(deriveKey(MASTER, 2, 14))).toBe('30cbbc08863d8c85d49db34a9ae1');
});

// What ffmpeg 5.1 sent under that master key: a report, then twice four samples of PCMU silence.
const REPORT =
  '80c80006123456789fba67aad1f71b24b13ffa35ea0ce67e8f66b5d180000000afa4e0bdbeb426bb6539';
const PACKETS = [
  '8000ffff9d338ef1123456788ca2c82862701b8a9f0cf1ba03fa',
  '800000009d338ef512345678152ea129cae40e249273a893ad8f',
];

test('protects RTP as ffmpeg does, across a rollover', () => {
  const sender = new SrtpSender(MASTER, 0xffff);
  const sent = [0x9d338ef1, 0x9d338ef5].map((timestamp) => {
    const header = encodeHeader({ marker: false, payloadType: 0, timestamp, ssrc: 0x12345678 });
    return hex(sender.protectRtp(header, bytes('ffffffff')));
  });
  expect(sent).toEqual(PACKETS);
});

test("reads ffmpeg's report, and protects it alike", () => {
  const plain = new SrtcpReceiver(MASTER, 1).unprotect(bytes(REPORT));
  // No packets and no octets so far.
  expect(plain).toEqual(bytes('80c80006 12345678 eed354de 3e353f7c 9d338ef9 00000000 00000000'));
  expect(hex(new SrtpSender(MASTER, 0).protectRtcp(plain))).toBe(REPORT);
});

test('takes a late report once, and none that is too old or our own', () => {
  const sender = new SrtpSender(MASTER, 0);
  const reports = Array.from({ length: 100 }, () => sender.protectRtcp(bytes('80c9000100000007')));
  const receiver = new SrtcpReceiver(MASTER, 1);
  for (const index of [5, 3, 99, 36]) receiver.unprotect(reports[index]);
  for (const index of [99, 36, 35])
    expect(() => receiver.unprotect(reports[index])).toThrow('replay');
  expect(() => new SrtcpReceiver(MASTER, 7).unprotect(reports[0])).toThrow('our own');
});

test("reads ffmpeg's RTP across a rollover, once, and none that was changed", () => {
  const receiver = new SrtpReceiver(MASTER);
  const changed = bytes(PACKETS[0]);
  changed[13] ^= 1;
  expect(() => receiver.unprotect(changed)).toThrow('tag');
  for (const packet of PACKETS)
    expect(hex(receiver.unprotect(bytes(packet)))).toBe(`${packet.slice(0, 24)}ffffffff`);
  for (const packet of PACKETS) expect(() => receiver.unprotect(bytes(packet))).toThrow('replay');
  expect(() => receiver.unprotect(bytes(REPORT))).toThrow('not SRTP');
});
