import { describe, expect, it } from 'vitest';
import { buttonsFor } from '../../../src/sources/zigbee2mqtt/mapping/actions.js';
import { binary, choice, numeric, startDevice, valuesOf } from './mesh.js';

describe('sensors', () => {
  it.each([
    [binary('contact', 1, false, true), true, '80', { ContactSensorState: 0 }],
    [binary('contact', 1, false, true), false, '80', { ContactSensorState: 1 }],
    [binary('occupancy'), true, '86', { OccupancyDetected: 1 }],
    [binary('presence'), true, '86', { OccupancyDetected: 1 }],
    [binary('vibration'), true, '85', { MotionDetected: true }],
    [binary('water_leak'), true, '83', { LeakDetected: 1 }],
    [binary('gas'), true, '83', { LeakDetected: 1 }],
    [binary('smoke'), true, '87', { SmokeDetected: 1 }],
    [binary('carbon_monoxide', 1, 'ON', 'OFF'), 'ON', '7F', { CarbonMonoxideDetected: 1 }],
    [numeric('temperature'), -12.34, '8A', { CurrentTemperature: -12.3 }],
    [numeric('humidity'), 55, '82', { CurrentRelativeHumidity: 55 }],
    [numeric('illuminance'), 0, '84', { CurrentAmbientLightLevel: 0.0001 }],
    [numeric('co2'), 1199, '97', { CarbonDioxideLevel: 1199, CarbonDioxideDetected: 0 }],
    [numeric('co2'), 1200, '97', { CarbonDioxideDetected: 1 }],
  ])('%$: show $name', (expose, value, type, expected) => {
    const { services, report, warnings } = startDevice([expose]);
    report({ [expose.name]: value });
    expect(services[0].key).toBe(`${type}/${expose.name}`);
    expect(valuesOf(services[0])).toMatchObject(expected);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['water_leak', 'LeakDetected'],
    ['smoke', 'SmokeDetected'],
    ['carbon_monoxide', 'CarbonMonoxideDetected'],
  ])('do not call %s safe before it is reported', async (name, type) => {
    const { services, report } = startDevice([binary(name)]);
    const { [type]: alarm, StatusActive } = services[0].characteristics;
    report({ [name]: null });
    report({ [name]: 'maybe' });
    await expect(alarm.get()).rejects.toMatchObject({ status: -70402 });
    expect(StatusActive.value).toBe(false);
    report({ [name]: false });
    expect([await alarm.get(), StatusActive.value]).toEqual([0, true]);
  });

  it('prefer lux to the raw value, under the id that lux has later', () => {
    const { services, report } = startDevice([numeric('illuminance'), numeric('illuminance_lux')]);
    report({ illuminance: 20_000, illuminance_lux: 100 });
    expect(services.map(({ key }) => key)).toEqual(['84/illuminance']);
    expect(valuesOf(services[0]).CurrentAmbientLightLevel).toBe(100);
  });

  it("show tampering, and a low battery by the device's flag or else the level", () => {
    const exposes = [binary('smoke'), binary('tamper'), numeric('battery'), binary('battery_low')];
    const { services, report } = startDevice(exposes);
    report({ tamper: true, battery: 29 });
    expect(valuesOf(services[0]).StatusTampered).toBe(1);
    expect(valuesOf(services[1])).toMatchObject({ BatteryLevel: 29, StatusLowBattery: 1 });
    report({ battery_low: false });
    expect(valuesOf(services[1]).StatusLowBattery).toBe(0);
  });
});

describe('buttons', () => {
  it.each([
    ['single double triple hold release', { '': { single: 0, double: 1, hold: 2 } }],
    [
      'single_left hold_left 10_click 2_long',
      { 2: { '2_long': 2 }, 10: { '10_click': 0 }, left: { single_left: 0, hold_left: 2 } },
    ],
    ['on_press on_press_release on_hold', { on: { on_press: 0, on_hold: 2 } }],
    ['double_press long_press', { '': { double_press: 1, long_press: 2 } }],
    ['press single', { '': { single: 0 } }],
    ['toggle brightness_stop recall_*', { toggle: { toggle: 0 } }],
  ])('are found in "%s"', (actions, expected) => {
    const found = buttonsFor(actions.split(' ').reverse());
    expect(found.map(({ name, presses }) => [name, Object.fromEntries(presses)])).toEqual(
      Object.entries(expected),
    );
  });

  it('pass on equal presses, and neither retained nor empty ones', () => {
    const { services, report } = startDevice([choice('action', 1, ['2_single', '1_double'])]);
    const [label, first, second] = services;
    const presses = [];
    second.characteristics.ProgrammableSwitchEvent.onChange(({ value }) => presses.push(value));
    report({ action: '2_single' }, true);
    for (const action of ['2_single', '', null, '2_single', 'other']) report({ action });
    expect(presses).toEqual([0, 0]);
    expect(label.key).toBe('CC');
    expect([first, second].map((one) => valuesOf(one).ServiceLabelIndex)).toEqual([1, 2]);
    expect(first.characteristics.ProgrammableSwitchEvent.props.validValues).toEqual([1]);
  });
});
