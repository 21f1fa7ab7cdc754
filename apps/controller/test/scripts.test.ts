import * as model from '@hapstack/accessory-model';
import { expect, it, vi } from 'vitest';
import { pairedHome } from './home.js';

it('prints bare values, each on its line, and names in JSON', async () => {
  const { run, json } = await pairedHome();
  expect(await run('get', '--value', 'home', 'Desk Lamp.On', '9.9', 'Brightness')).toMatchObject({
    status: 1,
    stdout: 'false\n\n40\n',
  });
  const { characteristics } = await json('get', 'home', 'Brightness', 'TargetHeatingCoolingState');
  expect(characteristics).toMatchObject([
    {
      value: 40,
      target: 'Desk Lamp.Brightness',
      accessory: 'Desk Lamp',
      service: 'Lightbulb',
      name: 'Brightness',
      format: 'int',
      unit: 'percentage',
      text: '40%',
    },
    { value: 0, state: 'off' },
  ]);
});

it('toggles a flag, and steps a number within its range', async () => {
  const { run, json, light, thermostat } = await pairedHome();
  await json('set', 'home', 'Desk Lamp.On', 'toggle');
  expect(light.On.value).toBe(true);
  await json('set', 'home', 'Desk Lamp.On', 'toggle', 'TemperatureDisplayUnits', 'toggle');
  expect([light.On.value, thermostat.TemperatureDisplayUnits.value]).toEqual([false, 1]);

  for (const [by, level] of [
    ['10', 50],
    ['-15%', 35],
    ['500', 100],
    ['-500', 0],
  ]) {
    await json('set', 'home', 'Brightness', '--by', by);
    expect(light.Brightness.value).toBe(level);
  }
  thermostat.TargetTemperature.update(20);
  await json('set', 'home', 'TargetTemperature', '--by', '-9F');
  expect(thermostat.TargetTemperature.value).toBe(15);

  expect((await run('set', 'home', 'Brightness', '+10')).stderr).toContain('use --by 10');
  for (const words of [
    ['Brightness', 'toggle'],
    ['Desk Lamp.On', '--by', '1'],
    ['Brightness', '--by', 'x'],
  ]) {
    expect((await run('set', 'home', ...words)).status).toBe(1);
  }
  expect(light.Brightness.value).toBe(10);
});

it('writes to every match only with --all', async () => {
  const { run, json, lamp, light } = await pairedHome();
  const other = lamp.addService(model.Lightbulb, {}, { id: 'two', name: 'Shade' }).characteristics;
  await vi.waitFor(
    async () => expect((await run('accessories', 'home')).stdout).toContain('Shade'),
    20_000,
  );
  expect((await run('set', 'home', 'Lightbulb.On', 'on')).stderr).toContain('--all');
  await json('set', 'home', '--all', 'Lightbulb.On', 'on');
  expect([light.On.value, other.On.value]).toEqual([true, true]);
  expect((await run('get', 'home', '--all', '--value', 'On')).stdout).toBe('true\ntrue\nfalse\n');
});

it('waits for a value, or fails at the timeout', async () => {
  const { run, light } = await pairedHome();
  expect(await run('wait', 'home', 'Brightness', '40%')).toMatchObject({ status: 0, stdout: '' });
  expect(await run('wait', 'home', 'Desk Lamp.On', 'on', '--timeout', '0.3')).toMatchObject({
    status: 1,
  });
  let reads = 0;
  light.On.onGet(() => {
    reads++;
    return light.On.value;
  });
  const waiting = run('wait', 'home', 'Desk Lamp.On', 'on');
  await vi.waitFor(() => expect(reads).toBeGreaterThan(0), 20_000);
  light.On.update(true);
  expect((await waiting).status).toBe(0);
});
