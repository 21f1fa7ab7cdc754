import { describe, expect, test, vi } from 'vitest';
import {
  defineCharacteristic,
  SetupEndpoints,
  StatelessProgrammableSwitch,
  Status,
} from '../src/index.js';
import { identify, lastValue, read, snapshot, write } from '../src/serving/index.js';
import { dimmer, get, phone, put, serve, useFakeTimers, uuid } from './served.js';

const never = () => new Promise<never>(() => {});
const after = <T>(ms: number, value?: T) => new Promise<T>((done) => setTimeout(done, ms, value));

describe('a read', () => {
  test('needs no promise without an async handler', () => {
    const { On, Brightness } = dimmer();
    expect(read(Brightness, phone())).toEqual({ status: 0, value: 40 });
    expect(
      read(
        On.onGet(() => true),
        phone(),
      ),
    ).toEqual({ status: 0, value: true });
  });

  test('that is late fails alone, is named in the log, and its value still arrives', async () => {
    useFakeTimers();
    const { lamp, On, Brightness } = dimmer();
    const { log, changes } = serve(lamp);
    let signal: AbortSignal | undefined;
    Brightness.onGet((request) => {
      ({ signal } = request);
      return after(5000, 70);
    });
    const both = Promise.all([get(Brightness), get(On.onGet(() => after(10, false)))]);
    await vi.advanceTimersByTimeAsync(3000);
    expect(await both).toEqual([{ status: Status.TimedOut }, { status: 0, value: false }]);
    expect(signal?.aborted).toBe(true);
    expect(log).toEqual([expect.stringMatching(/Brightness: .* within 3000 ms/)]);
    expect(lamp.lastTimeout).toBeInstanceOf(Date);
    await vi.advanceTimersByTimeAsync(2000);
    expect(changes).toMatchObject([{ value: 70, origin: 'read', requester: undefined }]);
  });

  test('that a write overtook does not bring back the old value', async () => {
    const { Brightness } = dimmer();
    const reading = Brightness.onGet(async () => 40).get();
    write([{ characteristic: Brightness, value: 80 }], phone());
    expect([await reading, Brightness.value]).toEqual([80, 80]);
  });

  test('gives the last good value for nonsense, with one warning', async () => {
    const { lamp, Brightness } = dimmer();
    const { log } = serve(lamp);
    Brightness.onGet(() => Number.NaN).update(null as never);
    expect(await get(Brightness)).toEqual({ status: 0, value: 40 });
    expect(Brightness.update(-20).value).toBe(0);
    expect(log).toEqual([
      'Accessory "lamp", Lightbulb, Brightness: null is not valid: it must be a number from 0 to 100; using 40',
    ]);
  });
});

test("a control point keeps one controller's commands and answers from the others", async () => {
  const { light } = dimmer();
  const type = defineCharacteristic({
    name: 'Point',
    uuid: uuid(1),
    format: 'tlv8',
    perms: ['pr', 'pw', 'wr'],
  });
  const point = light.addCharacteristic(type).onSet((bytes) => bytes.toReversed());
  expect(await put(point, 'AQI=')).toEqual({ status: 0, value: Uint8Array.of(2, 1) });
  expect(await get(point)).toEqual({ status: 0, value: new Uint8Array() });
  const endpoints = light.addCharacteristic(SetupEndpoints).onGet(() => Uint8Array.of(9));
  await put(endpoints, 'AQI=');
  expect(await get(endpoints)).toEqual({ status: 0, value: Uint8Array.of(9) });
  expect(lastValue(endpoints)).toHaveLength(0);
});

test('an unavailable accessory fails reads and writes until it is back', async () => {
  const { lamp, On } = dimmer();
  lamp.setAvailable(false, 'the hub is down');
  const failed = { status: Status.CommunicationFailure };
  expect([await get(On), await put(On, true), lamp.unavailableReason]).toEqual([
    failed,
    failed,
    'the hub is down',
  ]);
  lamp.setAvailable(true);
  expect(await get(On)).toEqual({ status: 0, value: false });
});

test('a button reads as null, and equal presses are all sent', async () => {
  const { lamp } = dimmer();
  const button = lamp.addService(StatelessProgrammableSwitch).characteristics
    .ProgrammableSwitchEvent;
  const { events } = serve(lamp);
  button
    .update(0)
    .update(0)
    .setProps({ validValues: [2] });
  expect(events('ProgrammableSwitchEvent')).toEqual([0, 0]);
  expect(await get(button)).toEqual({ status: 0, value: null });
  expect(await put(button, 2)).toEqual({ status: Status.NotWritable });
});

test('identify takes only true, every time, and cannot be read', async () => {
  const { lamp } = dimmer();
  const handler = vi.fn();
  const { Identify } = lamp.onIdentify(handler).information.characteristics;
  expect([
    await identify(lamp, phone()),
    (await put(Identify, 1)).status,
    (await put(Identify, 0)).status,
  ]).toEqual([0, 0, Status.InvalidValue]);
  expect(handler).toHaveBeenCalledTimes(2);
  expect(await get(Identify)).toEqual({ status: Status.NotReadable });
});

test('a snapshot is a picture or a status', async () => {
  useFakeTimers();
  const { lamp } = dimmer();
  const take = () => snapshot(lamp, { width: 4, height: 3 }, phone()).catch(({ status }) => status);
  expect(await take()).toBe(Status.NotFound);
  lamp.onSnapshot(({ width }) => Uint8Array.of(width));
  expect(await take()).toEqual(Uint8Array.of(4));
  lamp.onSnapshot(() => Promise.reject(new Error('dark')), { replace: true });
  expect(await take()).toBe(Status.CommunicationFailure);
  lamp.onSnapshot(never, { replace: true });
  const late = take();
  await vi.advanceTimersByTimeAsync(20_000);
  expect(await late).toBe(Status.TimedOut);
});
