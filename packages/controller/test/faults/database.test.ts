import { defineCharacteristic, defineService, Lightbulb } from '@hapstack/accessory-model';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  http,
  information,
  LIST,
  lamp,
  on,
  openController,
  paired,
  RWE,
  until,
  watching,
} from '../tools/setting.js';

describe('a sloppy database', () => {
  const vendor = '00ABCDEF-1111-2222-3333-444455556666';
  const characteristics = [
    { iid: 9, type: '00000025-0000-1000-8000-0026bb765291', value: 1 },
    { iid: 10, type: 'abcdef111122223333444455556666', value: 'raw' },
    {
      iid: '11',
      type: '8',
      format: 'INT',
      perms: ['pr', 'cnd'],
      minValue: 9,
      maxValue: 1,
      value: 5,
    },
    { iid: 0, type: '13', format: 'float', perms: RWE },
    { iid: 12, type: '13', format: 'float', perms: RWE },
    { iid: 12, type: '2F', format: 'float', perms: RWE },
    { iid: 13, type: 'F001', format: 'bool', perms: RWE, description: '__proto__' },
    null,
  ];
  const services = [
    information('Odd'),
    { iid: 8, type: '43', linked: [0, 1], characteristics },
    { iid: 20, type: '49' },
  ];

  test('the rest is loaded, and each fault is listed', async () => {
    const { device } = await paired([{ aid: 1, services }, { services: [] }]);
    const { description, tolerated, accessories } = await device.database();
    expect(description.accessories[0].services[1]).toEqual({
      iid: 8,
      type: '43',
      linked: [1],
      characteristics: [
        { iid: 9, type: '25', format: 'bool', perms: RWE, value: 1 },
        { iid: 10, type: vendor, format: 'data', perms: ['pr'], value: 'raw' },
        { iid: 11, type: '8', format: 'int', perms: ['pr'], value: 5 },
        characteristics[6],
      ],
    });
    expect(Object.keys(accessories[0].services[1].characteristics)).toEqual([
      'On',
      'Brightness',
      vendor,
      '__proto__',
    ]);
    expect(tolerated).toEqual([
      'An accessory: it has no valid aid, and was left out',
      'Service 1.8: a link that leads nowhere was ignored',
      'Service 1.8: junk among its characteristics was ignored',
      'Characteristic 1.9: it has no valid format, and is taken as bool',
      'Characteristic 1.9: it has no permissions',
      'Characteristic 1.10: its UUID was misspelt',
      'Characteristic 1.10: it has no valid format, and is taken as opaque',
      'Characteristic 1.10: it has no permissions',
      'Characteristic 1.11: it has no valid format, and is taken as int',
      'Characteristic 1.11: an unknown permission was ignored',
      'Characteristic 1.11: its minimum is above its maximum, and both were ignored',
      'Service 1.8: a characteristic with no valid iid was left out',
      'Service 1.20: its characteristics are not a list',
      'Characteristic 1.12: two types share this iid, and were left out',
    ]);
  });

  test('an opaque value passes as it is, and stays opaque in the cache', async () => {
    const { device, controller, store } = await paired([{ aid: 1, services }]);
    expect(await device.read([{ aid: 1, iid: 10 }])).toMatchObject([{ status: 0, value: 'raw' }]);
    await controller.close();
    const cached = await (
      await (await openController({ store })).controller.device('lamp')
    ).cachedDatabase();
    expect(cached.characteristic({ aid: 1, iid: 10 })).toMatchObject({
      opaque: true,
      value: undefined,
    });
    expect(cached.tolerated).toHaveLength(13);
  });

  test('one with nothing usable is an error', async () => {
    const { device } = await paired([]);
    await expect(device.database()).rejects.toMatchObject({ code: 'INVALID_DATABASE' });
  });

  test("a service of one's own definition has its names and types", async () => {
    const Watts = defineCharacteristic({
      name: 'Watts',
      uuid: vendor,
      format: 'float',
      perms: ['pr'],
    });
    const Meter = defineService({ name: 'Meter', uuid: 'F100', required: [Watts] });
    const watts = { iid: 9, type: vendor, format: 'float', perms: ['pr'], value: 2.5 };
    const { device } = await paired([
      { aid: 1, services: [{ iid: 8, type: 'F100', characteristics: [watts] }] },
    ]);
    expect(await (await device.service(Meter)).read()).toEqual({ Watts: 2.5 });
  });
});

