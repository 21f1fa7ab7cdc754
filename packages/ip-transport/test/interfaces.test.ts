import { describe, expect, it } from 'vitest';
import { usableAddresses } from '../src/mdns/addresses.js';
import { chooseAmong } from '../src/mdns/interfaces.js';
import { instanceName } from '../src/mdns/service-records.js';

const having = (...addresses) => addresses.map((address) => ({ address, internal: false }));
const lo = [{ address: '127.0.0.1', internal: true }];
const eth0 = having('10.0.0.2', '10.0.0.3', 'fe80::2', '2001:db8::2', '2001:db8::3');
const docker0 = having('172.17.0.1');
const spare = having('fe80::9');
const host = { lo, eth0, wlan0: having('10.1.0.2'), docker0, wg0: having('10.9.0.1'), eth1: spare };

const used = (table, options = {}) =>
  chooseAmong(table, options)
    .filter((choice) => choice.used)
    .map(({ name, addresses }) => `${name} ${addresses}`);

describe('the choice of interfaces', () => {
  it.each([
    [{}, ['eth0 10.0.0.2,fe80::2,2001:db8::2', 'wlan0 10.1.0.2']],
    [{ address: '0.0.0.0' }, ['eth0 10.0.0.2', 'wlan0 10.1.0.2']],
    [{ address: '10.0.0.3' }, ['eth0 10.0.0.3']],
    [{ address: '127.0.0.1' }, ['lo 127.0.0.1']],
    [{ advertise: ['docker0', '10.0.0.3'] }, ['eth0 10.0.0.3', 'docker0 172.17.0.1']],
    [{ address: '10.0.0.2', advertise: ['wlan0'] }, []],
  ])('follows %j', (options, expected) => {
    expect(used(host, options)).toEqual(expected);
  });

  it('falls back on what there is', () => {
    expect(used({ lo, veth0: docker0, veth1: spare })).toEqual(['veth0 172.17.0.1']);
    expect(used({ lo, eth0: spare })).toEqual(['eth0 fe80::9']);
    expect(used({ lo })).toEqual(['lo 127.0.0.1']);
  });

  it('gives reasons', () => {
    expect(chooseAmong(host, {})[3].reason).toMatch(/containers/);
    expect(chooseAmong(host, { advertise: ['eht0'] }).at(-1)).toMatchObject({
      name: 'eht0',
      used: false,
      reason: expect.stringContaining('no such interface'),
    });
  });
});

it.each([
  ['Desk Lamp', 'Desk Lamp 85AA'],
  [' Mr. T\n', 'Mr T 85AA'],
  ['...', 'Accessory 85AA'],
  ['💡'.repeat(30), `${'💡'.repeat(13)} 85AA`],
])('advertises %j as %j', (name, expected) => {
  expect(instanceName({ name, deviceId: 'E1:91:1A:70:85:AA' })).toBe(expected);
});

it('orders the addresses of a device, without those that cannot work', () => {
  const usable = ['10.0.0.2', 'lamp.local', 'fd00::2', 'fe80::2%eth0', '169.254.1.1', '127.0.0.1'];
  const unusable = ['', '0.0.0.0', '::', 'fe80::2', '224.0.0.251', '255.255.255.255', 'ff02::fb'];
  expect(usableAddresses([usable[0], ...unusable, ...usable.toReversed()])).toEqual(usable);
});
