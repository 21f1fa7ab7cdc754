import { setImmediate as nextTurn } from 'node:timers/promises';
import { Battery } from '@hapstack/accessory-model';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { lamp } from '../runtime/harness.js';
import { at, eventually, expectToFit, failure, sensor, serveSite } from './site.js';

function fake(...toFake) {
  vi.useFakeTimers({ toFake });
  onTestFinished(() => vi.useRealTimers());
}

describe('the event stream', () => {
  it('tells of values, availability, log lines and the status', async () => {
    const site = await serveSite([lamp('a')]);
    fake('setInterval', 'clearInterval');
    const { heard } = await site.listen();
    await site.put(at('a', 'Brightness'), 70);
    site.bridge.log.logger('x').warn('one\n\nevent: change');
    site.accessory('a').setAvailable(false, 'unplugged');
    vi.advanceTimersByTime(1000);
    await eventually(() => expect(heard('status')).toHaveLength(2));

    expect(heard('change')).toEqual([
      { accessory: 'a', service: 'Lightbulb', characteristic: 'Brightness', value: 70 },
    ]);
    expect(heard('availability')).toEqual([
      { accessory: 'a', available: false, reason: 'unplugged' },
    ]);
    expect(heard('log')).toMatchObject([{ level: 'warn', message: 'one\n\nevent: change' }]);
    const schemas = { status: 'Status', availability: 'Availability', log: 'LogEntry' };
    for (const [name, schema] of Object.entries(schemas))
      expectToFit(`components/schemas/${schema}`, heard(name).at(-1));
  });

  it('follows accessories that are added or rebuilt, and looks only while it is open', async () => {
    const site = await serveSite([lamp('a')]);
    fake('setInterval', 'clearInterval');
    const { heard, response } = await site.listen();
    await site.edit([lamp('a'), lamp('b')]);
    await site.put(at('b', 'On'), true);
    await eventually(() => expect(heard('change')).toMatchObject([{ accessory: 'b' }]));
    expect(heard('accessories')).toHaveLength(1);

    site.accessory('a').addService(Battery);
    await site.server().settled();
    vi.advanceTimersByTime(1000);
    await eventually(() => expect(heard('accessories')).toHaveLength(2));

    response.destroy();
    await eventually(() => expect(vi.advanceTimersByTime(1000).getTimerCount()).toBe(0));
  });

  it('drops a reader that has stalled', async () => {
    const site = await serveSite([]);
    (await site.open('GET', '/api/events')).on('error', () => {});
    const isOpen = async () => String((await site.get('/metrics')).bytes).includes('streams 1\n');
    let lines = 0;
    while ((await isOpen()) && lines < 10_000) {
      for (const end = lines + 200; lines < end; lines++)
        site.bridge.log.logger().info(`${lines} ${'x'.repeat(7900)}`);
      await nextTurn();
    }
    expect(lines).toBeGreaterThan(500);
    expect(lines).toBeLessThan(10_000);
  });

  it('has room for 32 readers', async () => {
    const site = await serveSite([]);
    await Promise.all(Array.from({ length: 32 }, site.listen));
    expect(failure(await site.get('/api/events'))).toBe('429 TOO_MANY_STREAMS');
  });
});

describe('the history', () => {
  it('keeps the last 60 values of a measurement, one a second', async () => {
    const site = await serveSite([sensor]);
    const { CurrentTemperature } = site.accessory('hall').services[1].characteristics;
    fake('Date');
    for (let second = 1; second <= 70; second++) {
      vi.setSystemTime(second * 1000);
      CurrentTemperature.update(0).update(second);
    }
    const [{ points }] = (await site.get('/api/accessories/hall/history')).data.series;
    expect([points.length, points[0], points.at(-1)]).toEqual([60, [11_000, 11], [70_000, 70]]);
  });
});
