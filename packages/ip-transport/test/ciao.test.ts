// src/mdns/responder.ts uses private members of ciao. These tests fail when an update drops one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CIAO_VERSION, loadCiao } from '../src/mdns/load-ciao.js';

const require = createRequire(import.meta.url);

test('ciao is pinned to the version that is installed and expected', () => {
  const { dependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));
  expect(dependencies['@homebridge/ciao']).toBe(CIAO_VERSION);
  expect(require('@homebridge/ciao/package.json').version).toBe(CIAO_VERSION);
});

test('ciao still has the private members that we use', async () => {
  const { getResponder } = await loadCiao();
  const { MDNSServer } = require('@homebridge/ciao/lib/MDNSServer.js');
  // Without its sockets, the responder stays off the network.
  const bind = vi.spyOn(MDNSServer.prototype, 'bind').mockResolvedValue(undefined);
  const responder = getResponder({ unshared: 'one' });
  const other = getResponder({ unshared: 'other' });
  onTestFinished(async () => {
    await Promise.all([responder.shutdown(), other.shutdown()]);
    bind.mockRestore();
  });
  expect(other).not.toBe(responder);
  expect(responder.promiseChain).toBeInstanceOf(Promise);
  expect(responder.server.sockets).toBeInstanceOf(Map);

  const network = responder.server.getNetworkManager();
  await network.waitForInit();
  const [name] = network.getInterfaceMap().keys();
  expect(network.getInterface(name)).toHaveProperty('ipv4');

  const service = responder.createService({ name: 'Lamp', type: 'hap', port: 1 });
  const methods = [
    [responder, ['advertiseService', 'handleQuery']],
    [responder.server, ['shutdown']],
    [network, ['shutdown']],
    [service, ['advertisesOnInterface', 'getLowerCasedFQDN', 'isDestroyed', 'aRecord']],
    [service, ['aaaaRecord', 'aaaaRoutableRecord', 'aaaaUniqueLocalRecord']],
  ];
  for (const [owner, names] of methods)
    expect(names.filter((method) => typeof owner[method] !== 'function')).toEqual([]);
});
