import { describe, expect, it, vi } from 'vitest';
import { binary, choice, group, numeric, startDevice, valuesOf } from './mesh.js';

describe('a cover', () => {
  const motor = choice('state', 3, ['OPEN', 'CLOSE', 'STOP']);
  const blind = group('cover', motor, numeric('position', 7), numeric('tilt', 7));
  const start = (expose = blind, overrides = {}) => {
    const device = startDevice([expose], overrides);
    const [cover] = device.services;
    const shown = () => {
      const { CurrentPosition, TargetPosition, PositionState } = valuesOf(cover);
      return [CurrentPosition, TargetPosition, PositionState];
    };
    device.report({ position: 10 });
    return { ...device, cover, shown };
  };

  it('takes an echo of the target for no arrival', async () => {
    const { cover, report, shown, commands } = start();
    expect(shown()).toEqual([10, 10, 2]);
    await cover.set({ TargetPosition: 80 });
    expect(commands()).toEqual([{ position: 80 }]);
    report({ position: 80 });
    expect(shown()).toEqual([10, 80, 1]);
    report({ position: 40 });
    expect(shown()).toEqual([40, 80, 1]);
    report({ position: 80 });
    expect(shown()).toEqual([80, 80, 2]);
  });

  it.each([80, 55])('rests at %i when that is the last it says', async (position) => {
    const { cover, report, shown } = start();
    await cover.set({ TargetPosition: 80 });
    report({ position });
    vi.advanceTimersByTime(4000);
    expect(shown()).toEqual([position, position, 2]);
  });

  it.each([[[]], [[20]]])(
    'takes a late echo for no arrival, after the positions %j',
    async (way) => {
      const { cover, report, shown } = start();
      await cover.set({ TargetPosition: 80 });
      vi.advanceTimersByTime(3000);
      for (const position of [...way, 80]) report({ position });
      expect(shown()).toEqual([way[0] ?? 10, 80, 1]);
      for (const position of [50, 80]) report({ position });
      expect(shown()).toEqual([80, 80, 2]);
    },
  );

  it.each([[numeric('tilt', 7)], [numeric('position', 7)]])(
    'is stopped until it moves (%$)',
    (feature) => {
      const { services, report } = startDevice([group('cover', motor, feature)]);
      report({ tilt: 50 });
      expect(valuesOf(services[0]).PositionState).toBe(2);
      expect(services[0].characteristics.CurrentPosition.known).toBe(false);
    },
  );

  it('shows a movement that began elsewhere', () => {
    const { report, shown } = start();
    report({ position: 60 });
    expect(shown()).toEqual([60, 60, 2]);
    report({ position: 50 });
    expect(shown()).toEqual([50, 50, 0]);
    vi.advanceTimersByTime(4000);
    expect(shown()).toEqual([50, 50, 2]);
  });

  it('holds and tilts', async () => {
    const { cover, report, commands, shown } = start();
    await cover.set({ TargetPosition: 80 });
    report({ position: 80 });
    await cover.set({ HoldPosition: true, TargetHorizontalTiltAngle: 45 });
    expect(commands().slice(1)).toEqual([{ state: 'STOP' }, { tilt: 75 }]);
    expect(shown()).toEqual([10, 10, 2]);
    report({ tilt: 0 });
    expect(valuesOf(cover).CurrentHorizontalTiltAngle).toBe(-90);
  });

  it('can be inverted', async () => {
    const { cover, shown, commands } = start(blind, { invertCover: true });
    expect(shown()).toEqual([90, 90, 2]);
    await cover.set({ TargetPosition: 100 });
    expect(commands()).toEqual([{ position: 0 }]);
  });

  it('only opens and closes where it has no position', async () => {
    const { cover, commands, report, shown } = start(group('cover', motor));
    report({ state: 'OPEN' });
    expect(shown()).toEqual([100, 100, 2]);
    await cover.set({ TargetPosition: 0 });
    expect(commands()).toEqual([{ state: 'CLOSE' }]);
  });
});

describe('a lock', () => {
  const motor = binary('state', 7, 'LOCK', 'UNLOCK');
  const lock = group('lock', motor, choice('lock_state', 1, ['locked', 'unlocked']));
  const shown = (service) => [
    valuesOf(service).LockCurrentState,
    valuesOf(service).LockTargetState,
  ];

  it('is unknown until its bolt is reported, whatever was asked of it', () => {
    const { services, report } = startDevice([lock, choice('action', 1, ['key_unlock'])]);
    expect(services).toHaveLength(1);
    report({ state: 'LOCK', lock_state: null });
    expect(services[0].characteristics.LockCurrentState.known).toBe(false);
    expect(shown(services[0])[1]).toBe(1);
    const words = ['unlocked', 'locked', 'not_fully_locked', 'ajar'];
    const states = words.map((lock_state) => report({ lock_state }) ?? shown(services[0])[0]);
    expect(states).toEqual([0, 1, 2, 3]);
  });

  it('keeps its target while it turns, and gives up on one that does not', async () => {
    const { services, report, commands } = startDevice([lock]);
    await services[0].set({ LockTargetState: 1 });
    expect(commands()).toEqual([{ state: 'LOCK' }]);
    report({ state: 'UNLOCK', lock_state: 'unlocked' });
    expect(shown(services[0])).toEqual([0, 1]);
    vi.advanceTimersByTime(15_000);
    expect(shown(services[0])).toEqual([0, 0]);
  });

  it('is not made of a child lock', () => {
    expect(startDevice([group('lock', { ...motor, property: 'child_lock' })]).services).toEqual([]);
  });
});

