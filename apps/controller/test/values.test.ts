import { describe, expect, it } from 'vitest';
import { parseValue } from '../src/values/parse.js';
import { showAllowed, showValue } from '../src/values/show.js';
import { kinds } from './kinds.js';

const parse = (kind, text) => parseValue(text, { description: kinds[kind] }, 'X');

describe('a value as typed', () => {
  it.each([
    ['on', 'on', true],
    ['on', ' OFF ', false],
    ['on', 'Yes', true],
    ['on', '0', false],
    ['numericSwitch', 'on', 1],
    ['active', 'on', 1],
    ['active', 'inactive', 0],
    ['lock', 'locked', 1],
    ['lock', 'Unlock', 0],
    ['lock', 'SECURED', 1],
    ['lock', '0', 0],
    ['lock', '-0', 0],
    ['mode', 'heat', 1],
    ['mode', 'off', 0],
    ['alarm', 'Away Arm', 1],
    ['alarm', 'away', 1],
    ['brightness', '50%', 50],
    ['brightness', '50 %', 50],
    ['brightness', '0x10', 16],
    ['temperature', '21.5', 21.5],
    ['temperature', '21,5', 21.5],
    ['temperature', '21.5 °C', 21.5],
    ['temperature', '21℃', 21],
    ['temperature', '68F', 20],
    ['temperature', '-4', -4],
    ['temperature', '−0,5', -0.5],
    ['duration', '5min', 300],
    ['duration', '1,5 h', 5400],
    ['colour', '4000K', 250],
    ['power', '0,125 W', 0.125],
    ['counter', '18446744073709551615', 18446744073709551615n],
    ['counter', '9007199254740993', 9007199254740993n],
    ['counter', '7', 7],
    ['text', ' 007 ', ' 007 '],
    ['bytes', 'AQI=', Buffer.of(1, 2)],
    ['bytes', 'hex:0102', Buffer.of(1, 2)],
    ['bytes', '0x010203', Buffer.of(1, 2, 3)],
    ['bytes', 'base64:AAAA', Buffer.of(0, 0, 0)],
  ])('for %s, %j is %s', (kind, text, value) => {
    expect(parse(kind, text)).toEqual({ value });
  });

  it.each([
    ['temperature', '70F', 21, 'X: 70F is rounded to 21°C'],
    ['temperature', '21.2777', 21.5, 'X: 21.2777 is rounded to 21.5°C'],
    ['colour', '2700K', 370, 'X: 2700K is rounded to 370 mired'],
  ])('for %s, %j is rounded and says so', (kind, text, value, note) => {
    expect(parse(kind, text)).toEqual({ value, note });
  });

  it.each([
    ['on', '2', 'it takes on or off, not "2"'],
    ['on', '', 'on or off'],
    ['on', '-on', 'on or off'],
    ['brightness', '101', 'it takes 0 to 100%, not "101"'],
    ['rangeless', '150%', '0 to 100%'],
    ['brightness', '-1', '0 to 100%'],
    ['brightness', '', '0 to 100%'],
    ['brightness', 'on', '0 to 100%'],
    ['brightness', '50C', '0 to 100%'],
    ['brightness', '5 0', '0 to 100%'],
    ['temperature', '70', '-10 to 38°C in steps of 0.5'],
    ['temperature', '50%', '-10 to 38°C'],
    ['temperature', '1e999', '-10 to 38°C'],
    ['lock', 'on', 'unsecured or secured'],
    ['lock', '0.6', 'unsecured or secured'],
    ['lock', '2', 'unsecured or secured'],
    ['lock', 'not locked', 'unsecured or secured'],
    ['mode', 'auto', 'off or heat'],
    ['colour', '2,700K', '2,700 could be 2700 or 2.700'],
    ['colour', '0K', '140 to 500 mired'],
    ['counter', '18446744073709551616', '0 to 18446744073709551615'],
    ['counter', '9007199254740993.0', '0 to 18446744073709551615'],
    ['text', 'éééééé', 'at most 10 bytes'],
    ['bytes', '0102', 'hex or base64'],
    ['bytes', 'not bytes!', 'as hex pairs or as base64'],
  ])('for %s, %j is refused', (kind, text, reason) => {
    expect(() => parse(kind, text)).toThrow(reason);
  });
});

it('takes a value literally where the device names no format', () => {
  const opaque = { description: kinds.bytes, opaque: true };
  const values = ['true', '-7', '0.5', '007'].map((text) => parseValue(text, opaque, 'X').value);
  expect(values).toEqual([true, -7, 0.5, '007']);
});

describe('a value as shown', () => {
  it.each([
    ['on', true, 'on'],
    ['brightness', 40, '40%'],
    ['temperature', Math.fround(21.3), '21.3°C'],
    ['power', 123456.789, '123456.789 W'],
    ['alarm', 2, 'night-arm'],
    ['lock', 9, '9'],
    ['counter', 18446744073709551615n, '18446744073709551615'],
    ['bytes', Uint8Array.of(1, 2), 'AQI='],
    ['mode', null, '-'],
  ])('for %s, %s is %j', (kind, value, text) => {
    expect(showValue(value, kinds[kind])).toBe(text);
  });

  it('lists only the states that the device offers', () => {
    expect(showAllowed(kinds.mode)).toBe('off, heat');
  });
});
