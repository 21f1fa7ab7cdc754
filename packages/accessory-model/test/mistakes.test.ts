import { describe, expect, test } from 'vitest';
import {
  Accessory,
  AccessoryInformation,
  defineCharacteristic,
  defineService,
  Lightbulb,
  On,
  Switch,
} from '../src/index.js';
import { dimmer, serve, uuid } from './served.js';

type Parts = ReturnType<typeof dimmer>;
const custom = { name: 'Power', uuid: uuid(1), format: 'float', perms: ['pr'] } as const;

describe('a mistake throws at once, naming the part', () => {
  test.each<[string, string, (parts: Parts) => unknown]>([
    [
      'INVALID_PROPS',
      'Accessory "lamp", Lightbulb, Brightness: minValue 90 is above maxValue 10',
      (p) => p.Brightness.setProps({ minValue: 90, maxValue: 10 }),
    ],
    [
      'INVALID_PROPS',
      'minStep is not a value of the format int',
      (p) => p.Brightness.setProps({ minStep: 0.5 }),
    ],
    ['INVALID_PROPS', 'the valid value 101', (p) => p.Brightness.setProps({ validValues: [101] })],
    ['INVALID_PROPS', 'no property "max"', (p) => p.Brightness.setProps({ max: 1 } as never)],
    ['INVALID_PROPS', 'perms must list', (p) => p.On.setProps({ perms: [] })],
    ['INVALID_PROPS', 'maxValue does not apply', (p) => p.On.setProps({ maxValue: 1 })],
    [
      'REQUIRED_PART',
      'Lightbulb, On: the service requires it',
      (p) => p.light.removeCharacteristic(On),
    ],
    ['REQUIRED_PART', 'AccessoryInformation', (p) => p.lamp.removeService(p.lamp.information)],
    ['DUPLICATE_ID', 'Lightbulb: there is one already', (p) => p.lamp.addService(Lightbulb)],
    [
      'DUPLICATE_ID',
      'has this once',
      (p) => p.lamp.addService(AccessoryInformation, {}, { id: 'b' }),
    ],
    ['DUPLICATE_ID', 'it already has On', (p) => p.light.addCharacteristic(On)],
    [
      'DUPLICATE_ID',
      'the iid 9 belongs to Accessory "lamp", Lightbulb, On',
      (p) => p.On.setIid(9n) && p.lamp.addService(Switch, {}, { iid: 9 }),
    ],
    [
      'DUPLICATE_HANDLER',
      'On: it has an onSet handler',
      (p) => p.On.onSet(() => {}).onSet(() => {}),
    ],
    ['INVALID_ARGUMENT', 'the iid 1 is not', (p) => p.On.setIid(1)],
    [
      'INVALID_ARGUMENT',
      'onSet needs the permission pw',
      (p) => p.light.characteristics.Name?.onSet(() => {}),
    ],
    ['INVALID_ARGUMENT', 'only to other services', (p) => p.light.link(dimmer().light)],
    [
      'INVALID_ARGUMENT',
      'Lightbulb is already primary',
      (p) => p.light.setPrimary() && p.lamp.addService(Switch, {}, { primary: true }),
    ],
    ['INVALID_ARGUMENT', 'needs a type', (p) => p.lamp.addService(On as never)],
    ['INVALID_ARGUMENT', 'it needs an id', () => new Accessory({ id: '', name: 'Lamp' })],
    [
      'INVALID_VALUE',
      'Switch, On: "on" is not of the format bool',
      (p) => p.lamp.addService(Switch, { On: 'on' } as never),
    ],
    [
      'UNKNOWN_PART',
      'no characteristic "Hue"',
      (p) => p.lamp.addService(Switch, { Hue: 1 } as never),
    ],
    ['UNKNOWN_PART', 'no characteristic "Hue"', (p) => p.light.update({ Hue: 1 })],
    [
      'INVALID_DEFINITION',
      'is not a UUID',
      () => defineCharacteristic({ ...custom, uuid: uuid(1).slice(1) }),
    ],
    [
      'INVALID_PROPS',
      'Characteristic "Power": the format must be',
      () => defineCharacteristic({ ...custom, format: 'double' as never }),
    ],
    [
      'DUPLICATE_ID',
      'On is listed twice',
      () => defineService({ name: 'Two', uuid: uuid(2), required: [On], optional: [On] }),
    ],
  ])('%s: %s', (code, message, act) => {
    const parts = dimmer();
    expect(() => act(parts)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(message) }),
    );
    expect(parts.lamp.services).toHaveLength(2);
  });
});

test.each<[string, (parts: Parts) => unknown]>([
  [
    'On: "on" is not valid: it must be true or false; using false',
    (p) => p.On.update('on' as never),
  ],
  [
    'Brightness: "50" is not valid: it must be a number from 0 to 100; using 40',
    (p) => p.light.update({ Brightness: '50' as never }),
  ],
  [
    'Brightness: 120 is not valid: it must be a number from 0 to 100; using 100',
    (p) => p.Brightness.update(120),
  ],
  [
    'Brightness: 50 is not valid: it must be one of the numbers 40, 80; using 40',
    (p) => p.Brightness.setProps({ validValues: [40, 80] }).update(50),
  ],
  [
    'Name: 5 is not valid: it must be text of at most 64 bytes; using "Lamp"',
    (p) => p.light.update({ Name: 5 as never }),
  ],
])('a bad update warns with the part and the cause: %s', (message, act) => {
  const parts = dimmer();
  const { log } = serve(parts.lamp);
  act(parts);
  expect(log).toEqual([`Accessory "lamp", Lightbulb, ${message}`]);
});
