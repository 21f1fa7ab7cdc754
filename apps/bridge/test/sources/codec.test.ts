import {
  Active,
  Brightness,
  ConfiguredName,
  CurrentDoorState,
  CurrentPosition,
  CurrentTemperature,
  defineCharacteristic,
  LockTargetState,
  On,
  RotationSpeed,
  Status,
} from '@hapstack/accessory-model';
import { expect, it } from 'vitest';
import { createCodec } from '../../src/codec/codec.js';
import { Payload } from '../../src/codec/payload.js';

const uuid = '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001';
const Counter = defineCharacteristic({ name: 'Counter', uuid, format: 'uint64', perms: ['pr'] });
const codecOf = (type, config = {}) => createCodec(config, { type, props: type });
const speeds = { map: { off: 0, low: 33, high: 100 } };

it.for([
  [On, {}, ['ON', 'true', '1', ' on\n', '"ON"', '1.0', true, 1], true],
  [On, {}, ['OFF', 'false', '0', 'no', false, 0], false],
  [On, {}, ['', ' ', '2', 'null', 'TOGGLE', null, {}, []], undefined],
  [Brightness, {}, ['40', '40.0', ' 40 ', '"40"', '4e1', 40], 40],
  [
    Brightness,
    {},
    ['', ' ', 'ON', 'true', 'NaN', 'Infinity', '1e999', '40%', '4,0', [40]],
    undefined,
  ],
  [CurrentTemperature, {}, ['-3.5', -3.5], -3.5],
  [Active, {}, ['ON', 'active', true, '1'], 1],
  [CurrentDoorState, {}, ['opening', '2'], 2],
  [ConfiguredName, {}, ['007'], '007'],
  [Counter, {}, ['18446744073709551615'], 2n ** 64n - 1n],
  [On, { invert: true }, ['OFF'], true],
  [CurrentDoorState, { invert: true }, ['open'], 1],
  [CurrentDoorState, { invert: true }, ['stopped'], 4],
  [CurrentPosition, { invert: true }, ['30'], 70],
  [Brightness, { scale: [0, 255] }, ['51', 51], 20],
  [Brightness, { scale: [0, 255] }, ['1'], 1],
  [Brightness, { scale: [0, 255] }, ['', 'x', null, true], undefined],
  [Brightness, { scale: [10, 0] }, ['2'], 80],
  [RotationSpeed, speeds, ['low', 'LOW', '"low"'], 33],
  [RotationSpeed, speeds, ['33', 'constructor', '__proto__', ''], undefined],
])('reads, case %#', ([type, config, raws, value]) => {
  for (const raw of raws) expect(codecOf(type, config).fromDevice(raw), String(raw)).toBe(value);
});

it.for([
  [On, {}, true, true],
  [On, { invert: true }, true, false],
  [On, { map: { ON: true, On: true, OFF: false } }, true, 'ON'],
  [On, { map: { 1: true, 0: false } }, false, 0],
  [On, { map: { '01': true } }, true, '01'],
  [Brightness, { scale: [0, 255] }, 50, 128],
  [Brightness, { scale: [0, 1] }, 57, 0.57],
  [Brightness, { scale: [0, 255], invert: true }, 100, 0],
  [RotationSpeed, { scale: [0, 3] }, 1, 1],
  [RotationSpeed, speeds, 5, 'low'],
  [RotationSpeed, speeds, 80, 'high'],
  [RotationSpeed, speeds, 0, 'off'],
])('writes, case %#', ([type, config, value, sent]) => {
  expect(codecOf(type, config).toDevice(value)).toBe(sent);
});

it('does not send the nearest state in place of one that the map lacks', () => {
  expect(() => codecOf(LockTargetState, { map: { LOCK: 1 } }).toDevice(0)).toThrow(
    expect.objectContaining({ status: Status.InvalidValue }),
  );
});

it.for([
  ['relays.0.on', false],
  ['relays[0].on', false],
  ['$.relays[0].on', false],
  ['air.PM2.5', 7],
  ['total', '18446744073709551615'],
  ['ratio', 0.1234567890123456],
  ['relays.1.on', undefined],
  ['constructor', undefined],
  ['total.length', undefined],
])('finds the field %s', ([path, value]) => {
  const text =
    '\ufeff{"relays":[{"on":false}],"air":{"PM2.5":7},"total":18446744073709551615,"ratio":0.1234567890123456}';
  expect(new Payload(text).field(path)).toBe(value);
});
