import { describe, expect, it, vi } from 'vitest';
import { buttonsFor } from '../../../src/finder/buttons.js';
import { binary, choice, numeric, relay, startDevice, valuesOf } from './mesh.js';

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

  it('know nothing of occupancy, tampering or a battery until it is reported', () => {
    const { services } = startDevice([binary('occupancy'), binary('tamper'), numeric('battery')]);
    const known = services.flatMap((one) => one.allCharacteristics).filter((one) => one.known);
    expect(known.map(({ type }) => type.name)).toEqual(['Name', 'Name']);
  });

  it('grade the air by the worst of what is measured', () => {
    const voc = numeric('voc', 1, { unit: 'ppb' });
    const { services, report } = startDevice([numeric('pm25'), voc, numeric('voc_index')]);
    report({ pm25: 20 });
    expect(valuesOf(services[0])).toMatchObject({ AirQuality: 2, PM2_5Density: 20 });
    report({ voc: 400, voc_index: 90 });
    expect(valuesOf(services[0])).toMatchObject({ AirQuality: 4, VOCDensity: 1800 });
  });

  it('take a battery_state for the flag', () => {
    const state = choice('battery_state', 1, ['low', 'middle', 'high']);
    const { services, report } = startDevice([binary('smoke'), state]);
    const lows = ['low', 'middle'].map(
      (battery_state) => report({ battery_state }) ?? valuesOf(services[1]).StatusLowBattery,
    );
    expect(lows).toEqual([1, 0]);
  });

  it("give a meter's readings to its relay, or else to a service of their own", () => {
    const meter = [numeric('power'), numeric('energy'), numeric('voltage', 1, { unit: 'mV' })];
    for (const exposes of [meter, [relay, ...meter]]) {
      const { services, report } = startDevice(exposes);
      report({ power: -12.5, energy: 3.25, voltage: 3000 });
      const eve = services[0].allCharacteristics.filter(({ type }) => type.uuid.startsWith('E863'));
      expect(services).toHaveLength(1);
      expect(eve.map(({ type, value }) => [type.uuid.slice(0, 8), value])).toEqual([
        ['E863F10D', -12.5],
        ['E863F10C', 3.25],
      ]);
    }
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
    ['on_press on_press_release on_hold', { on: { on_press_release: 0, on_hold: 2 } }],
    ['double_press long_press', { '': { double_press: 1, long_press: 2 } }],
    ['press single', { '': { single: 0 } }],
    ['toggle brightness_stop recall_*', { toggle: { toggle: 0 } }],
  ])('are found in "%s"', (actions, expected) => {
    const found = buttonsFor(actions.split(' ').reverse());
    expect(found.map(({ name, presses }) => [name, Object.fromEntries(presses)])).toEqual(
      Object.entries(expected),
    );
  });

  const SOMRIG = '1_initial_press 1_short_release 1_long_press 1_long_release 1_double_press';
  const HUE = 'on_press on_press_release on_hold on_hold_release';
  const SMART_BUTTON = 'press hold release';

  // A number among what is sent is a pause, in milliseconds.
  it.each([
    [SOMRIG, '1_initial_press 1_long_press 1_long_release', [2]],
    [SOMRIG, '1_initial_press 1_short_release', [0]],
    [SOMRIG, '1_initial_press 1_double_press', [1]],
    [HUE, 'on_press 800 on_hold 800 on_hold 800 on_hold 800 on_hold on_hold_release', [2]],
    [HUE, 'on_press on_hold on_hold_release on_press on_hold on_hold_release', [2, 2]],
    [HUE, 'on_hold 2000 on_hold', [2, 2]],
    [HUE, 'on_press on_press_release on_press on_press_release', [0, 0]],
    [HUE, 'on-press', [0]],
    [HUE, 'on-press on-press-release', [0]],
    [HUE, 'on-press on-hold on-hold on-hold-release', [2]],
    ['on-press on-hold on-hold-release', 'on_press 2000 on-hold on-hold-release', [0, 2]],
    [SMART_BUTTON, 'press release press 800 hold 800 hold release', [0, 2]],
    [SMART_BUTTON, 'press press', [0, 0]],
    ['single double hold', 'hold hold', [2, 2]],
    ['single single_long hold', 'hold 3000 single_long hold single_long single_long', [2, 2, 2]],
    [
      'a_release a_longpress a_longpress_release',
      'a_release a_longpress a_longpress_release',
      [0, 2],
    ],
    ['single_left release_left hold_release_left', 'hold_release_left release_left', [2]],
    [
      'brightness_move_up brightness_stop',
      'brightness_move_up brightness_move_up brightness_stop',
      [0],
    ],
  ])('make one event of a gesture (%$): %s sends %s', (listed, sent, expected) => {
    const { services, report } = startDevice([choice('action', 1, listed.split(' '))]);
    const presses = [];
    for (const { characteristics } of services.slice(1))
      characteristics.ProgrammableSwitchEvent.onChange(({ value }) => presses.push(value));
    for (const action of `${sent} 5000`.split(' '))
      if (Number(action)) vi.advanceTimersByTime(Number(action));
      else report({ action });
    expect(presses).toEqual(expected);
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
