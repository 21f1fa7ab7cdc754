import { Status } from '@hapstack/accessory-model';
import { expect, it } from 'vitest';
import {
  fillArguments,
  fillBody,
  fillHeader,
  fillTopic,
  fillUrl,
} from '../../src/codec/placeholder.js';

const refusal = expect.objectContaining({ status: Status.InvalidValue });

it('keeps a value inside its part of a URL', () => {
  expect(fillUrl('http://h/{value}?v={value}', 'a/b&c#$&')).toBe(
    'http://h/a%2Fb%26c%23%24%26?v=a%2Fb%26c%23%24%26',
  );
  expect(fillUrl('http://h/?v={value}', '..')).toBe('http://h/?v=..');
  for (const value of ['..', '.', ''])
    expect(() => fillUrl('http://h/a/{value}/b', value)).toThrow(refusal);
  expect(() => fillUrl('http://h/a/%2E{value}', '.')).toThrow(refusal);
});

it('refuses what a header or a topic cannot hold', () => {
  expect(fillHeader('level {value}', 5)).toBe('level 5');
  expect(fillHeader('fixed', 'a\r\nb')).toBe('fixed');
  expect(() => fillHeader('{value}', 'a\r\nX: b')).toThrow(refusal);
  expect(fillTopic('scene/{value}', 'late night')).toBe('scene/late night');
  for (const value of ['a/b', '#', '+', '', '$SYS', 'a\0'])
    expect(() => fillTopic('{value}/set', value)).toThrow(refusal);
});

it('lets no text become an option or a script', () => {
  expect(fillArguments(['p', '{value}'], -5, false)).toEqual(['p', '-5']);
  expect(fillArguments(['p', '--', '{value}'], '-x', true)).toEqual(['p', '--', '-x']);
  expect(fillArguments(['p', '--name={value}'], '-x y', true)).toEqual(['p', '--name=-x y']);
  expect(() => fillArguments(['p', '{value}'], '-x', true)).toThrow(refusal);
  expect(() => fillArguments(['p', '{value}'], 'a\0', true)).toThrow(refusal);
  expect(() => fillArguments(['/bin/sh', '-ec', 'echo {value}'], 'a;b', true)).toThrow(refusal);
});

it.for([
  [{ on: '{value}', note: 'is {value}' }, true, '{"on":true,"note":"is true"}', 'json'],
  [{ n: '{value}' }, 2n ** 64n - 1n, '{"n":18446744073709551615}', 'json'],
  ['{"a": {value}, "b": "{value}"}', 'x"', '{"a": "x\\"", "b": "x\\""}', 'json'],
  ['{value}', 'a"b', 'a"b', 'plain'],
  ['{value} {value}', 4, '4 4', 'plain'],
  ['name={value}&x=1', 'a&b', 'name=a%26b&x=1', 'urlencoded'],
  ['<n>{value}</n>', '</n>', '<n>&#60;/n&#62;</n>', 'xml'],
])('fills a body, case %#', ([template, value, text, type]) => {
  expect(fillBody(template, value)).toEqual({ text, contentType: expect.stringContaining(type) });
});

it('escapes as a given content type asks', () => {
  const form = 'application/x-www-form-urlencoded';
  expect(fillBody({ name: '{value}', x: 1 }, 'a&b', form).text).toBe('name=a%26b&x=1');
  expect(fillBody('{value}', 'a"', 'application/json').text).toBe('"a\\""');
  expect(fillBody('{"a":"{value}"}', '"', 'text/plain').text).toBe('{"a":"\\""}');
});
