import { Category, catalog } from '@hapstack/accessory-model';
import { Hosting, storedStateOf } from '@hapstack/accessory-model/serving';
import { describe, expect, it } from 'vitest';
import { buildAccessory } from '../../src/config/build-accessory.js';
import { BUILT_IN_SERVICES } from '../../src/config/check/service.js';
import { STARTER_CONFIG } from '../../src/config/starter.js';
import { configOf, EXAMPLE, load, withServices } from './files.js';

async function build(text: string) {
  const [first] = (await configOf(text)).accessories;
  if (!first) throw new Error('No accessory.');
  return buildAccessory(first);
}

describe('buildAccessory', () => {
  it('builds the example, and says which entry each characteristic came from', async () => {
    const { accessory, services } = await build(EXAMPLE);
    expect(accessory).toMatchObject({ id: 'desk-lamp', name: 'Desk Lamp' });
    expect(
      services[0]?.characteristics.map(({ config, characteristic }) => [
        characteristic.type.name,
        characteristic.value,
        config.mqtt?.get,
      ]),
    ).toEqual([
      ['Brightness', 40, 'lamp/level'],
      ['On', false, undefined],
      ['Power', 0, undefined],
    ]);
    expect(services[0]?.service.characteristics.Power?.props).toEqual({
      format: 'float',
      perms: ['pr', 'pw', 'ev'],
      minStep: 0.01,
      description: 'Power',
    });
  });

  it('builds every service of the catalog with all that it may have', async () => {
    const types = catalog.services.filter(({ name }) => !BUILT_IN_SERVICES.includes(name));
    const accessories = types.map(({ name, optional }) => ({
      id: name,
      services: [
        {
          type: name,
          characteristics: Object.fromEntries(optional.map((type) => [type.name, null])),
        },
      ],
    }));
    const { config, warnings } = await load(JSON.stringify({ accessories }));
    expect(warnings).toEqual([]);
    const built = await Promise.all(config.accessories.map(buildAccessory));
    expect(
      built.map(
        ({ services }) => new Set(services[0]?.service.allCharacteristics.map(({ type }) => type)),
      ),
    ).toEqual(types.map(({ required, optional }) => new Set([...required, ...optional])));
  });

  it('applies information, ids, flags, links and overrides', async () => {
    const { accessory, services } = await build(`accessories:
      - id: a
        aid: 17000000000000000001
        category: door lock
        information: { manufacturer: Acme, serialNumber: 007, firmwareRevision: 1.10 }
        services:
          - { type: Battery, hidden: true, iid: 20 }
          - type: Thermostat
            name: Radiator
            primary: true
            linked: battery
            characteristics:
              TargetTemperature: { value: 6.5, minValue: 5, minStep: 0.5, iid: 30 }
              TargetHeatingCoolingState: { validValues: [heat] }
          - type: 7a1f0c52-3b0e-4c57-9d1b-52a0e6c1f000
            characteristics:
              Blob: { uuid: 7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001, format: data, value: AQI= }`);
    const [battery, thermostat, custom] = services.map(({ service }) => service);
    expect(accessory).toMatchObject({ aid: 17000000000000000001n, category: Category.DoorLock });
    expect(accessory.information.characteristics).toMatchObject({
      Manufacturer: { value: 'Acme' },
      SerialNumber: { value: '007' },
      FirmwareRevision: { value: '1.10' },
    });
    expect([battery?.hidden, battery?.iid, thermostat?.primary]).toEqual([true, 20, true]);
    expect(thermostat?.linked.map(({ type }) => type.name)).toEqual(['Battery']);
    expect(thermostat?.characteristics).toMatchObject({
      Name: { value: 'Radiator' },
      TargetTemperature: { value: 6.5, iid: 30, props: { minValue: 5, maxValue: 38 } },
      TargetHeatingCoolingState: { value: 1, props: { validValues: [1] } },
    });
    expect(custom?.type.uuid).toBe('7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F000');
    expect(custom?.characteristics.Blob?.value).toEqual(Uint8Array.of(1, 2));
  });

  it('remembers what is virtual, named or not, and leaves the rest to its source', async () => {
    const text = withServices(
      '{ type: Lightbulb, characteristics: { Hue: 1, Brightness: { value: 1, command: { get: [x] } } } }',
    );
    const before = await build(text);
    new Hosting(before.accessory);
    await before.services[0]?.service.set({ On: true, Hue: 2, Brightness: 2 });
    const after = await build(text);
    new Hosting(after.accessory, { restore: () => storedStateOf(before.accessory) });
    expect(after.services[0]?.service.characteristics).toMatchObject({
      On: { value: true },
      Hue: { value: 2 },
      Brightness: { value: 1 },
    });
  });

  it('sets the information service that every accessory has', async () => {
    const { accessory } = await build(
      withServices('{ type: AccessoryInformation, characteristics: { SoftwareRevision: 2.10 } }'),
    );
    expect(accessory.services).toHaveLength(1);
    expect(accessory.information.characteristics.SoftwareRevision?.value).toBe('2.10');
  });

  it('gives an adaptive lamp what that needs', async () => {
    const { services } = await build(withServices('{ type: Lightbulb, adaptiveLighting: true }'));
    expect(Object.keys(services[0]?.service.characteristics ?? {})).toEqual(
      expect.arrayContaining([
        'Brightness',
        'ColorTemperature',
        'CharacteristicValueTransitionControl',
      ]),
    );
  });

  it('builds a television whose inputs keep their identifiers in any order', async () => {
    const television = (inputs: string) =>
      build(`accessories:
        - id: tv
          television:
            inputs: ${inputs}
            speaker: { characteristics: { Volume: 30 } }
            characteristics: { ActiveIdentifier: { value: aerial, command: { set: [input] } } }`);
    for (const inputs of ['[4, { id: aerial, type: tuner }]', '[{ id: aerial, type: tuner }, 4]']) {
      const { accessory, services } = await television(inputs);
      const [set, speaker] = services;
      // The first 31 bits of the SHA-256 of "aerial".
      const aerial = 0x7df2ef96 >>> 1;
      expect(accessory.category).toBe(Category.Television);
      expect(set?.service.linked.map(({ id }) => id).sort()).toEqual(
        [String(aerial), '4', undefined].sort(),
      );
      expect(set?.characteristics[0]?.characteristic.value).toBe(aerial);
      expect(set?.characteristics[0]?.config.command?.map).toEqual({ 4: 4, aerial });
      expect(speaker?.service.characteristics).toMatchObject({
        Volume: { value: 30 },
        VolumeControlType: { value: 3 },
      });
    }
  });
});

describe('the starter config', () => {
  it('has a desk lamp and the web page, and no setup code', async () => {
    const { config, warnings } = await load(STARTER_CONFIG);
    expect(warnings).toEqual([]);
    expect(config.setupCode).toBeUndefined();
    expect(config.web?.host).toBe('127.0.0.1');
    const [lamp] = await Promise.all(config.accessories.map(buildAccessory));
    expect(lamp?.accessory).toMatchObject({ id: 'desk-lamp', name: 'Desk Lamp' });
    expect(lamp?.services[0]?.service.characteristics).toMatchObject({
      On: { value: false },
      Brightness: { value: 40 },
    });
  });

  it('works with its example taken out of the comments', async () => {
    const text = STARTER_CONFIG.replace(/(?<=each line below\.\n).*/s, (rest) =>
      rest.replace(/^# ?/gm, ''),
    );
    const { accessories } = await configOf(text);
    expect(accessories.at(-1)?.services[0]?.characteristics[0]?.mqtt?.map).toEqual({
      ON: true,
      OFF: false,
    });
  });
});
