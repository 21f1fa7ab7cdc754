import { expect, test, vi } from 'vitest';
import { Status } from '../src/index.js';
import { relayChange, relayWrites } from '../src/serving/index.js';
import { dimmer, phone, put, serve } from './served.js';

test('a copy hands on any write of the right format, and takes no value from it', async () => {
  const { lamp, Brightness } = dimmer();
  const handler = vi.fn();
  relayWrites(Brightness, handler);
  const { changes } = serve(lamp);
  expect((await put(Brightness, 101)).status).toBe(Status.Success);
  expect((await put(Brightness, 'high')).status).toBe(Status.InvalidValue);
  lamp.setAvailable(false);
  expect((await put(Brightness, 50)).status).toBe(Status.CommunicationFailure);
  expect(handler.mock.calls.map(([value]) => value)).toEqual([101]);
  expect([Brightness.value, changes]).toEqual([40, []]);
});

test("a copy takes the original's change with its cause, unless the props forbid it", () => {
  const { lamp, Brightness } = dimmer();
  const { changes } = serve(lamp);
  const cause = { origin: 'write', requester: phone(), echo: true } as const;
  for (const value of [101, undefined, 60]) relayChange(Brightness, value, cause);
  expect(changes).toMatchObject([{ value: 60, previous: 40, ...cause }]);
});

test('the host hears of each change of availability or of its reason', () => {
  const { lamp } = dimmer();
  const reasons: unknown[] = [];
  serve(lamp, { availabilityChanged: (one) => reasons.push(one.unavailableReason) });
  lamp.setAvailable(true).setAvailable(false, 'off').setAvailable(false, 'off');
  lamp.setAvailable(false, 'gone').setAvailable(true);
  expect(reasons).toEqual(['off', 'gone', undefined]);
});
