import { required, struct, uint8 } from '@hapstack/tlv8';
import { expect, test, vi } from 'vitest';
import { type AuditEntry, defineCharacteristic, Status } from '../src/index.js';
import { bytesOf, dimmer, get, put, serve, useFakeTimers, uuid } from './served.js';

const doubled = { decode: (percent: number) => percent * 2, encode: (level: number) => level / 2 };

test.each(['before', 'after'])(
  'interceptors work in order when added %s the handler',
  async (when) => {
    const { Brightness } = dimmer();
    const seen: number[] = [];
    if (when === 'after') Brightness.onSet((level) => seen.push(level));
    Brightness.clamp(5, 100)
      .transform((percent) => percent + 1)
      .codec(doubled);
    if (when === 'before') Brightness.onSet((level) => seen.push(level));
    await Brightness.set(2);
    expect(Brightness.value).toBe(6);
    await Brightness.clearInterceptors().set(2);
    expect(seen).toEqual([12, 2]);
  },
);

test('a clamped write is echoed even where nothing changed, and an invalid one is still refused', async () => {
  const { lamp, Brightness } = dimmer();
  const listener = vi.fn();
  Brightness.clamp(40, 60).onChange(listener);
  const { changes } = serve(lamp);
  await put(Brightness, 1);
  expect(changes).toMatchObject([{ value: 40, echo: true }]);
  expect(listener).not.toHaveBeenCalled();
  expect(await put(Brightness, 101)).toEqual({ status: Status.InvalidValue });
});

test('a transform cannot put an invalid value in place', async () => {
  const { Brightness } = dimmer();
  Brightness.transform((percent) => (percent === 0 ? Number.NaN : percent * 10));
  expect([
    (await put(Brightness, 50)).status,
    (await put(Brightness, 0)).status,
    Brightness.value,
  ]).toEqual([0, Status.InvalidValue, 100]);
});

test('codecs chain, and encode updates and reads', async () => {
  const { lamp, Brightness } = dimmer();
  const { log } = serve(lamp);
  const text = Brightness.codec(doubled).codec({
    decode: String,
    encode: (json: string) => JSON.parse(json),
  });
  expect(text.update('50').update('{').value).toBe(25);
  expect(log).toEqual([expect.stringContaining('the codec refused')]);
  expect(await text.onGet(async () => '20').get()).toBe(10);
});

test('a TLV8 schema types a command and its response, and refuses what does not fit', async () => {
  const schema = struct({ count: required(1, uint8) });
  const type = defineCharacteristic({
    name: 'Point',
    uuid: uuid(1),
    format: 'tlv8',
    perms: ['pw', 'wr'],
  });
  const point = dimmer().light.addCharacteristic(type);
  point.codec(schema).onSet(({ count }) => ({ count: count + 1 }));
  expect(await put(point, bytesOf('010104'))).toEqual({ status: 0, value: bytesOf('010105') });
  expect(await put(point, bytesOf('0201'))).toMatchObject({ status: Status.InvalidValue });
  expect(await put(point, bytesOf('0101ff'))).toMatchObject({
    status: Status.CommunicationFailure,
  });
});

test('a limit answers busy within its window', async () => {
  useFakeTimers();
  const { Brightness } = dimmer();
  Brightness.limit(2, 1000);
  const statuses = [];
  for (const value of [1, 2, 3, 4]) {
    statuses.push((await put(Brightness, value)).status);
    vi.advanceTimersByTime(400);
  }
  expect(statuses).toEqual([0, 0, Status.Busy, 0]);
});

test('log and audit see reads, writes and refusals', async () => {
  const { lamp, Brightness } = dimmer();
  const { log } = serve(lamp);
  const entries: AuditEntry[] = [];
  Brightness.log().audit((entry) => entries.push(entry));
  await get(Brightness);
  await Brightness.set(0);
  await put(Brightness, 101);
  expect(entries).toMatchObject([
    { operation: 'read', value: 40, status: 0, controllerId: 'phone' },
    { operation: 'write', value: 0, status: 0, transport: 'local' },
    { operation: 'write', value: 101, status: Status.InvalidValue },
  ]);
  expect(log.map((line) => line.split('Brightness: ')[1])).toEqual([
    'read of 40 by "phone"',
    'write of 0 by local',
    'write of 101 by "phone" failed: the value is not valid (-70410)',
  ]);
});
