// The catalog holds facts, so each is compared with HAP-NodeJS's record of the same.
import { readFileSync } from 'node:fs';
import {
  Category,
  type CharacteristicProps,
  catalog,
  defineCharacteristic,
  defineService,
  Status,
} from '@hapstack/accessory-model';
import { miredToHueSaturation } from '@hapstack/accessory-model/color';
import hap from '@homebridge/hap-nodejs';
import { expect, test } from 'vitest';
import { catalogReference } from '../../scripts/catalog-reference.mjs';

type Peer<Instance> = (new () => Instance) & { UUID: string };

function peers<Instance>(holder: object) {
  const entries = Object.entries(holder) as [string, Peer<Instance> | undefined][];
  return new Map(entries.flatMap(([name, type]) => (type?.UUID ? [[name, type] as const] : [])));
}

const characteristics = peers<hap.Characteristic>(hap.Characteristic);
const services = peers<hap.Service>(hap.Service);
const fold = (name: string) => name.replaceAll('_', '').toLowerCase();

/** Where valid values are listed they say it all, and the peer gives a range with only some. */
function limits({ minValue, maxValue, minStep, validValues }: Partial<CharacteristicProps>) {
  return validValues ?? { minValue, maxValue, minStep };
}

const RENAMED: Record<string, string> = {
  _2_5_M: 'PM2_5',
  _10_M: 'PM10',
  REQUIRES_ADDITIONAL_SETUP_BIT_MASK: 'RequiresAdditionalSetup',
};

test('every characteristic has the same type, format, permissions, unit, limits and states', () => {
  const ours = catalog.characteristics.map((type) => [
    type.name,
    {
      uuid: type.uuid,
      format: type.format,
      perms: type.perms.toSorted(),
      unit: type.unit,
      limits: limits(type),
      maxLen: type.maxLen ?? 64,
      adminOnly: type.adminOnly,
      states: Object.entries(type.values).map(([name, value]) => [fold(name), value]),
    },
  ]);
  const theirs = [...characteristics].map(([name, Type]) => {
    const { props } = new Type();
    // A bool is true or false here, with no names for the two.
    const states =
      props.format === 'bool' ? [] : Object.entries(Type).filter(([key]) => key !== 'UUID');
    return [
      name,
      {
        uuid: Type.UUID,
        format: props.format,
        perms: props.perms.toSorted(),
        unit: props.unit,
        limits: limits(props as Partial<CharacteristicProps>),
        maxLen: props.maxLen ?? 64,
        adminOnly: props.adminOnlyAccess?.map((access) => ['read', 'write', 'events'][access]),
        states: states.map(([key, value]) => [fold(RENAMED[key] ?? key), value]),
      },
    ];
  });
  expect(ours).toHaveLength(252);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));
});

test('every service has the same type and members', () => {
  const ours = catalog.services.map(({ name, uuid, required, optional }) => [
    name,
    [uuid, ...[required, optional].map((members) => members.map((type) => type.uuid).sort())],
  ]);
  const theirs = [...services].map(([name, Type]) => {
    const { characteristics: required, optionalCharacteristics: optional } = new Type();
    return [
      name,
      [Type.UUID, ...[required, optional].map((members) => members.map(({ UUID }) => UUID).sort())],
    ];
  });
  expect(new Set(catalog.services.map(({ uuid }) => uuid)).size).toBe(72);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));
});

test("every entry passes the checks that a program's own must, and is found by its name", () => {
  for (const type of catalog.characteristics) {
    expect(defineCharacteristic({ ...type, validValues: type.validValues })).toEqual(type);
    expect(catalog.findCharacteristic(type.name)).toBe(type);
  }
  for (const type of catalog.services) {
    expect(defineService(type)).toEqual(type);
    expect(catalog.findService(type.name)).toBe(type);
  }
});

test('categories and status codes are the same', () => {
  const numbers = (table: object) => new Set(Object.values(table).filter(Number.isInteger));
  const { Categories, HAPStatus } = hap as unknown as Record<string, Record<string, number>>;
  const theirs = new Map(
    Object.entries(Categories ?? {}).map(([name, value]) => [fold(name), value]),
  );
  for (const [name, value] of Object.entries(Category))
    expect(theirs.get(fold(name)), name).toBe(value);
  expect(numbers(Category)).toEqual(numbers(Categories ?? {}));
  expect(numbers(Status)).toEqual(numbers(HAPStatus ?? {}));
});

test('whites have the same saturation, and the same hue where there is enough to see', () => {
  for (let mired = 100; mired <= 500; mired++) {
    const ours = miredToHueSaturation(mired);
    const theirs = hap.ColorUtils.colorTemperatureToHueAndSaturation(mired);
    expect(Math.abs(ours.saturation - theirs.saturation), `${mired}`).toBeLessThanOrEqual(2);
    if (theirs.saturation >= 10)
      expect(Math.abs(ours.hue - theirs.hue), `${mired}`).toBeLessThanOrEqual(2);
  }
});

test('the reference page is current (node scripts/catalog-reference.mjs writes it)', () => {
  expect(readFileSync(new URL('../../docs/catalog.md', import.meta.url), 'utf8')).toBe(
    catalogReference(),
  );
});
