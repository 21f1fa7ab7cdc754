import { describe, expect, it } from 'vitest';
import { parseJson, stringifyJson } from '../src/json/index.js';

describe('parseJson', () => {
  it.each([
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['-9007199254740993', -9007199254740993n],
    ['{"aid":17000000000000000001}', { aid: 17000000000000000001n }],
    ['["17000000000000000001",0.30000000000000004]', ['17000000000000000001', 0.1 + 0.2]],
    ['17000000000000000001.0', 1.7e19],
  ])('reads %s exactly', (text, value) => {
    expect(parseJson(text)).toEqual(value);
  });

  it('takes trailing commas only when asked, and leaves strings alone', () => {
    const text = '{"a":[",]",2, ],}';
    expect(parseJson(text, { trailingCommas: true })).toEqual({ a: [',]', 2] });
    expect(() => parseJson(text)).toThrow(expect.objectContaining({ code: 'MALFORMED_JSON' }));
    expect(() => parseJson('[,]', { trailingCommas: true })).toThrow('expected a value');
  });

  it('says where a fault is, without quoting the text', () => {
    expect(() => parseJson('{\n "key" secret}')).toThrow(
      /^malformed JSON at line 2, column 8: expected :$/,
    );
  });

  it.each([
    ['// mine\n{}', 'line 1, column 1: JSON has no comments'],
    ['{\n"a": 1 # mine\n}', 'line 2, column 8: JSON has no comments'],
    ['```json\n{}\n```', 'line 1, column 1: a Markdown fence is not part of JSON'],
  ])('names the stray text in %j', (text, message) => {
    expect(() => parseJson(text)).toThrow(message);
  });

  it('refuses a repeated key only when asked', () => {
    const text = '{"a":{"a":1},\n"a":2}';
    expect(parseJson(text)).toEqual({ a: 2 });
    expect(() => parseJson(text, { uniqueKeys: true })).toThrow(/line 2.*key comes twice/);
  });

  it('limits nesting, but not brackets in strings', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(parseJson(nested(64))).toHaveLength(1);
    expect(parseJson(`"\\"${nested(100)}"`)).toHaveLength(201);
    for (const depth of [65, 1e6]) expect(() => parseJson(nested(depth))).toThrow('nested deeper');
  });

  it('limits the number of values, but not commas in strings', () => {
    expect(parseJson('[{},[],",,,,,,"]', { maxValues: 4 })).toHaveLength(3);
    for (const text of ['[0,0,0,0]', '[{"a":[0]},0]']) {
      expect(() => parseJson(text, { maxValues: 4 })).toThrow('more than 4 values');
    }
    expect(() => parseJson(`[${'0,'.repeat(1e6)}0]`)).toThrow('more than 1000000 values');
  });

  it('keeps __proto__ as a key', () => {
    const value = parseJson('{"__proto__":{"aid":1},"big":17000000000000000001}');
    expect(Object.keys(value)).toEqual(['__proto__', 'big']);
    expect(value.aid).toBeUndefined();
  });
});

describe('stringifyJson', () => {
  it('writes bigints, bytes, and floats that Apple can read', () => {
    const bytes = Uint8Array.of(0, 1, 2, 3).subarray(1);
    expect(stringifyJson([2n ** 64n - 1n, bytes, Buffer.of(255), 1e-7, 1.5e-7, 1e21])).toBe(
      '[18446744073709551615,"AQID","/w==",1.0e-7,1.5e-7,1.0e+21]',
    );
  });

  it.each([0, 2])('is otherwise like JSON.stringify (indent %i)', (indent) => {
    const value = { a: [undefined, {}, [], Number.NaN], b: undefined, c: { d: new Date(0) } };
    expect(stringifyJson(value, indent)).toBe(JSON.stringify(value, null, indent));
  });
});