describe('a thermostat', () => {
  const range = { value_min: 5, value_max: 30, value_step: 0.5 };
  const climate = (...more) =>
    group(
      'climate',
      numeric('local_temperature'),
      numeric('current_heating_setpoint', 7, range),
      ...more,
    );

  it('has its own range and modes, and takes "auto" for on', async () => {
    const modes = choice('system_mode', 7, ['off', 'heat', 'dry']);
    const running = choice('running_state', 1, ['idle', 'heat']);
    const { services, report, commands } = startDevice([climate(modes, running)]);
    const { TargetTemperature, TargetHeatingCoolingState } = services[0].characteristics;
    expect(TargetTemperature.props).toMatchObject({ minValue: 5, maxValue: 30, minStep: 0.5 });
    expect(TargetHeatingCoolingState.props.validValues).toEqual([0, 1]);
    report({
      local_temperature: -2.5,
      current_heating_setpoint: 6,
      system_mode: 'off',
      running_state: 'heat',
    });
    expect(valuesOf(services[0])).toMatchObject({
      CurrentTemperature: -2.5,
      TargetTemperature: 6,
      TargetHeatingCoolingState: 0,
      CurrentHeatingCoolingState: 1,
    });
    await services[0].set({ TargetHeatingCoolingState: 3, TargetTemperature: 21.5 });
    expect(commands()).toEqual([{ system_mode: 'heat' }, { current_heating_setpoint: 21.5 }]);
  });

  it('gets its mode before its setpoint, whichever was written first', async () => {
    const { services, commands } = startDevice([
      climate(choice('system_mode', 7, ['off', 'heat'])),
    ]);
    await services[0].set({ TargetTemperature: 20, TargetHeatingCoolingState: 1 });
    expect(commands()).toEqual([{ system_mode: 'heat' }, { current_heating_setpoint: 20 }]);
  });

  it('uses the cooling setpoint while it cools', async () => {
    const modes = choice('system_mode', 7, ['heat', 'cool']);
    const cooling = numeric('occupied_cooling_setpoint', 7, range);
    const { services, report, commands } = startDevice([climate(modes, cooling)]);
    report({ local_temperature: 28, occupied_cooling_setpoint: 24, system_mode: 'cool' });
    expect(valuesOf(services[0])).toMatchObject({
      TargetTemperature: 24,
      CurrentHeatingCoolingState: 2,
    });
    await services[0].set({ TargetTemperature: 23 });
    expect(commands()).toEqual([{ occupied_cooling_setpoint: 23 }]);
  });

  it('refuses a mode that it only reports', async () => {
    const { services } = startDevice([climate(choice('system_mode', 1, ['off', 'heat']))]);
    await expect(services[0].set({ TargetHeatingCoolingState: 0 })).rejects.toMatchObject({
      status: -70404,
    });
  });
});

describe('a fan', () => {
  const power = binary('state', 7, 'ON', 'OFF');

  it('spreads its modes over the slider, which stays where it was put', async () => {
    const modes = choice('mode', 7, ['off', 'low', 'smart', 'medium', 'high', 'on']);
    const { services, report, commands } = startDevice([group('fan', power, modes)]);
    const [fan] = services;
    await fan.set({ Active: 1, RotationSpeed: 50 });
    report({ state: 'ON', mode: 'medium' });
    expect(valuesOf(fan)).toMatchObject({ Active: 1, RotationSpeed: 50 });
    for (const mode of ['low', 'smart']) report({ mode });
    expect(valuesOf(fan).RotationSpeed).toBe(33);
    await fan.set({ RotationSpeed: 0 });
    await fan.set({ Active: 1 });
    expect(commands()).toEqual([{ mode: 'medium' }, { state: 'OFF' }, { state: 'ON' }]);
  });

  it('has numbered speeds, of which the lowest is not off', async () => {
    const speed = numeric('speed', 7, { value_min: 1, value_max: 254 });
    const { services, report, commands } = startDevice([group('fan', power, speed)]);
    report({ state: 'ON', speed: 1 });
    expect(valuesOf(services[0]).RotationSpeed).toBe(1);
    await services[0].set({ RotationSpeed: 50 });
    expect(commands()).toEqual([{ state: 'ON', speed: 127 }]);
  });
});

describe('a siren', () => {
  it('that reports nothing is on for as long as it was told to sound', async () => {
    const warning = { type: 'composite', name: 'warning', property: 'warning', access: 2 };
    const { services, commands } = startDevice([warning]);
    await services[0].set({ On: true });
    expect(commands()).toEqual([{ warning: { mode: 'emergency', duration: 60 } }]);
    await vi.advanceTimersByTimeAsync(60_000);
    expect(valuesOf(services[0]).On).toBe(false);
    expect(commands()[1].warning.mode).toBe('stop');
  });

  it.each([
    [binary('alarm', 3), [true, false]],
    [choice('alarm', 3, ['light', 'sound_light', 'off']), ['sound_light', 'off']],
  ])('is switched by its alarm (%$)', async (alarm, words) => {
    const { services, commands } = startDevice([alarm]);
    for (const On of [true, false]) await services[0].set({ On });
    expect(commands()).toEqual(words.map((word) => ({ alarm: word })));
  });
});

it('identifies a device that can', async () => {
  const { accessory, commands } = startDevice([
    binary('smoke'),
    choice('identify', 2, ['identify']),
  ]);
  await accessory.information.set({ Identify: true });
  expect(commands()).toEqual([{ identify: 'identify' }]);
});
