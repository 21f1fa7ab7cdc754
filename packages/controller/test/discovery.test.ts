import { encodeSetupPayload, setupHash } from '@hapstack/pairing';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Sightings } from '../src/connection/sightings.js';
import { Discovery } from '../src/discovery/discovery.js';
import { Feed } from '../src/feed.js';

const sighting = (name, last, more = {}) => ({
  transport: 'ip',
  id: `0E:00:00:00:00:${last}`,
  name,
  paired: false,
  ...more,
});

/** Each transport hears its sightings, or fails to start with its error. */
function air(heard) {
  const closed = vi.fn();
  const get = async (name) => ({
    sightings: new Sightings(async ({ seen }) => {
      if (heard[name] instanceof Error) throw heard[name];
      for (const one of heard[name]) seen(one);
      return { close: closed };
    }),
  });
  const discovery = new Discovery({ get, names: Object.keys(heard) }, {});
  const locate = async (target, options = {}) => {
    const outcome = discovery
      .locate(target, options, new AbortController().signal)
      .catch((error) => error);
    await vi.runAllTimersAsync();
    return outcome;
  };
  return { locate, closed };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('finding a device to pair with', () => {
  const ip = [
    sighting('Desk Lamp 85AA', '01'),
    sighting('Desk Lamp Two', '02'),
    sighting('Desk Lamp', '03', { paired: true }),
    sighting('Plug 1A2B (2)', '04', { setupHash: setupHash('7OSX', '0E:00:00:00:00:04') }),
    sighting('Spot 0001', '05'),
    sighting('Spot 0002', '06'),
  ];
  const payload = (setupId) =>
    encodeSetupPayload({ setupCode: '031-45-154', category: 7, transports: ['ip'], setupId });

  test.each([
    ['desk lamp', '01'],
    ['Desk Lamp Two', '02'],
    ['Plug', '04'],
    ['Spot 0002', '06'],
    ['0e:00:00:00:00:03', '03'],
    ['0E0000000005', '05'],
    [payload('7OSX'), '04'],
  ])('%s', async (target, last) => {
    const { locate, closed } = air({ ip });
    expect((await locate(target)).id).toBe(`0E:00:00:00:00:${last}`);
    expect(closed).toHaveBeenCalledOnce();
  });

  test('two that fit are listed, and so is what was found instead', async () => {
    const { locate } = air({ ip });
    expect(await locate('Spot')).toMatchObject({
      code: 'AMBIGUOUS',
      message: expect.stringMatching(/:05.*:06/),
    });
    expect(await locate('Desk')).toMatchObject({
      code: 'DEVICE_NOT_FOUND',
      message: expect.stringContaining('"Desk Lamp 85AA"'),
    });
    expect((await locate(payload('AAAA'))).message).not.toContain('X-HM');
  });

  test('one device on two transports is taken on the preferred one', async () => {
    const { locate } = air({ ble: [{ ...ip[0], transport: 'ble' }], ip });
    expect(await locate('Desk Lamp')).toMatchObject({ transport: 'ble' });
  });

  test('an unavailable transport matters only where it was asked for', async () => {
    const { locate } = air({ ip, ble: new Error('no adapter') });
    expect(await locate('Plug')).toBe(ip[3]);
    expect((await locate('Plug', { transports: ['ble'] })).message).toBe('no adapter');
  });

  test('HOST:PORT needs no scan', async () => {
    const { locate, closed } = air({ ip });
    expect(await locate('[fe80::1%eth0]:80')).toEqual({
      transport: 'ip',
      addresses: ['fe80::1%eth0'],
      port: 80,
    });
    expect(closed).not.toHaveBeenCalled();
  });
});

test('a reader that falls far behind keeps the newest of each thing', async () => {
  const feed = new Feed(([topic]) => topic, undefined);
  feed.push(['rare', 0]);
  for (let count = 1; count <= 5000; count++) feed.push(['busy', count]);
  feed.end();
  const items = [];
  for await (const item of feed) items.push(item);
  expect([items.length, items[0], items.at(-1)]).toEqual([1024, ['rare', 0], ['busy', 5000]]);
});
