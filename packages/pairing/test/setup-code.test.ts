import { describe, expect, it } from 'vitest';
import {
  decodeSetupPayload,
  displaySetupCode,
  encodeSetupPayload,
  generateDeviceId,
  generateSetupCode,
  generateSetupId,
  isBannedSetupCode,
  parseAccessorySetupCode,
  parseDeviceId,
  parseSetupCode,
  parseSetupId,
  setupHash,
} from '../src/index.js';
import { hex } from './reference/wire.js';

const failure = (code) => expect.objectContaining({ code });
const numbers =
  (...values) =>
  () =>
    Buffer.from(values.shift().toString(16).padStart(32, '0'), 'hex');

describe('setup codes', () => {
  it.each([
    '031-45-154',
    '03145154',
    ' 0314 5154\n',
    '0314-5154',
    '031–45–154',
    '０３１４５１５４',
    '\u202a0314\u00a05154',
  ])('reads %j', (text) => {
    expect([parseSetupCode(text), displaySetupCode(text)]).toEqual(['031-45-154', '0314-5154']);
  });

  it.each([
    ['', /has 0/],
    ['3145154', /has 7/],
    ['5283 7164 9021', /has 12/],
    ['O31-45-154', /other characters/],
    ['031-45-154x', /other characters/],
  ])('refuses %j', (text, message) => {
    expect(() => parseSetupCode(text)).toThrow(failure('INVALID_SETUP_CODE'));
    expect(() => parseSetupCode(text)).toThrow(message);
  });

  it('bans twelve codes, for an accessory only', () => {
    for (const code of [
      ...Array.from('0123456789', (digit) => digit.repeat(8)),
      '123-45-678',
      '8765 4321',
    ]) {
      expect(isBannedSetupCode(parseSetupCode(code))).toBe(true);
      expect(() => parseAccessorySetupCode(code)).toThrow(failure('BANNED_SETUP_CODE'));
    }
    expect(parseAccessorySetupCode('11111112')).toBe('111-11-112');
  });

  it('generates past banned codes, keeping leading zeros', () => {
    expect(generateSetupCode(numbers(0, 12345678, 700_000_042))).toBe('000-00-042');
    expect(generateSetupCode()).toMatch(/^\d{3}-\d\d-\d{3}$/);
  });
});

describe('ids', () => {
  it.each(['0e:11:22:33:44:5a', '0E: 11: 22: 33: 44: 5A ', '0e-11-22-33-44-5a', '0E112233445A'])(
    'reads the device id %j',
    (text) => expect(parseDeviceId(text)).toBe('0E:11:22:33:44:5A'),
  );

  it.each([
    '',
    '0E:11:22:33:44',
    '0E:11:22:33:44:55:66:77',
    '0E:11:22:33:44:GG',
    'E:11:22:33:44:555',
  ])('refuses the device id %j', (text) =>
    expect(() => parseDeviceId(text)).toThrow(failure('INVALID_DEVICE_ID')),
  );

  it('generates ids at full width', () => {
    expect(generateDeviceId(numbers(0xab))).toBe('00:00:00:00:00:AB');
    expect(generateSetupId(numbers(35))).toBe('000Z');
    expect(generateDeviceId()).not.toBe(generateDeviceId());
  });

  it('reads a setup id', () => {
    expect(parseSetupId(' 7osx')).toBe('7OSX');
    expect(() => parseSetupId('7OS')).toThrow(failure('INVALID_SETUP_ID'));
  });

  it("gives the setup hash of Apple's example", () => {
    expect(hex(setupHash('7OSX', 'e1:91:1a:70:85:aa'))).toBe('c9fe1bcf');
  });
});

describe('setup payloads', () => {
  const payload = { setupCode: '518-08-582', setupId: '7OSX', category: 7, transports: ['ip'] };

  it.each([
    ['ip', 'X-HM://0071WK4SM7OSX'],
    ['ble', 'X-HM://0076CDMX27OSX'],
  ])("match Apple's example for %s", (transport, text) => {
    const expected = { ...payload, transports: [transport] };
    expect(encodeSetupPayload(expected)).toBe(text);
    expect(decodeSetupPayload(` ${text.toLowerCase()}MORE\n`)).toEqual(expected);
  });

  it('stand without a setup id', () => {
    const { setupId: _, ...bare } = payload;
    expect(encodeSetupPayload(bare)).toBe('X-HM://0071WK4SM0000');
    expect(decodeSetupPayload('X-HM://0071WK4SM0000')).toStrictEqual(bare);
  });

  it.each([
    '518-08-582',
    'X-HM://0071WK4SM7O',
    'X-HM://ZZZZZZZZZ7OSX',
    `X-HM://000${(1e8).toString(36)}7OSX`,
  ])('refuse %j', (text) =>
    expect(() => decodeSetupPayload(text)).toThrow(failure('INVALID_SETUP_PAYLOAD')),
  );

  it.each([-1, 256, 1.5])('refuse the category %d', (category) => {
    expect(() => encodeSetupPayload({ ...payload, category })).toThrow(
      failure('INVALID_SETUP_PAYLOAD'),
    );
  });
});
