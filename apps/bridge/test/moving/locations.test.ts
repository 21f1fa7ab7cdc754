import envPaths from 'env-paths';
import { expect, it } from 'vitest';
import { locateForUpkeep } from '../../src/locations.js';

const own = envPaths('hap-bridge', { suffix: '' });
const OWN = { configFile: expect.stringContaining(own.config), dataDir: own.data };
const SERVICE = {
  configFile: expect.stringMatching('^/etc/hap-bridge/config'),
  dataDir: '/var/lib/hap-bridge',
};

it.each([
  ['nothing', [], {}, OWN],
  ['a service', [SERVICE.dataDir], {}, SERVICE],
  ['a service and a bridge of their own', [SERVICE.dataDir, own.data], {}, OWN],
  [
    'both, and name the service',
    [SERVICE.dataDir, own.data],
    { dataDir: SERVICE.dataDir },
    SERVICE,
  ],
  ['a service, and name another', [SERVICE.dataDir], { dataDir: '/b' }, { ...OWN, dataDir: '/b' }],
])('finds the folders of users who have %s', (_, present, flags, expected) => {
  expect(locateForUpkeep(flags, {}, (path) => present.includes(path))).toMatchObject(expected);
});
