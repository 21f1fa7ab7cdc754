import { createRequire } from 'node:module';
import { Air } from 'hapstack-test-tools/bluetooth/air.ts';
import { attachLibraries } from 'hapstack-test-tools/bluetooth/in-process.ts';
import { expect, it, onTestFinished } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { loadLibrary, PINNED } from '../src/radio/library.js';
import { powerOn } from '../src/radio/power.js';
import { stop, watchAdapter } from '../src/radio/private-members.js';

const ofBoth = [
  '_bindings._sigIntHandler',
  '_bindings.onStateChange',
  '_bindings.onAclDataPkt',
  '_bindings._hci.disconnect',
  '_bindings._hci._socket.write',
];
const used = {
  '@stoprocent/noble': [
    ...ofBoth,
    ...['addService', 'addCharacteristics', '_cleanupPeriperals'],
    ...['_gap._discoveries', '_addresses', '_addresseTypes', '_connectable', 'scannable'].map(
      (name) => `_bindings.${name}`,
    ),
  ],
  '@stoprocent/bleno': [
    ...ofBoth,
    '_bindings.onDisconnComplete',
    ...['setSocketFilter', 'initDev', 'constructor.prototype.pollIsDevUp'].map(
      (name) => `_bindings._hci.${name}`,
    ),
  ],
};

it.each(Object.entries(PINNED))('%s is pinned at %s', (name, version) => {
  const installed = createRequire(import.meta.url)(`${name}/package.json`).version;
  expect([manifest.peerDependencies[name], installed]).toEqual([version, version]);
});

it.each(Object.entries(used))('%s has the private members that we use', async (name, paths) => {
  attachLibraries(new Air());
  const library = loadLibrary(name);
  if (name.endsWith('bleno')) onTestFinished(watchAdapter(library));
  await powerOn(library, () => {});
  onTestFinished(() => stop(library));
  const valueAt = (path) => path.split('.').reduce((part, key) => part?.[key], library);
  expect(paths.filter((path) => valueAt(path) === undefined)).toEqual([]);
});
