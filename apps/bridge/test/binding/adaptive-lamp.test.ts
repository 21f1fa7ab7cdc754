import { expect, it } from 'vitest';
import { device, wait } from './bench.js';

// For the iids 10 and 11. At half brightness it holds 350 mired for ten minutes.
const TRANSITION = Buffer.from(
  'AnABbgEBCwIcARARERERERERERERERERERERAggASIJXsAAAAAMBAQU+AQ8BBAAAgL8CBAAAyEMDAQAAAAEYAQQAAADAAgQAALRDAwRAdxsABATAJwkAAgEKAwwBBAoAAAACBGQAAAAGAmDqCATAJwkA',
  'base64',
);

async function lamp(on) {
  const it = await device(
    'Lightbulb',
    `
    On: { mqtt: { get: on, set: on/set } }
    Brightness: 50
    ColorTemperature: { mqtt: { get: ct, set: ct/set } }`,
    { service: { adaptiveLighting: true } },
  );
  it.say('on', on);
  it.say('ct', '200');
  await it.find('CharacteristicValueTransitionControl').set(TRANSITION);
  await wait(0);
  return { ...it, isAdapting: () => it.shows('CharacteristicValueActiveTransitionCount')[0] === 1 };
}

it('leaves a lamp that is off alone, and catches up when it is on', async () => {
  const it = await lamp('false');
  await wait(120);
  it.say('ct', '200');
  expect(it.sent()).toEqual([]);
  it.say('on', 'true');
  it.say('ct', '200');
  await wait(2);
  expect([it.sent(), it.isAdapting()]).toEqual([['ct/set 350'], true]);
});

it('goes on after a restart, whatever temperature the lamp is found at', async () => {
  const it = await lamp('true');
  it.say('on', 'true', { retain: true });
  it.say('ct', '200', { retain: true });
  it.setConnected(false);
  await it.restart();
  it.setConnected(true);
  await wait(2);
  expect(it.isAdapting()).toBe(true);
});

it('sends a temperature that a person chooses while the lamp is off', async () => {
  const it = await lamp('false');
  await it.write({ ColorTemperature: 300 });
  expect([it.sent(), it.isAdapting()]).toEqual([['ct/set 300'], false]);
});

it('goes on when the lamp clamps, and ends when it is set by hand', async () => {
  const it = await lamp('true');
  for (const seconds of [5, 60]) {
    await wait(seconds);
    it.say('ct', '333');
  }
  await wait(2);
  expect(it.isAdapting()).toBe(true);
  it.say('ct', '250');
  expect(it.isAdapting()).toBe(false);
});
