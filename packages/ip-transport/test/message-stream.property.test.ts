import { loadCrypto } from '@hapstack/crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IpError } from '../src/errors.js';
import { Frames } from '../src/wire/frames.js';
import { MessageStream } from '../src/wire/message-stream.js';
import { accessoryKeys, controllerKeys, frame, withBody } from './tools/wire.js';

const crypto = await loadCrypto();
const limits = { head: 300, body: 3000 };
const cuts = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
const httpLike = fc
  .array(
    fc.oneof(
      fc.constantFrom('GET / HTTP/1.1\r\n', 'HTTP/1.1 200 OK\r\n', 'EVENT/1.0 200 OK\r\n'),
      fc.constantFrom('Content-Length: 3\r\n', 'Transfer-Encoding: chunked\r\n'),
      fc.constantFrom('\r\n', '\r\n', '\n', '{', '}', '"', '\\', '2\r\n', '0\r\n'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    { size: 'medium' },
  )
  .map((parts) => Buffer.from(parts.join('')));

function split(bytes, sizes) {
  const parts = [];
  for (let start = 0; start < bytes.length; start += parts.at(-1).length) {
    parts.push(bytes.subarray(start, start + sizes[parts.length % sizes.length]));
  }
  return parts;
}

function read(reads, parts, keys) {
  const stream = new MessageStream(reads, limits);
  if (keys) stream.encrypt(crypto, keys, limits);
  const seen = [];
  try {
    for (const part of parts) {
      stream.push(part);
      for (let message = stream.next(); message; message = stream.next()) seen.push(message);
    }
  } catch (error) {
    expect(error).toBeInstanceOf(IpError);
    seen.push(error.code);
  }
  return seen;
}

it('gives the same messages or typed error however any bytes are split', () => {
  const start = fc.constantFrom(
    ['requests', 'PUT / HTTP/1.1\r\n'],
    ['responses', 'EVENT/1.0 200\r\n'],
  );
  fc.assert(
    fc.property(start, httpLike, cuts, ([reads, line], rest, sizes) => {
      const bytes = Buffer.concat([Buffer.from(line), rest]);
      expect(read(reads, split(bytes, sizes))).toEqual(read(reads, [bytes]));
    }),
  );
});

it('finds messages wherever the edges of frames and packets fall', () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { maxLength: 3 }), cuts, cuts, (bodies, inner, outer) => {
      const text = Buffer.from(bodies.map((body) => withBody('PUT / HTTP/1.1', body)).join(''));
      const frames = split(text, inner).map((part, n) => frame(controllerKeys.sendKey, n, part));
      const messages = read('requests', split(Buffer.concat(frames), outer), accessoryKeys);
      expect(messages.map(({ body }) => String(body))).toEqual(bodies);
    }),
  );
});

it('gives no message from a frame with any bit changed', () => {
  fc.assert(
    fc.property(fc.nat(), (bit) => {
      const bytes = frame(controllerKeys.sendKey, 0, Buffer.from('GET / HTTP/1.1\r\n\r\n'));
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit & 7);
      expect(read('requests', [bytes, Buffer.alloc(1024)], accessoryKeys)).toEqual(['BAD_FRAME']);
    }),
  );
});

it.each([1, 1023, 1024, 1025, 2048, 2049])('seals %i bytes into full frames', (size) => {
  const message = Buffer.alloc(size, 'abc');
  const expected = split(message, [1024]).map((part, n) => frame(accessoryKeys.sendKey, n, part));
  expect(new Frames(crypto, accessoryKeys).seal(message)).toEqual(Buffer.concat(expected));
});
