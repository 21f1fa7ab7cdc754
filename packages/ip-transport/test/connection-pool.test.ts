import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ConnectionPool } from '../src/accessory/connection-pool.js';

let pool: ConnectionPool;
beforeEach(() => {
  vi.useFakeTimers();
  pool = new ConnectionPool();
});
afterEach(() => vi.useRealTimers());

function add(remoteAddress = 'a') {
  const connection = { remoteAddress, dropped: false, drop: () => (connection.dropped = true) };
  pool.add(connection);
  return connection;
}

it('gives a stranger a minute, the latest pair-setup fifteen, and a controller for ever', () => {
  const [silent, displaced, typing, verified] = [add(), add(), add(), add()];
  pool.answered(displaced, true);
  pool.answered(typing, true);
  pool.verified(verified);
  const dropped = () => [silent, displaced, typing, verified].map(({ dropped }) => dropped);
  vi.advanceTimersByTime(59_999);
  expect(dropped()).toEqual([false, false, false, false]);
  vi.advanceTimersByTime(14 * 60_000);
  expect(dropped()).toEqual([true, true, false, false]);
  vi.runAllTimers();
  expect(dropped()).toEqual([true, true, true, false]);
});

it('makes room at the cost of the address with the most connections', () => {
  const phone = add('phone');
  const crowd = Array.from({ length: 300 }, () => add());
  expect(phone.dropped).toBe(false);
  expect(crowd.findIndex(({ dropped }) => !dropped)).toBe(45);
  expect(vi.getTimerCount()).toBe(256);
});

it('drops the oldest of too many verified connections', () => {
  const all = Array.from({ length: 257 }, () => {
    const connection = add();
    pool.verified(connection);
    return connection;
  });
  expect(all.filter(({ dropped }) => dropped)).toEqual([all[0]]);
});
