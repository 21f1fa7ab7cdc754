import { createCipheriv, createHmac } from 'node:crypto';
import { StatusError } from '@hapstack/accessory-model';
import { TlvError } from '@hapstack/tlv8';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskerFor, parseAddress } from '../src/address.js';
import { CameraError } from '../src/index.js';
import { Selection, SetupRequest } from '../src/management/messages.js';
import { StreamState } from '../src/management/state.js';
import { encodeHeader, parseRtp } from '../src/rtp/packet.js';
import { deriveKey, SrtcpReceiver, SrtpSender } from '../src/rtp/srtp.js';
import { Track } from '../src/rtp/track.js';
import { bytes, hex, MASTER, rtp } from './bytes.js';
import { SETUP, START } from './messages.js';

const word = fc.nat(2 ** 32 - 1);
const buffer = (options) => fc.uint8Array(options).map((value) => Buffer.from(value));
const header = fc.record({
  marker: fc.boolean(),
  payloadType: fc.integer({ min: 96, max: 127 }),
  timestamp: word,
  ssrc: word,
});
/** Mostly valid, which gets past the first check. */
const damaged = (original) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 3 }),
      fc.nat(2),
    )
    .map(([changes, cut]) => {
      const copy = Buffer.from(original);
      for (const [at, value] of changes) copy[at] = value;
      return cut === 2 ? copy.subarray(0, changes[0]?.[0]) : copy;
    });

test('any bytes are an RTP packet with a payload, or nothing', () => {
  const packet = bytes('b1e3 0001 00000002 00000003 aaaaaaaa bede0001 bbbbbbbb c0ffee 0002');
  fc.assert(
    fc.property(fc.oneof(buffer(), damaged(packet)), (input) => {
      const length = parseRtp(input)?.payload.length;
      expect(length === undefined || (length > 0 && length <= input.length - 12)).toBe(true);
    }),
  );
});

test("protected packets keep their headers, and follow the RFC's formulas", () => {
  const [key, tagKey, salt] = [16, 20, 14].map((size, label) => deriveKey(MASTER, label, size));
  const digits = (number, count) => bytes(number.toString(16).padStart(count, '0'));
  const payloads = fc.array(buffer({ minLength: 1, maxLength: 1200, size: 'max' }), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(header, payloads, fc.nat(2 ** 20), (fields, payloads, first) => {
      const sender = new SrtpSender(MASTER, first);
      for (const [at, payload] of payloads.entries()) {
        const index = first + at;
        const sent = sender.protectRtp(encodeHeader(fields), payload);
        const body = sent.subarray(0, -10);
        const { payload: hidden, sequence: _, ...read } = parseRtp(body);
        expect([read, sent.readUInt16BE(2)]).toEqual([fields, index % 65_536]);
        const iv = BigInt(`0x${hex(salt)}`) ^ (BigInt(fields.ssrc) << 48n) ^ BigInt(index);
        const cipher = createCipheriv('aes-128-ctr', key, digits(iv << 16n, 32));
        expect(hex(hidden)).toBe(hex(cipher.update(payload)));
        const tag = createHmac('sha1', tagKey)
          .update(body)
          .update(digits(index >> 16, 8));
        expect(hex(sent.subarray(-10))).toBe(tag.digest('hex').slice(0, 20));
      }
    }),
  );
});

test('a report is taken only as it was sent', () => {
  const plain = bytes(`81c90007 00000009 ${'ab'.repeat(24)}`);
  const sent = new SrtpSender(MASTER, 0).protectRtcp(plain);
  fc.assert(
    fc.property(fc.oneof(buffer(), damaged(sent)), (input) => {
      const read = () => new SrtcpReceiver(MASTER, 1).unprotect(input);
      if (input.equals(sent)) expect(read()).toEqual(plain);
      else expect(read).toThrow(CameraError);
    }),
  );
});

test('restamping never drifts, wherever the clocks wrap', () => {
  const steps = fc.array(fc.integer({ min: -3000, max: 6000 }));
  fc.assert(
    fc.property(word, word, steps, (start, firstTimestamp, steps) => {
      const rates = { sourceRate: 48_000, clockRate: 16_000 };
      const options = { master: MASTER, ssrc: 1, payloadType: 110, firstSequence: 0 };
      const track = new Track({ ...options, ...rates, firstTimestamp });
      let elapsed = 0;
      for (const step of [0, ...steps]) {
        elapsed += step;
        const sent = track.relay(rtp(start + elapsed), 0).readUInt32BE(4);
        expect(sent).toBe((firstTimestamp + Math.round(elapsed / 3)) >>> 0);
      }
    }),
  );
});

test('a damaged set-up or start is obeyed, or refused with a typed error', () => {
  fc.assert(
    fc.property(damaged(SETUP), damaged(START), (setup, start) => {
      const state = new StreamState();
      try {
        state.reserve(state, SetupRequest.decode(setup), 0);
        state.select(state, Selection.decode(start), 0);
      } catch (error) {
        expect(error instanceof TlvError || error instanceof StatusError).toBe(true);
        expect(state.phase).not.toBe('opening');
      }
    }),
  );
});

test('no password is left of a URL', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[!-~]{1,12}$/), (password) => {
      const source = parseAddress(`rtsp://user:${password}@192.0.2.1/live`);
      expect(maskerFor([source])(source.location)).toBe('rtsp://user:***@192.0.2.1/live');
    }),
  );
});
