import {
  Accessory,
  LightSensor,
  SmokeSensor,
  Status,
  StatusError,
  Switch,
} from '@hapstack/accessory-model';
import { hasSnapshot } from '@hapstack/accessory-model/serving';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { boundedLog } from '../../src/plugin-host/throttle.js';
import { Watchdog } from '../../src/plugin-host/watchdog.js';
import { SHARED_MODULES } from '../../src/sources/plugin/child/shared-modules.js';
import { linked } from './linked.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);
const never = () => new Promise(() => {});

function withSwitch(id) {
  const accessory = new Accessory({ id, name: 'Switch' });
  accessory.addService(Switch);
  return accessory;
}

async function sensorAsking(handler) {
  const { served } = linked(({ bridge }) => {
    const sensor = bridge.addAccessory(new Accessory({ id: 'a', name: 'Sensor' }));
    sensor.addService(LightSensor).characteristics.CurrentAmbientLightLevel.onGet(handler);
  });
  await pass();
  return served.get('plugin:p/a').getService(LightSensor).characteristics.CurrentAmbientLightLevel;
}

it('answers a read with what a quick onGet gives or throws', async () => {
  const handler = vi.fn(() => 1);
  const level = await sensorAsking(handler);
  expect(level.value).toBe(1);
  handler.mockReturnValue(2);
  expect(await level.get()).toBe(2);
  handler.mockRejectedValueOnce(new StatusError(Status.Busy));
  await expect(level.get()).rejects.toMatchObject({ status: Status.Busy });
  expect(await level.get()).toBe(2);
});

it("passes on the words of a handler's error", async () => {
  const handler = vi.fn(() => 1);
  const level = await sensorAsking(handler);
  handler.mockRejectedValueOnce(new Error('the lens is dirty'));
  await expect(level.get()).rejects.toMatchObject({ cause: { message: 'the lens is dirty' } });
});

it('waits a moment for a slow onGet, and then not until it has been quick again', async () => {
  let [delay, count] = [0, 0];
  const level = await sensorAsking(() => {
    count++;
    return delay ? new Promise((resolve) => setTimeout(resolve, delay, count)) : count;
  });
  delay = 1000;
  const first = level.get();
  await pass(200);
  expect([await first, await level.get(), count]).toEqual([1, 1, 2]);
  await pass(800);
  expect(level.value).toBe(2);
  delay = 0;
  expect(await level.get()).toBe(2);
  await pass();
  expect(await level.get()).toBe(4);
});

it('gives no value for a measurement that the plugin has not reported, or has lost', async () => {
  const original = withSwitch('a');
  const { SmokeDetected } = original.addService(SmokeSensor).characteristics;
  const { served } = linked(({ bridge }) => bridge.addAccessory(original));
  await pass();
  const copy = served.get('plugin:p/a');
  const smoke = () => copy.getService(SmokeSensor).characteristics.SmokeDetected.get();
  await expect(smoke()).rejects.toMatchObject({ status: Status.CommunicationFailure });
  expect(await copy.getService(Switch).characteristics.On.get()).toBe(false);
  SmokeDetected.update(0);
  await pass();
  expect(await smoke()).toBe(0);
  SmokeDetected.setUnknown();
  await pass();
  await expect(smoke()).rejects.toMatchObject({ status: Status.CommunicationFailure });
});

it('gives no value until the first answer of a slow onGet', async () => {
  const level = await sensorAsking(() => new Promise((resolve) => setTimeout(resolve, 1000, 7)));
  const first = level.get().catch((error) => error.status);
  await pass(200);
  expect(await first).toBe(Status.CommunicationFailure);
  await pass(1000);
  expect(await level.get()).toBe(7);
});

it('shows a handler that missed its deadline on the copy', async () => {
  const original = withSwitch('a');
  original.getService(Switch).onSet(never);
  const { served } = linked(({ bridge }) => bridge.addAccessory(original));
  await pass();
  const copy = served.get('plugin:p/a');
  const status = copy
    .getService(Switch)
    .set({ On: true })
    .catch((error) => error.status);
  await pass(7800);
  expect(await status).toBe(Status.TimedOut);
  expect(copy.lastTimeout).toBeInstanceOf(Date);
});

it('lists no accessory before it has a service, and no picture before it has one', async () => {
  const original = new Accessory({ id: 'a', name: 'Late' });
  const { served, lines } = linked(({ bridge }) => bridge.addAccessory(original));
  await pass(1000);
  expect(served.size).toBe(0);
  expect(lines.join()).toContain('it is not served until it has a service');
  original.addService(Switch);
  await pass(1000);
  expect(hasSnapshot(served.get('plugin:p/a'))).toBe(false);
  original.onSnapshot(() => new Uint8Array(1));
  await pass();
  expect(hasSnapshot(served.get('plugin:p/a'))).toBe(true);
});

it('serves a plugin whose function never returns, and leaves a UUID as it is', async () => {
  const uuid = '7a1f0c52-3b0e-4c57-9d1b-52a0e6c1f001';
  const { served } = linked(({ bridge }) => bridge.addAccessory(withSwitch(uuid)) && never());
  await pass();
  expect(served.get(uuid).available).toBe(true);
});

it('tells a plugin what is wrong with what it adds or removes', async () => {
  let given = null;
  linked(({ bridge }) => {
    given = bridge;
    return never();
  });
  expect(() => given.addAccessory({})).toThrow('addAccessory needs an Accessory');
  expect(() => given.addAccessory(withSwitch('x'.repeat(257)))).toThrow('at most 256 characters');
  for (let count = 0; count < 500; count++) given.addAccessory(withSwitch(`a${count}`));
  expect(() => given.addAccessory(withSwitch('a0'))).toThrow('"a0": this id is taken');
  expect(() => given.addAccessory(withSwitch('b'))).toThrow('has room for 500');
  expect(() => given.removeAccessory(withSwitch('a0'))).toThrow('an accessory that was added');
});

it('gives a plugin a minute to load, which heartbeats do not lengthen', async () => {
  const fail = vi.fn();
  const watchdog = new Watchdog(undefined, { memoryLimit: 256, hangTimeout: 1000 }, fail);
  await pass(60_000);
  watchdog.heard();
  expect(fail).not.toHaveBeenCalled();
  await pass(1000);
  expect(fail).toHaveBeenCalledWith(expect.stringContaining('did not load within 60 s'));
  watchdog.stop();
});

it("keeps a plugin's chatter from filling the log or hiding its errors", () => {
  const logger = { info: vi.fn(), error: vi.fn() };
  const log = boundedLog(logger);
  for (let count = 0; count < 1000; count++) log.info('chatter');
  log.error('x'.repeat(5000));
  expect(logger.info).toHaveBeenCalledTimes(201);
  expect(logger.info).toHaveBeenLastCalledWith(expect.stringContaining('the rest are left out'));
  expect(logger.error.mock.calls[0][0]).toHaveLength(4001);
});

it('shares every entry point of the accessory model', async () => {
  const { exports } = await import('../../../../packages/accessory-model/package.json');
  const names = Object.keys(exports).map((path) => `@hapstack/accessory-model${path.slice(1)}`);
  expect([...SHARED_MODULES.keys()]).toEqual(expect.arrayContaining(names));
});
