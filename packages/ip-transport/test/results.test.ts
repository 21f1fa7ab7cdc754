import { describe, expect, it } from 'vitest';
import {
  databaseOf,
  eventsOf,
  imageOf,
  readResults,
  writeResults,
} from '../src/controller/results.js';

const ids = [2, 3].map((iid) => ({ aid: 1, iid }));
const reply = (status, body) => ({ status, body: Buffer.from(body) });
const list = (entries, rest = '') => `{"characteristics":[${entries}]${rest}}`;
const A = '"aid":1,"iid":2';
const B = '"aid":1,"iid":3';
const brief = (results) =>
  results.map(({ status, value }) => status || (value === undefined ? 'ok' : value));

describe('a read', () => {
  it.each([
    ['another order', 200, list(`{${B},"value":"b"},{${A},"value":null}`), [null, 'b']],
    ['a trailing comma and NUL', 200, `${list(`{${A},"value":5},{${B},"value":6},`)}\0`, [5, 6]],
    ['a status alone', 200, '{"status":-70407}', [-70407, -70407]],
    ['a status under an HTTP error', 503, '{"status":-70403}', [-70403, -70403]],
    ['a status for the rest', 207, list(`{${A},"value":5}`, ',"status":-70402'), [5, -70402]],
    [
      'odd statuses',
      207,
      list(`{${A},"status":70409},{${B},"status":-12345,"value":1}`),
      [-70409, -12345],
    ],
    [
      'junk',
      207,
      list(`null,7,{"value":1},{"aid":9,"iid":2,"value":1},{${B},"value":6}`),
      [-70402, 6],
    ],
    ['quoted numbers', 207, list(`{"aid":"1","iid":"2","status":"0","value":5}`), [5, -70402]],
    ['no usable value', 207, list(`{${A},"status":0},{${B},"value":{}}`), [-70402, -70402]],
    ['nothing', 204, '', [-70402, -70402]],
  ])('copes with %s', (_, status, body, expected) => {
    expect(brief(readResults(ids, reply(status, body)))).toEqual(expected);
  });

  it('tells apart ids that a double would not', () => {
    const big = [1n, 2n].map((n) => ({ aid: 17000000000000000000n + n, iid: 2 }));
    const body = list(`{"aid":${big[1].aid},"iid":2,"value":5}`);
    expect(brief(readResults(big, reply(200, body)))).toEqual([-70402, 5]);
  });
});

describe('a write', () => {
  it.each([
    ['204', 204, '', ['ok', 'ok']],
    ['an empty 200', 200, '', ['ok', 'ok']],
    ['an overall success', 207, '{"status":0}', ['ok', 'ok']],
    ['a write response', 207, list(`{${A},"status":0},{${B},"value":"AQ=="}`), ['ok', 'AQ==']],
    ['an item left out', 207, list(`{${B},"status":-70410}`), [-70402, -70410]],
    ['an empty 207', 207, '', [-70402, -70402]],
    ['a failure under 204', 204, '{"status":-70401}', [-70401, -70401]],
    ['items under 400', 400, list(`{${A},"status":-70410},{${B},"value":1}`), [-70410, -70402]],
    [
      'statuses that are no numbers',
      207,
      list(`{${A},"status":"no"},{${B},"status":false}`),
      [-70402, -70402],
    ],
  ])('copes with %s', (_, status, body, expected) => {
    expect(brief(writeResults(ids, reply(status, body)))).toEqual(expected);
  });

  it.each([
    ['HTTP_STATUS', 500, '<html>'],
    ['HTTP_STATUS', 400, '{"status":0}'],
    ['MALFORMED_JSON', 200, '{"characteristics":['],
    ['BAD_RESPONSE', 200, '"error"'],
  ])('is a %s error for %i %s', (code, status, body) => {
    expect(() => writeResults(ids, reply(status, body))).toThrow(expect.objectContaining({ code }));
  });
});

it('gives the status that stands in for a database or an image', () => {
  for (const read of [databaseOf, imageOf]) {
    for (const status of [200, 207, 404]) {
      expect(() => read(reply(status, '{"status":-70403}'))).toThrow('busy (-70403)');
    }
  }
});

it('keeps the usable entries of an event, and turns repeats oldest first', () => {
  const values = (entries) => eventsOf(reply(200, list(entries))).map(({ value }) => value);
  expect(values(`{${A},"value":1},{${A}},{${A},"value":7,"status":-1},{${B},"value":2}`)).toEqual([
    1, 2,
  ]);
  expect(values(`{${A},"value":"new"},{${A},"value":"old"}`)).toEqual(['old', 'new']);
});
