import { join } from 'node:path';
import { printable } from '@hapstack/util';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { brokerAddress } from '../src/mqtt/broker-address.js';
import { table } from '../src/output/table.js';
import { hapctl } from './terminal.js';

const inEmptyFolder = (args, options = {}) => {
  return hapctl(args, { env: { HAPCTL_DATA_DIR: join(tempFolder(), 'keys') }, ...options });
};

describe('wrong usage', () => {
  it.each([
    ['', 'Usage: hapctl'],
    ['lst', 'Did you mean list?'],
    ['list --jsno', "unknown option '--jsno'"],
    ['list extra', 'too many arguments'],
    ['list --data-dir=', 'It is empty'],
    ['get home', "missing required argument 'target'"],
    ['set home Lamp.On on --timd', "unknown option '--timd'"],
    ['set home Desk Lamp.On on', '"on" has no value'],
    ['discover --timeout soon', 'a number of seconds'],
    ['discover --transport zigbee', 'ip, thread, ble'],
    ['pair', 'which device'],
    ['pair Lamp', '--code'],
    ['pair Lamp --code 123456789012', 'eight digits'],
    ['pair X-HM://00', 'X-HM://'],
    ['pairings add home id 0102', '32 bytes'],
    ['snapshot home --size big', '1280x720'],
    ['snapshot home -o - --json', 'name a file'],
    ['mqtt', "broker's URL"],
    ['mqtt 127.0.0.1 --prefix a/#', '--prefix'],
    ['tlv decode 0', 'hex'],
    ['tlv encode 256=01', 'a type is 0 to 255'],
    ['tlv encode 1=u8:256', '1=u8:256'],
    ['tlv encode 1=abc', 'pairs of hex digits'],
  ])('hapctl %s exits 2, and gives a script JSON', async (line, message) => {
    const args = line.split(' ').filter(Boolean);
    const plain = await inEmptyFolder(args);
    expect(plain.status).toBe(2);
    expect(plain.stderr).toContain(message);
    if (!args.includes('--json')) expect(plain.stdout).toBe('');
    const { stdout } = await inEmptyFolder([...args, '--json']);
    expect(JSON.parse(stdout).error.code).toBe('USAGE');
  });
});

it('prints help and its version as results', async () => {
  const help = await hapctl(['set', '--help']);
  expect([help.status, help.stdout]).toEqual([0, expect.stringContaining('--data-dir')]);
  expect((await hapctl(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+/);
});

it('says where it looked when nothing is paired', async () => {
  const { status, stdout, stderr } = await inEmptyFolder(['get', 'home', '1.2', '--json']);
  expect([status, JSON.parse(stdout).error.code]).toEqual([1, 'UNKNOWN_ALIAS']);
  expect(stderr).toMatch(/Nothing is paired in .*keys/);
  expect(await inEmptyFolder(['list', '--json'])).toMatchObject({ status: 0, stdout: '[]\n' });
});

it('uses colour only on a terminal that wants it', async () => {
  const coloured = async (options) =>
    (await hapctl(['tlv', '?'], options)).stderr.includes('\x1b[');
  expect(await coloured({ tty: true })).toBe(true);
  expect(await coloured({ tty: false })).toBe(false);
  expect(await coloured({ tty: true, env: { NO_COLOR: '1' } })).toBe(false);
});

it('keeps columns in line around wide, combined and control characters', () => {
  const names = ['Lamp', '客厅灯', 'Cafe\u0301', '👨‍👩‍👧', 'a\x1b[2J\nb\u202e'];
  const lines = table(names.map((name) => [name, '|'])).map((line) => printable(line.join('')));
  expect(new Set(lines.map((line) => stringWidth(line))).size).toBe(1);
  expect(lines[4]).toBe('a\\u001b[2J\\u000ab\\u202e  |');
});

describe('tlv', () => {
  it('encodes each kind of value', async () => {
    const records = ['State=1', '1=text:abc', '0x13=u32:16', '255=', '3=base64:AQI=', '4=aabb'];
    const { stdout } = await hapctl(['tlv', 'encode', ...records]);
    expect(stdout).toBe('0601010103616263130410000000ff00030201020402aabb\n');
    const largest = await hapctl(['tlv', 'encode', '1=u64:18446744073709551615', '--base64']);
    expect(largest.stdout).toBe('AQj//////////w==\n');
  });

  it('decodes hex and base64, typed or piped', async () => {
    const expected = '06 State (1) 01 = 1\n';
    expect((await hapctl(['tlv', 'decode', '06', '01', '01', '--pairing'])).stdout).toBe(expected);
    expect((await hapctl(['tlv', '--pairing'], { input: 'BgEB\r\n' })).stdout).toBe(expected);
    const { stdout } = await hapctl(['tlv', 'decode', '060101', '--json']);
    expect(JSON.parse(stdout)).toEqual({ records: [{ type: 6, length: 1, hex: '01' }] });
  });

  it('fails on bytes that end inside a record', async () => {
    const { status, stderr } = await hapctl(['tlv', 'decode', '060501']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('claims 5 bytes but has 1')]);
  });
});

describe("the broker's address", () => {
  it('is kept apart from the login', () => {
    expect(brokerAddress('mqtts://me:p%40ss@host:8883', { HAPCTL_MQTT_USERNAME: 'you' })).toEqual({
      url: 'mqtts://host:8883',
      username: 'you',
      password: 'p@ss',
    });
    expect(brokerAddress(undefined, { HAPCTL_MQTT_URL: 'host:1884' }).url).toBe('mqtt://host:1884');
  });

  it.each(['http://me:secret@host', 'ws://me:1/secret@host', 'mqtt://me:secret%@host'])(
    '%s is refused without being repeated',
    (url) => expect(() => brokerAddress(url, {})).toThrow(/^(?!.*secret).*URL/),
  );
});
