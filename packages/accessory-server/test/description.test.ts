import {
  Accessory,
  Battery,
  Pairing,
  ProtocolInformation,
  Thermostat,
} from '@hapstack/accessory-model';
import { expect, test, vi } from 'vitest';
import { bridgeOf, custom, lamp, servePaired } from './accessories.js';

const valuesOf = ({ characteristics }) =>
  Object.fromEntries(characteristics.map(({ type, value }) => [type, value]));

test('each accessory has its information at iid 1, and aid 1 alone the protocol', async () => {
  const desk = lamp();
  desk.light.link(desk.addService(ProtocolInformation), desk.addService(Pairing));
  const { client, logger } = await servePaired(bridgeOf(desk));
  const accessories = await client.accessories();
  expect(
    accessories.map(({ aid, services }) => [aid, ...services.map(({ type }) => type)]),
  ).toEqual([
    [1, '3E', 'A2'],
    [2, '3E', '43'],
  ]);
  expect(valuesOf(accessories[0].services[1])).toEqual({ 37: '1.1.0' });
  expect(accessories[1].services[1].linked ?? []).toEqual([]);
  expect(logger.warn).toHaveBeenCalledTimes(2);

  for (const { services } of accessories) {
    expect(services[0].iid).toBe(1);
    expect(Object.keys(valuesOf(services[0]))).toEqual(['14', '20', '21', '23', '30', '52']);
    expect(services[0].characteristics[0]).not.toHaveProperty('value');
    const iids = services.flatMap((one) => [one, ...one.characteristics]).map(({ iid }) => iid);
    expect(new Set(iids).size).toBe(iids.length);
  }
});

test('information that iOS would refuse is repaired, and leaves the ids alone', async () => {
  const given = { name: 'Fan_1 💡 ', serialNumber: '', model: '', firmwareRevision: '2.1-rc3' };
  const { client, logger } = await servePaired(bridgeOf(lamp('fan', given), lamp('plain')));
  const [, odd, plain] = await client.accessories();
  expect(valuesOf(odd.services[0])).toMatchObject({
    21: 'Accessory',
    23: 'Fan 1',
    30: 'fan',
    52: expect.stringMatching(/^2\.1(\.0)?$/),
  });
  expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('"Fan 1"'));
  const iids = ({ services }) => services.map(({ iid }) => iid);
  expect(iids(odd)).toEqual(iids(plain));
});

test('primary, hidden and linked services, and no link to one that was removed', async () => {
  const desk = lamp();
  const battery = desk.addService(Battery, {}, { hidden: true });
  desk.light.setPrimary().link(battery);
  const { client } = await servePaired(desk);
  const [, light, hidden] = (await client.accessories())[0].services;
  expect(light).toMatchObject({ primary: true, linked: [hidden.iid] });
  expect(hidden).toMatchObject({ type: '96', hidden: true });
  desk.removeService(battery);
  expect((await client.accessories())[0].services[1].linked ?? []).toEqual([]);
});

test('valid values are listed in order, and the value is one of them', async () => {
  const heater = new Accessory({ id: 'heater', name: 'Heater' });
  heater
    .addService(Thermostat)
    .characteristics.TargetHeatingCoolingState.setProps({ validValues: [3, 1] });
  const [{ services }] = await (await servePaired(heater)).client.accessories();
  const mode = services[1].characteristics.find(({ type }) => type === '33');
  expect(mode).toMatchObject({ 'valid-values': [1, 3], value: 1 });
});

test('a listing asks handlers, survives one that fails, and leaves control points unread', async () => {
  const box = custom({
    Live: {},
    Broken: {},
    Point: { format: 'tlv8', perms: ['pr', 'pw', 'wr'] },
  });
  const readPoint = vi.fn();
  box.Live.onGet(async () => 7);
  box.Broken.update(3).onGet(() => Promise.reject(new Error('no')));
  box.Point.onGet(readPoint);
  const [{ services }] = await (await servePaired(box)).client.accessories();
  expect(services[1].type).toBe('7A1F0C52-3B0E-4C57-9D1B-000000000000');
  expect(services[1].characteristics.map(({ value }) => value)).toEqual([7, 3, '']);
  expect(readPoint).not.toHaveBeenCalled();
});