describe('a database that changes where no c# can be seen', () => {
  async function restartWith(scripted, device, ...accessories) {
    scripted.database = { accessories };
    scripted.hangUp();
    await until(() => expect(device.state).not.toBe('connected'));
  }

  test('a later process does not write by the cached one', async () => {
    const { scripted, device, controller, store } = await paired();
    await device.database();
    await controller.close();
    scripted.database = { accessories: [lamp(1, 'Lamp', { shift: 1 })] };
    const later = await (await openController({ store })).controller.device('lamp');
    const stale = (await later.cachedDatabase()).characteristic({ aid: 1, iid: 10 });
    expect(stale.name).toBe('Brightness');
    await stale.write(1);
    expect(scripted.writes).toEqual([[{ aid: 1, iid: 11, value: 1 }]]);
  });

  test('a held service follows its accessory to another aid, and fails once that is gone', async () => {
    const { scripted, device } = await paired([lamp(1, 'Hub'), lamp(2, 'Hall'), lamp(3, 'Porch')]);
    const [hall, porch] = await Promise.all(
      ['hall', 'porch'].map((name) => device.service(Lightbulb, { name })),
    );
    await restartWith(scripted, device, lamp(1, 'Hub'), lamp(2, 'Porch'));
    await expect(hall.write({ On: true })).rejects.toMatchObject({ status: -70409 });
    await expect(hall.read(['On'])).rejects.toMatchObject({ status: -70409 });
    await porch.write({ On: true });
    expect(scripted.writes).toEqual([[{ aid: 2, iid: 9, value: 1 }]]);
  });

  test('a rename is followed where the serial number tells', async () => {
    const { scripted, device } = await paired([lamp(1, 'Hub'), lamp(2, 'Hall', { serial: 'S2' })]);
    const hall = await device.service(Lightbulb, { aid: 2 });
    await restartWith(scripted, device, lamp(1, 'Hub'), lamp(2, 'Lobby', { serial: 'S2' }));
    expect(await hall.read(['Brightness'])).toEqual({ Brightness: 40 });
  });

  test('of two that are alike, neither stands in for the other', async () => {
    const { scripted, device } = await paired([lamp(1, 'Hub'), lamp(2, 'Spot'), lamp(3, 'Spot')]);
    await expect(device.service(Lightbulb, { name: 'Spot' })).rejects.toMatchObject({
      code: 'AMBIGUOUS',
    });
    const first = await device.service(Lightbulb, { aid: 2 });
    await restartWith(scripted, device, lamp(1, 'Hub'), lamp(3, 'Spot'));
    await expect(first.write({ On: true })).rejects.toMatchObject({ status: -70409 });
  });

  test('a watch follows renumbering without a false change, and takes in what is new', async () => {
    const { scripted, device } = await paired();
    const databases = [];
    device.onDatabase((database) => databases.push(database));
    const all = await watching(device);
    const one = await watching(device, { characteristics: [on] });
    await restartWith(scripted, device, lamp(1, 'Lamp', { shift: 1 }), lamp(2, 'New'));
    await watching(device);
    scripted.update('1.10', 1);
    scripted.update('2.10', 5);
    await until(() => expect(all.seen).toEqual(['1.10=true', '2.10=5']));
    expect(one.seen).toEqual(['1.10=true']);
    expect(databases).toHaveLength(1);
  });

  test('on one connection it is kept, until something is missing from it or a minute has passed', async () => {
    const { scripted, device } = await paired();
    const first = await device.database();
    await (await device.service(Lightbulb)).write({ On: true });
    expect(scripted.received(LIST)).toHaveLength(1);

    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 61_000);
    onTestFinished(() => clock.mockRestore());
    expect(await device.database()).toBe(first);
    expect(scripted.received(LIST)).toHaveLength(2);

    scripted.database = { accessories: [lamp(), lamp(2, 'New')] };
    expect(await device.service(Lightbulb, { name: 'New' })).toMatchObject({ aid: 2 });
  });

  test('nothing is written while it cannot be fetched', async () => {
    const { scripted, device } = await paired();
    const light = await device.service(Lightbulb);
    await restartWith(scripted, device, lamp());
    scripted.answer(LIST, http(503, { status: -70403 }));
    await expect(light.write({ On: true })).rejects.toMatchObject({ status: -70403 });
    expect(scripted.writes).toEqual([]);
  });
});
