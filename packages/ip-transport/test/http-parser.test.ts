import { describe, expect, it } from 'vitest';
import { HttpParser } from '../src/wire/http-parser.js';

const OK = 'HTTP/1.1 204 No Content\r\n\r\n';
const EVENT = 'EVENT/1.0 200 OK\r\n\r\n';

/** Parses whole and a byte at a time, which must agree. */
function parse(reads, text) {
  const bytes = Buffer.from(text, 'latin1');
  const [whole, trickled] = [[bytes], [...bytes].map((byte) => Uint8Array.of(byte))].map(
    (parts) => {
      const parser = new HttpParser(reads, { head: 200, body: 100 });
      const seen = [];
      try {
        for (const part of parts) {
          parser.push(part);
          for (let message = parser.next(); message; message = parser.next()) seen.push(message);
        }
      } catch (error) {
        return error.code;
      }
      return seen.map(({ kind, method, target, status, body }) =>
        [kind, method, target, status, body.toString('latin1')].filter(Boolean).join(' '),
      );
    },
  );
  expect(trickled).toEqual(whole);
  return whole;
}

describe('responses', () => {
  it.each([
    ['odd headers', 'HTTP/1.1 200\ncontent-LENGTH :  2 \nnonsense\n\n{}', 'response 200 {}'],
    [
      'line ends in a body',
      'HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n\xff\r\n\r\n',
      'response 200 \xff\r\n\r\n',
    ],
    [
      'chunks, with an extension and a trailer',
      'HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked\r\n\r\n1;x=y\r\n[\r\nA\r\n1234567890\r\n0\r\nX: 1\r\n\r\n',
      'response 200 [1234567890',
    ],
    ['an event without a length', `${EVENT}{"a":["}\\"]"]}\r\n`, 'event 200 {"a":["}\\"]"]}'],
    ['an empty event without a length', EVENT, 'event 200'],
    ['a broken event without a length', `${EVENT}{"a":["b`, 'event 200 {"a":["b'],
    ['a 207 without a length', 'HTTP/1.1 207 Multi-Status\r\n\r\n{}', 'response 207 {}'],
    ['a status line alone', 'HTTP/1.1 470 \r\n\r\n', 'response 470'],
    [
      'a length that is too short',
      'EVENT/1.0 200 OK\r\nContent-Length: 1\r\n\r\n{}',
      'event 200 {',
    ],
  ])('reads %s, and the message after it', (_, text, expected) => {
    expect(parse('responses', text + OK)).toEqual([expected, 'response 204']);
  });

  it.each([
    ['MALFORMED_HTTP', 'SSH-2.0\r\n'],
    ['MALFORMED_HTTP', 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n-1\r\n'],
    ['MESSAGE_TOO_LARGE', `${EVENT}${'['.repeat(101)}`],
    ['MESSAGE_TOO_LARGE', `${OK}${'junk\r\n'.repeat(40)}`],
    ['MESSAGE_TOO_LARGE', `HTTP/1.1 200\nTransfer-Encoding: chunked\n\n${'1\nx\n'.repeat(101)}`],
  ])('gives %s for %j', (code, text) => {
    expect(parse('responses', text)).toBe(code);
  });
});

describe('requests', () => {
  it('reads pipelined ones, whatever their Host', () => {
    const text =
      'PUT /a HTTP/1.1\r\nHost: My\\032\xc3\xa9 B\r\nContent-Length: 2\r\n\r\n{}\r\nGET /b?c HTTP/1.1\r\n\r\n';
    expect(parse('requests', text)).toEqual(['request PUT /a {}', 'request GET /b?c']);
  });

  it.each([
    ['MALFORMED_HTTP', '\x16'],
    ['MALFORMED_HTTP', 'GET /\r\n'],
    ['MALFORMED_HTTP', 'GET / HTTP/1.1\r\nnonsense\r\n'],
    ['MALFORMED_HTTP', 'PUT / HTTP/1.1\r\nContent-Length: -1\r\n'],
    ['MALFORMED_HTTP', 'PUT / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n'],
    ['MALFORMED_HTTP', 'PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n'],
    ['MESSAGE_TOO_LARGE', 'PUT / HTTP/1.1\r\nContent-Length: 101\r\n\r\n'],
    ['MESSAGE_TOO_LARGE', `GET /${'a'.repeat(200)}`],
    ['MESSAGE_TOO_LARGE', '\r\n'.repeat(101)],
  ])('gives %s for %j', (code, text) => {
    expect(parse('requests', text)).toBe(code);
  });
});
