import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, it } from 'vitest';
import {
  readDeviceList,
  readOnline,
  readState,
} from '../../../src/sources/zigbee2mqtt/payloads.js';
import { entry, relay, startMesh, valuesOf } from './mesh.js';

const NAMES =
  `state brightness color_temp color_xy color_hs position tilt lock_state local_temperature
  occupied_heating_setpoint system_mode contact co2 battery action __proto__`.split(/\s+/);
const anything = fc.oneof(
  anyJson({ maxDepth: 1 }),
  fc.integer({ min: -5, max: 600 }),
  fc.constantFrom('ON', 'OFF', 'heat'),
);
const name = fc.constantFrom(...NAMES);
const feature = fc
  .record({
    type: fc.constantFrom('binary', 'numeric', 'enum', 'composite'),
    name,
    access: fc.constantFrom(7, 1, null),
    endpoint: anything,
    value_on: anything,
    value_off: anything,
    value_min: anything,
    value_max: anything,
    value_step: anything,
    values: fc.array(anything, { maxLength: 3 }),
  })
  .map((one) => ({ ...one, property: one.name }));
const group = fc.record({
  type: fc.constantFrom('light', 'switch', 'cover', 'lock', 'climate'),
  features: fc.array(feature, { maxLength: 8 }),
});

it('reads any text as a value or as nothing', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json({ maxDepth: 2 })), (text) => {
      expect(readDeviceList(text)?.devices ?? []).toEqual([]);
      expect(typeof (readState(text) ?? {})).toBe('object');
      expect(readOnline(text)).toBeUndefined();
    }),
  );
});

it('serves a sound device beside one with any exposes and any state', () => {
  const { list, say, accessory } = startMesh();
  const exposes = fc.array(fc.oneof(feature, group, anything), { maxLength: 4 });
  fc.assert(
    fc.property(exposes, fc.dictionary(name, anything), fc.boolean(), (odd, state, on) => {
      list(entry(1, 'odd', odd), entry(2, 'sound', [relay]));
      say('odd', state);
      say('sound', { state: on ? 'ON' : 'OFF' });
      expect(valuesOf(accessory(2).services[1]).On).toBe(on);
    }),
  );
});
