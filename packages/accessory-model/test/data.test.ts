import { expect, test } from 'vitest';
import { accessoryFromData, accessoryToData, definitionsFromData } from '../src/data/index.js';
import {
  Accessory,
  AccessoryInformation,
  Brightness,
  catalog,
  defineCharacteristic,
  defineService,
  Lightbulb,
  Name,
  On,
} from '../src/index.js';
import { addTelevision } from '../src/television/index.js';
import { dimmer, serve, uuid } from './served.js';

const throughJson = (accessory: Accessory) =>
  JSON.parse(JSON.stringify(accessoryToData(accessory)));

function everything() {
  const accessory = new Accessory({
    id: 'all',
    name: 'All',
    aid: 2n ** 63n,
    hardwareRevision: '2',
  });
  for (const type of catalog.services) {
    if (type !== AccessoryInformation) accessory.addService(type, {}, { id: type.name });
  }
  addTelevision(accessory, { inputs: [{ identifier: 1, name: 'One' }] });
  const light = accessory.addService(
    Lightbulb,
    { Brightness: 5 },
    { iid: 2n ** 60n, hidden: true },
  );
  light.characteristics.Brightness.setProps({
    unit: undefined,
    minStep: 5,
    adminOnly: ['write'],
  }).setIid(7);
  accessory.information.characteristics.Identify.setIid(2);
  const Total = defineCharacteristic({
    name: 'Total',
    uuid: uuid(1),
    format: 'uint64',
    perms: ['pr'],
    maxValue: 2n ** 62n,
    values: { None: 0 },
    validValues: undefined,
  });
  accessory
    .addService(defineService({ name: 'Meter', uuid: uuid(2), required: [Total] }), {
      Total: 2n ** 61n,
    })
    .link(light);
  return accessory;
}

test('an accessory survives JSON with its description, values, ids and flags', () => {
  const original = everything();
  const copy = accessoryFromData(throughJson(original));
  const parts = (accessory: Accessory) =>
    accessory.services.flatMap((service) =>
      service.allCharacteristics.map(({ value, iid }) => [service.key, service.iid, iid, value]),
    );
  expect(parts(copy)).toEqual(parts(original));
  expect(copy.aid).toBe(2n ** 63n);
  expect(accessoryToData(copy)).toStrictEqual(throughJson(original));
  const served = serve(copy);
  expect(served.describe()).toStrictEqual(serve(original).describe());
  expect(served.log).toEqual([]);
});

test('a name that a controller wrote is kept as it is', async () => {
  const accessory = new Accessory({ id: 'tv', name: 'TV' });
  await addTelevision(accessory).service.set({ ConfiguredName: 'Big 📺' });
  expect(accessoryToData(accessoryFromData(throughJson(accessory)))).toEqual(
    accessoryToData(accessory),
  );
});

test("the copy shares the catalog's types and props", () => {
  const light = accessoryFromData(throughJson(dimmer().lamp)).getService(Lightbulb);
  expect(light?.type).toBe(Lightbulb);
  expect(light?.characteristics.Brightness?.props).toBe(Brightness);
});

test.each<[string, (data: ReturnType<typeof throughJson>) => unknown]>([
  ['Accessory "lamp": it has no AccessoryInformation', (data) => data.services.shift()],
  [
    'Lightbulb: it links to a service that is not there',
    (data) => Object.assign(data.services[1], { linked: ['length'] }),
  ],
  [
    '"lamp", Lightbulb, Characteristic "Brightness": minValue 200',
    (data) => Object.assign(data.services[1].characteristics[2], { minValue: 200 }),
  ],
  [
    'the iid 5 belongs to',
    (data) => data.services[1].characteristics.map((one: object) => Object.assign(one, { iid: 5 })),
  ],
  [
    'it already has On',
    (data) => data.services[1].characteristics.push(data.services[1].characteristics[1]),
  ],
])('bad data is refused: %s', (message, spoil) => {
  const data = throughJson(dimmer().lamp);
  spoil(data);
  expect(() => accessoryFromData(data)).toThrow(message);
});

test("definitions load from JSON, and may use the catalog's characteristics", () => {
  const power = {
    name: 'Power',
    uuid: uuid(1),
    format: 'uint64',
    perms: ['pr'],
    maxValue: '18446744073709551615',
  } as const;
  const meter = { name: 'Meter', uuid: uuid(2), required: ['Power', 'On'], optional: ['Name'] };
  const { services } = definitionsFromData({ characteristics: [power], services: [meter] });
  expect(services.get('Meter')).toMatchObject({
    required: [{ maxValue: 2n ** 64n - 1n }, On],
    optional: [Name],
  });
  expect(() => definitionsFromData({ services: [meter] })).toThrow(
    'Service "Meter": there is no characteristic "Power"',
  );
  expect(() => definitionsFromData({ characteristics: [power, power] })).toThrow('defined twice');
});
