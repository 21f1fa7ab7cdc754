import { expect, test, vi } from 'vitest';
import { Accessory, Bridge, DisplayOrder, defineCharacteristic, Switch } from '../src/index.js';
import { Hosting, storedStateOf } from '../src/serving/index.js';
import { dimmer, serve, useFakeTimers, uuid } from './served.js';

test('a change reaches the host and the listeners once, and a silent one is marked', () => {
  const { lamp, On } = dimmer();
  const { changes, log } = serve(lamp);
  const [own, all, leave] = [vi.fn(), vi.fn(), new AbortController()];
  On.onChange(() => {
    throw new Error('oops');
  }).onChange(own, { signal: leave.signal });
  lamp.onChange(all);
  On.update(true).update(true);
  leave.abort();
  On.update(false, { silent: true });
  expect(changes).toMatchObject([
    { value: true, previous: false, origin: 'update', silent: false },
    { value: false, silent: true },
  ]);
  expect([own.mock.calls.length, all.mock.calls.length]).toEqual([1, 2]);
  expect(log[0]).toContain('On: a listener failed: "oops"');
});

test('a reused buffer counts as a new value, and a removed part is heard no more', () => {
  const { lamp, light } = dimmer();
  const order = light.addCharacteristic(DisplayOrder);
  const { events } = serve(lamp);
  const buffer = Buffer.of(1);
  order.update(buffer).update(buffer.fill(2));
  lamp.removeService(light);
  order.update(buffer.fill(3));
  expect(events('DisplayOrder')).toEqual([Uint8Array.of(1), Uint8Array.of(2)]);
});

test('changes of structure across a bridge come as one batch, and values make none', async () => {
  const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
  const { lamp, On, Brightness } = dimmer();
  const untouched = bridge.addAccessory(new Accessory({ id: 'untouched', name: 'Untouched' }));
  bridge.addAccessory(lamp);
  const batches: string[][] = [];
  const { hosting } = serve(bridge, {
    structureChanged: (changed) => batches.push([...changed].map(({ id }) => id)),
  });
  On.update(true);
  await Promise.resolve();
  Brightness.setProps({ maxValue: 50 });
  const added = bridge.addAccessory(new Accessory({ id: 'new', name: 'New' }));
  added.addService(Switch);
  await Promise.resolve();
  expect(batches).toEqual([['lamp', 'bridge', 'new']]);
  expect(hosting.accessories).toEqual([bridge, untouched, lamp, added]);
});

test('an accessory has one host at a time', () => {
  const { lamp } = dimmer();
  const { hosting } = serve(lamp);
  expect(() => new Hosting(lamp)).toThrow(expect.objectContaining({ code: 'ALREADY_SERVED' }));
  hosting.close();
  expect(serve(lamp).hosting.accessories).toEqual([lamp]);
});

test('stored values and remembered state are back before tasks start', () => {
  const Total = defineCharacteristic({
    name: 'Total',
    uuid: uuid(1),
    format: 'uint64',
    perms: ['pr'],
  });
  const build = () => {
    const parts = dimmer();
    parts.Brightness.stored();
    return { ...parts, total: parts.light.addCharacteristic(Total).stored() };
  };
  const first = build();
  const storedStateChanged = vi.fn();
  serve(first.lamp, { storedStateChanged });
  expect(storedStateOf(first.lamp)).toBeUndefined();
  first.light.update({ On: true, Brightness: 70 });
  first.total.update(2n ** 64n - 1n);
  first.lamp.remember('__proto__', { a: 1 }).remember('__proto__', { a: 1 });
  expect(storedStateChanged).toHaveBeenCalledTimes(3);
  const restore = () => JSON.parse(JSON.stringify(storedStateOf(first.lamp)));

  const { lamp, On, Brightness, total } = build();
  const seen: unknown[] = [];
  lamp.onStart(() => seen.push(On.value, Brightness.value, total.value, lamp.recall('__proto__')));
  serve(lamp, { restore });
  expect(seen).toEqual([false, 70, 2n ** 64n - 1n, { a: 1 }]);

  const narrowed = build();
  narrowed.Brightness.setProps({ maxValue: 50 });
  serve(narrowed.lamp, { restore });
  expect(narrowed.Brightness.value).toBe(40);
});

test('a periodic task runs only while its accessory is served, and never twice at once', async () => {
  useFakeTimers();
  const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
  const { lamp } = dimmer();
  const signals: AbortSignal[] = [];
  lamp.every(1000, async (signal) => {
    signals.push(signal);
    await new Promise((done) => setTimeout(done, 1500));
    throw new Error('no answer');
  });
  const { log } = serve(bridge);
  await vi.advanceTimersByTimeAsync(1000);
  expect(signals).toHaveLength(0);
  bridge.addAccessory(lamp);
  await vi.advanceTimersByTimeAsync(5900);
  expect(signals).toHaveLength(3);
  expect(log).toEqual(['Accessory "lamp": a periodic task failed: "no answer"']);
  bridge.removeAccessory(lamp);
  expect([signals[0]?.aborted, vi.getTimerCount()]).toEqual([true, 0]);
});
