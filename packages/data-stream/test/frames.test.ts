import { CountingCipher, hkdf, loadCrypto } from '@hapstack/crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameReader, sealFrame } from '../src/frames.js';
import { decodePayload, encodePayload } from '../src/messages.js';
import { deriveKeys } from '../src/setup.js';

const crypto = await loadCrypto();
const hex = (...parts) => Buffer.concat(parts).toString('hex');
const connection = { deriveKey: (salt, info) => hkdf(Buffer.alloc(32, 1), salt, info) };
const salts = { controller: Buffer.alloc(32, 2), accessory: Buffer.alloc(32, 3) };

test("the keys and the answer to hello are HAP-NodeJS's", async () => {
  const keys = await deriveKeys('accessory', connection, salts);
  expect(hex(keys.receiveKey)).toBe(
    'dbdffef30fd1a0ef3ecb1816f8dc96836b35da57cedaabcb0c5418ce7a695911',
  );
  expect(hex(keys.sendKey)).toBe(
    '3f4d50bff63e61f935f23f6333ebb98aad7180d6b084a89eca567e41c12fc2ed',
  );
  const header = { kind: 'response', protocol: 'control', topic: 'hello', id: 1n, status: 0 };
  const payload = encodePayload(header, {});
  expect(hex(payload)).toBe(
    '3de44870726f746f636f6c47636f6e74726f6c48726573706f6e73654568656c6c6f42696433010000000000000046737461747573330000000000000000e0',
  );
  expect(decodePayload(payload)).toEqual({ header, message: {} });
  const { head, sealed } = sealFrame(new CountingCipher(crypto, keys.sendKey), payload);
  expect(hex(head, sealed)).toBe(
    '0100003f4eab064d21ea7578b3f00c74367500db0ef57acd05823b3e1ec4cd0e0808a40eb5c1ca4bfde6e92ad0256263f7595e66cc6b92dfee9206128c3767fa28ca0c7423996b979f65e5ce2c0ed2c94e6e9f',
  );
});

test('frames come out whole however the bytes are cut, and other types are skipped', () => {
  const frames = fc.array(fc.tuple(fc.boolean(), fc.uint8Array({ maxLength: 300 })));
  fc.assert(
    fc.property(frames, fc.integer({ min: 1, max: 400 }), (list, size) => {
      const [sending, receiving] = [0, 0].map(() => new CountingCipher(crypto, salts.accessory));
      const bytes = Buffer.concat(
        list.flatMap(([isOther, payload]) =>
          isOther
            ? [Buffer.of(2, 0, 0, 1), Buffer.alloc(17)]
            : Object.values(sealFrame(sending, payload)),
        ),
      );
      const reader = new FrameReader();
      const read = [];
      for (let at = 0; at < bytes.length; at += size)
        for (const { head, sealed } of reader.read(bytes.subarray(at, at + size)))
          read.push(hex(receiving.open(sealed, head)));
      expect(read).toEqual(list.filter(([isOther]) => !isOther).map(([, payload]) => hex(payload)));
    }),
  );
});

test('a frame that claims too much is refused at its head', () => {
  expect(() => [...new FrameReader().read(Buffer.of(1, 0x10, 0, 0))]).toThrow(/1048575 bytes/);
});

test('no payload makes the decoder throw', () => {
  fc.assert(fc.property(fc.uint8Array(), (payload) => 'header' in decodePayload(payload)));
});
