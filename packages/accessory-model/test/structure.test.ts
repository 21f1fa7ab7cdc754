import { expect, test } from 'vitest';
import {
  Accessory,
  AccessoryInformation,
  Bridge,
  Category,
  catalog,
  defineCharacteristic,
  defineService,
  Hue,
  Lightbulb,
  LockManagement,
  MotionSensor,
  ProtocolInformation,
  Switch,
  Thermostat,
} from '../src/index.js';
import { dimmer, serve, uuid } from './served.js';

const custom = { name: 'Power', uuid: uuid(1), format: 'float', perms: ['pr'] } as const;

test('every service of the catalog can be added as it is, without a warning', () => {
  const accessory = new Accessory({ id: 'all', name: 'All' });
  for (const type of catalog.services) {
    if (type !== AccessoryInformation) accessory.addService(type, {}, { id: type.name });
  }
  const served = serve(accessory);
  expect(served.describe().services).toHaveLength(catalog.services.length);
  expect(served.log).toEqual([]);
});

test('information and starting values are repaired, with warnings that wait for the logger', () => {
  const accessory = new Accessory({
    id: 'hall',
    name: 'Hall_1',
    serialNumber: '',
    model: ' ',
    firmwareRevision: 'v2.1-rc3',
  });
  const props = {
    TargetHeatingCoolingState: { validValues: [2, 1] },
    TargetTemperature: { minValue: 5 },
  };
  const { characteristics } = accessory.addService(
    Thermostat,
    { TargetHeatingCoolingState: 3, TargetTemperature: 6 },
    { props },
  );
  expect(accessory.information.allCharacteristics.map(({ value }) => value)).toEqual([
    false,
    'hapstack',
    'Accessory',
    'Hall 1',
    'hall',
    '2.1',
  ]);
  expect(characteristics.TargetHeatingCoolingState.value).toBe(1);
  expect(characteristics.TargetTemperature.value).toBe(6);
  const { log } = serve(accessory);
  expect(log).toHaveLength(5);
  expect(log[0]).toBe(
    'Accessory "hall", AccessoryInformation, Name: "Hall_1" is not valid; using "Hall 1"',
  );
});

test('services carry a name, and follow the accessory where they have none of their own', () => {
  const { lamp, light } = dimmer();
  const own = lamp.addService(Switch, {}, { name: 'Timer' });
  lamp.setInformation({ name: 'Desk Lamp' });
  expect([light, own].map(({ characteristics }) => characteristics.Name?.value)).toEqual([
    'Desk Lamp',
    'Timer',
  ]);
});

test('the description has flags, links and props in the spelling of the wire', () => {
  const { lamp, light, Brightness } = dimmer();
  const helper = lamp.addService(Switch, {}, { hidden: true });
  light
    .setPrimary()
    .link(helper, helper, lamp.addService(defineService({ name: 'Empty', uuid: uuid(3) })));
  Brightness.setProps({ validRanges: [[1, 2]], validValues: [50], unit: undefined });
  const iids = { Lightbulb: 8, Brightness: 11, Switch: 20 };
  const { describe: describeLamp } = serve(lamp, {}, iids);
  const [, first, second, third] = describeLamp().services;
  expect(first).toMatchObject({ iid: 8, type: '43', primary: true, linked: [20] });
  expect(first?.characteristics.at(-1)).toStrictEqual({
    iid: 11,
    type: '8',
    format: 'int',
    perms: ['pr', 'pw', 'ev'],
    minValue: 0,
    maxValue: 100,
    minStep: 1,
    'valid-values': [1, 2, 50],
  });
  expect(Brightness.value).toBe(1);
  expect(second).toMatchObject({ iid: 20, hidden: true });
  expect(third).toBeUndefined();
  lamp.removeService(helper);
  expect(describeLamp().services[1]).not.toHaveProperty('linked');
});

test("a type of one's own is described by its name, and a version is never empty", () => {
  const { lamp, light } = dimmer();
  light.addCharacteristic(defineCharacteristic(custom));
  expect(serve(lamp).describe().services[1]?.characteristics.at(-1)).toMatchObject({
    type: uuid(1),
    description: 'Power',
  });
  expect(lamp.addService(LockManagement).characteristics.Version.value).toBe('1.0');
});

