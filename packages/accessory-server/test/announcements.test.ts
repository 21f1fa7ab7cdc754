import { setupHash } from '@hapstack/pairing';
import { removePairing } from 'hapstack-test-tools/raw-pairing.mjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Advertiser } from '../../ip-transport/src/mdns/advertiser.js';
import { bridgeOf, lamp, patiently, serveForTest, servePaired } from './accessories.js';

function spyOnAdvertiser(method) {
  const spy = vi.spyOn(Advertiser.prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('the announcement follows pairing, the database and the name', async () => {
  const announce = spyOnAdvertiser('announce');
  const bridge = bridgeOf();
  const { server, client, admin } = await servePaired(bridge, { setupId: '7OSX' });
  bridge.setInformation({ name: 'Attic' }).addAccessory(lamp());
  await server.settled();
  await removePairing(client, admin);
  await vi.waitFor(() => expect(announce).toHaveBeenCalledTimes(4), patiently);

  const { deviceId } = server;
  const fixed = { deviceId, model: 'Bridge', category: 2, setupHash: setupHash('7OSX', deviceId) };
  expect(announce.mock.calls.flat()).toEqual([
    { ...fixed, name: 'Bridge', configNumber: 1, paired: false },
    { ...fixed, name: 'Bridge', configNumber: 1, paired: true },
    { ...fixed, name: 'Attic', configNumber: 2, paired: true },
    { ...fixed, name: 'Attic', configNumber: 2, paired: false },
  ]);
});

test('a connection that has gone silent does not keep a server from announcing again', async () => {
  const reannounce = spyOnAdvertiser('reannounce');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { client } = await servePaired(lamp());
  vi.advanceTimersByTime(3 * 60_000);
  await client.accessories();
  vi.advanceTimersByTime(3 * 60_000);
  expect(reannounce).not.toHaveBeenCalled();
  vi.advanceTimersByTime(3 * 60_000);
  expect(reannounce).toHaveBeenCalledOnce();
});

test('only a paired server with no controller connected announces again', async () => {
  const reannounce = spyOnAdvertiser('reannounce');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
  onTestFinished(() => void vi.useRealTimers());
  await serveForTest(lamp());
  const { server, client } = await servePaired(lamp());
  vi.advanceTimersByTime(3 * 60_000);
  expect(reannounce).not.toHaveBeenCalled();

  const left = new Promise((resolve) => server.once('disconnected', resolve));
  client.close();
  await left;
  vi.advanceTimersByTime(3 * 60_000);
  expect(reannounce).toHaveBeenCalledOnce();
});
