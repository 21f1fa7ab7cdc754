import { expect, test } from 'vitest';
import { parseRtp } from '../src/rtp/packet.js';
import { routeTo } from '../src/rtp/socket.js';
import { SrtcpReceiver } from '../src/rtp/srtp.js';
import { Track } from '../src/rtp/track.js';
import { bytes, hex, MASTER, rtp } from './bytes.js';

const opusTrack = () =>
  new Track({
    ...{ master: MASTER, ssrc: 7, payloadType: 110, sourceRate: 48_000, clockRate: 16_000 },
    ...{ firstSequence: 5, firstTimestamp: 1000 },
  });

test('drops CSRCs, the extension and padding', () => {
  const packet = parseRtp(
    bytes('b1e3 0001 00000002 00000003 aaaaaaaa bede0001 bbbbbbbb c0ffee 0002'),
  );
  expect(packet).toMatchObject({ marker: true, payloadType: 99, timestamp: 2, ssrc: 3 });
  expect(hex(packet.payload)).toBe('c0ffee');
  expect(parseRtp(bytes(`80c80006${'00'.repeat(24)}`))).toBeUndefined();
});

test('restamps Opus at the sample rate, under the negotiated type and SSRC', () => {
  const track = opusTrack();
  const headers = [-960, 0, 2880].map((at) => hex(track.relay(rtp(at), 0).subarray(0, 12)));
  expect(headers).toEqual([
    '80ee0005000003e800000007',
    '80ee00060000052800000007',
    '80ee0007000008e800000007',
  ]);
});

test('goes on by the clock when the source starts afresh', () => {
  const track = opusTrack();
  track.relay(rtp(123_456, 1), 5000);
  expect(track.relay(rtp(99, 2), 5500).readUInt32BE(4)).toBe(1000 + 8000);
});

test('reports the time on both clocks, and what was sent', () => {
  const track = opusTrack();
  expect(track.report(0)).toBeUndefined();
  track.relay(rtp(0), 230);
  track.relay(rtp(960), 250);
  const report = new SrtcpReceiver(MASTER, 1).unprotect(track.report(1500));
  // 1.5 s into 1970, and 1000 + 320 + 1.25 × 16000 ticks.
  expect(report).toEqual(bytes('80c80006 00000007 83aa7e81 80000000 00005348 00000002 00000006'));
});

const interfaces = () => ({
  eth0: ['192.0.2.1', 'fe80::1', '2001:db8::1'].map((address) => ({ address })),
  eth1: [{ address: '198.51.100.1' }],
});

test.each([
  ['192.0.2.9', '192.0.2.1', '192.0.2.1', '192.0.2.9'],
  ['192.0.2.9', 'fe80::1%eth0', '192.0.2.1', '192.0.2.9'],
  ['2001:db8::9', '192.0.2.1', '2001:db8::1', '2001:db8::9'],
  ['fe80::9%en0', '192.0.2.1', 'fe80::1%eth0', 'fe80::9%eth0'],
  ['fe80::9', 'fe80::1%eth0', 'fe80::1%eth0', 'fe80::9%eth0'],
])('routes to %s, who reached us at %s', (viewer, reachedAt, local, remote) => {
  expect(routeTo(viewer, reachedAt, interfaces)).toEqual({ local, remote });
});

test('names an interface without the family asked for', () => {
  expect(() => routeTo('2001:db8::9', '198.51.100.1', interfaces)).toThrow('no IPv6 address');
});
