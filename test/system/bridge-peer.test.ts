// hap-controller, which we did not write, against the built hap-bridge.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { HttpClient, IPDiscovery } from 'hap-controller';
import { expect, onTestFinished, test } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome, eventually, SETUP_CODE } from '../tools/bridge.js';

const config = {
  name: 'Peer Trial',
  accessories: [
    { id: 'desk', services: [{ type: 'Lightbulb', characteristics: { Brightness: 40 } }] },
  ],
};

/** The latest advertisement of our bridge, or `undefined` after its goodbye. */
function browse() {
  const discovery = new IPDiscovery();
  let latest: unknown;
  const isOurs = (service) => service.name.startsWith(config.name);
  for (const event of ['serviceUp', 'serviceChanged', 'serviceDown']) {
    discovery.on(event, (service) => {
      if (isOurs(service)) latest = event === 'serviceDown' ? undefined : service;
    });
  }
  discovery.start();
  onTestFinished(() => discovery.stop());
  return () => latest;
}

function clientOf({ id, address, port }, keys) {
  const client = new HttpClient(id, address, port, keys);
  onTestFinished(() => client.close());
  return client;
}

test('it finds, pairs, lists, reads, writes, hears, reads after a restart and unpairs', async () => {
  const home = bridgeHome(config);
  const advertised = browse();
  const first = await home.start();
  await eventually(() => expect(advertised()).toMatchObject({ ci: 2, sf: 1, port: first.port }));

  const client = clientOf(advertised());
  await client.pairSetup(SETUP_CODE);
  const keys = client.getLongTermData();
  await eventually(() => expect(advertised()).toMatchObject({ sf: 0 }));
  const { aid, services } = (await client.getAccessories()).accessories[1];
  const { iid } = services
    .flatMap((service) => service.characteristics)
    .find(({ type }) => /^0*8(-|$)/.test(type));
  const id = `${aid}.${iid}`;
  const valueFor = async (reader) =>
    (await reader.getCharacteristics([id])).characteristics[0].value;
  expect(await valueFor(client)).toBe(40);

  const listener = clientOf(advertised(), keys);
  await listener.subscribeCharacteristics([id]);
  const heard = once(listener, 'event');
  await client.setCharacteristics({ [id]: 75 });
  expect(await heard).toEqual([{ characteristics: [{ aid, iid, value: 75 }] }]);

  expect(await first.stop()).toBe(0);
  await eventually(() => expect(advertised()).toBeUndefined());
  await home.start();
  await eventually(() => expect(advertised()).toMatchObject({ sf: 0, 'c#': 1 }));
  const again = clientOf(advertised(), keys);
  expect(await valueFor(again)).toBe(75);

  await again.removePairing(Buffer.from(keys.iOSDevicePairingID, 'hex'));
  await eventually(() => expect(advertised()).toMatchObject({ sf: 1 }));
});

test('it finds the bridge on a veth link, a quarter of a minute after the start', async () => {
  const { configFile, dataDir } = bridgeHome(config);
  const { stdout } = await promisify(execFile)(
    join(import.meta.dirname, '../../scripts/in-namespace.sh'),
    [
      '--veth',
      process.execPath,
      join(import.meta.dirname, '../tools/find-bridge-later.mjs'),
      ...[BRIDGE_PROGRAM, 'start', '--config', configFile, '--data-dir', dataDir],
    ],
  );
  expect(JSON.parse(stdout)).toMatchObject({
    name: expect.stringContaining(config.name),
    allAddresses: expect.arrayContaining(['192.0.2.1']),
  });
});