test('a service is hidden when all its characteristics are', () => {
  const { light } = dimmer();
  for (const one of light.allCharacteristics) {
    expect(light.hidden).toBe(false);
    one.setProps({ perms: ['pr', 'hd'] });
  }
  expect(light.hidden).toBe(true);
});

test('instances share their props until one is changed', () => {
  const [a, b] = [dimmer(), dimmer()];
  expect(a.Brightness.props).toBe(b.Brightness.props);
  a.Brightness.setProps({ maxValue: 30 });
  expect([a.Brightness.value, b.Brightness.props.maxValue]).toEqual([30, 100]);
});

test.each(['__proto__', 'constructor'])('a characteristic may be called %s', async (name) => {
  const { light } = dimmer();
  const type = defineCharacteristic({ ...custom, name, perms: ['pr', 'pw'] });
  const added = light.addCharacteristic(type, 1);
  let seen: object = {};
  await light
    .onSet((values) => {
      seen = values;
    })
    .set({ [name]: 2 });
  expect([added.value, Object.keys(seen)]).toEqual([2, [name]]);
  expect(light.removeCharacteristic(type).getCharacteristic(type)).toBeUndefined();
});

test('the category follows the services unless it is given', () => {
  const accessory = new Accessory({ id: 'a', name: 'A' });
  expect(accessory.category).toBe(Category.Other);
  accessory.addService(MotionSensor);
  expect(accessory.category).toBe(Category.Sensor);
  accessory.addService(Switch);
  accessory.addService(Lightbulb, {}, { primary: true }).addCharacteristic(Hue);
  expect(accessory.category).toBe(Category.Lightbulb);
  expect(new Accessory({ id: 'a', name: 'A', category: 9 }).category).toBe(9);
  expect(new Bridge({ id: 'b', name: 'B' }).category).toBe(Category.Bridge);
});

test('a bridge refuses equal ids and aids, and the 150th accessory, and keeps the rest', () => {
  const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
  const add = (id: string, aid?: bigint) =>
    bridge.addAccessory(new Accessory({ id, name: 'Same', aid }));
  const first = add('first', 2n ** 63n);
  expect(() => add('first')).toThrow('Accessory "first": this id is taken');
  expect(() => add('second', 2n ** 63n)).toThrow('belongs to Accessory "first"');
  expect(() => new Bridge({ id: 'other', name: 'Other' }).addAccessory(first)).toThrow(
    'another bridge',
  );
  expect(() => bridge.addAccessory(new Bridge({ id: 'other', name: 'Other' }))).toThrow(
    'cannot be bridged',
  );
  for (let count = 1; count < 149; count++) add(`lamp-${count}`);
  expect(() => add('excess')).toThrow(/"excess".*holds 149/);
  expect(bridge.removeAccessory(first).accessories).toHaveLength(148);
  expect(add('excess')).toBe(bridge.getAccessory('excess'));
});

test('an accessory holds 100 services, and a service 100 characteristics', () => {
  const { lamp, light } = dimmer();
  for (let count = 2; count < 100; count++) lamp.addService(Switch, {}, { id: String(count) });
  expect(() => lamp.addService(Switch)).toThrow('holds 100 services');
  const add = (count: number) =>
    light.addCharacteristic(
      defineCharacteristic({ ...custom, name: `C${count}`, uuid: `F${count}0` }),
    );
  for (let count = 3; count < 100; count++) add(count);
  expect(() => add(100)).toThrow('holds 100 characteristics');
});

test('Protocol Information is one of the 100 services of an accessory that is not bridged', () => {
  const having = (services: number) => {
    const { lamp } = dimmer();
    while (lamp.services.length < services)
      lamp.addService(Switch, {}, { id: String(lamp.services.length) });
    return lamp;
  };
  const refusal = /Accessory "lamp".*100 services.*ProtocolInformation/;
  expect(() => serve(having(100))).toThrow(refusal);

  const alone = having(99);
  serve(alone);
  expect(() => alone.addService(Switch)).toThrow(refusal);
  // The server lists its own in the place of this one.
  alone.addService(ProtocolInformation);

  const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
  const bridged = bridge.addAccessory(having(99));
  serve(bridge);
  bridged.addService(Switch);
  expect(bridged.services).toHaveLength(100);
  expect(() => serve(having(100), { bridged: true })).not.toThrow();
});
