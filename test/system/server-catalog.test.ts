import { Accessory, Bridge, catalog, fullUuid } from '@hapstack/accessory-model';
import { HttpClient } from 'hap-controller';
import { expect, onTestFinished, test } from 'vitest';
import { serveForTest } from '../tools/served.js';

/** The first two are the server's own, and the third exists only over Bluetooth. */
const provided = ['AccessoryInformation', 'ProtocolInformation', 'Pairing'];
const types = catalog.services.filter(({ name }) => !provided.includes(name));

test('hap-controller pairs with, lists and reads an accessory of every service', async () => {
  const bridge = new Bridge({ id: 'catalog', name: 'Catalog' });
  const services = types.map((type) => {
    const accessory = bridge.addAccessory(new Accessory({ id: type.name, name: type.name }));
    const service = accessory.addService(type);
    for (const optional of type.optional) {
      if (!service.getCharacteristic(optional)) service.addCharacteristic(optional);
    }
    return service;
  });
  const { server, logger } = await serveForTest(bridge, { advertise: false });
  const client = new HttpClient(server.deviceId, '127.0.0.1', server.port, undefined, {
    usePersistentConnections: true,
  });
  onTestFinished(() => client.close());
  await client.pairSetup(server.setupCode);
  const { accessories } = await client.getAccessories();

  const listed = accessories.flatMap((one) => one.services).map(({ type }) => fullUuid(type));
  const overIp = catalog.services.filter(({ name }) => name !== 'Pairing');
  expect(new Set(listed)).toEqual(new Set(overIp.map(({ uuid }) => uuid)));

  for (const service of services) {
    const aid = server.aidOf(service.accessory);
    const { characteristics } = accessories.find((one) => one.aid === aid).services[1];
    expect(
      characteristics.map(({ type, format, perms }) => [fullUuid(type), format, perms]),
    ).toEqual(service.allCharacteristics.map(({ type }) => [type.uuid, type.format, type.perms]));
    const readable = characteristics.filter(({ perms }) => perms.includes('pr'));
    if (readable.length === 0) continue;
    const read = await client.getCharacteristics(readable.map(({ iid }) => `${aid}.${iid}`));
    expect(read.characteristics).toEqual(readable.map(({ iid, value }) => ({ aid, iid, value })));
  }
  expect(logger.warn.mock.calls).toEqual([]);
});
