import { describe, expect, test, vi } from 'vitest';
import { type HandlerRequest, Status, StatusError, Thermostat } from '../src/index.js';
import { write } from '../src/serving/index.js';
import { dimmer, phone, put, serve, useFakeTimers } from './served.js';

const never = () => new Promise<never>(() => {});
const after = <T>(ms: number, value?: T) => new Promise<T>((done) => setTimeout(done, ms, value));

describe('a write', () => {
  test('tells the handler who asked, and aborts when the connection closes', () => {
    useFakeTimers();
    const { On } = dimmer();
    const closed = new AbortController();
    const requests: HandlerRequest[] = [];
    On.onSet((_, request) => requests.push(request) && never());
    const authData = Uint8Array.of(7);
    write([{ characteristic: On, value: 1, authData, remote: true, timed: true }], phone(closed));
    expect(requests).toMatchObject([
      { controllerId: 'phone', admin: true, transport: 'ip', authData, remote: true, timed: true },
    ]);
    expect(requests[0]?.signal.aborted).toBe(false);
    closed.abort();
    expect(requests[0]?.signal.aborted).toBe(true);
  });

  test.each([
    [new StatusError(Status.Busy), Status.Busy, 0],
    [new StatusError(0), Status.CommunicationFailure, 1],
    [new Error('no\nroute'), Status.CommunicationFailure, 1],
    [undefined, Status.CommunicationFailure, 1],
  ])('that fails changes nothing: %#', async (error, status, lines) => {
    const { lamp, On } = dimmer();
    const { changes, log } = serve(lamp);
    expect(
      await put(
        On.onSet(() => Promise.reject(error)),
        true,
      ),
    ).toMatchObject({ status });
    On.onSet(
      () => {
        throw error;
      },
      { replace: true },
    );
    await expect(On.set(true)).rejects.toMatchObject({ status, cause: error });
    expect([On.value, changes, log.length]).toEqual([false, [], lines]);
    expect(log.join()).not.toContain('\n');
  });

  test("hands a service's valid values to its handler together", () => {
    const { light, On, Brightness } = dimmer();
    const other = dimmer();
    const handler = vi.fn();
    light.onSet(handler);
    const items = [
      { characteristic: Brightness, value: 20 },
      { characteristic: other.On, value: true },
      { characteristic: Brightness, value: 200 },
      { characteristic: On, value: 1 },
    ];
    expect(write(items, phone())).toEqual(
      [0, 0, Status.InvalidValue, 0].map((status) => ({ status })),
    );
    expect(handler.mock.calls).toEqual([[{ On: true, Brightness: 20 }, expect.anything()]]);
  });

  test("fails as a whole when the service's handler does", async () => {
    const { light, On, Brightness } = dimmer();
    light.onSet(() => {
      throw new StatusError(Status.Busy);
    });
    await expect(light.set({ On: true, Brightness: 1 })).rejects.toMatchObject({
      status: Status.Busy,
    });
    expect([On.value, Brightness.value]).toEqual([false, 40]);
  });

  test('is not echoed where the handler reports the same value', async () => {
    const { lamp, On } = dimmer();
    const { changes } = serve(lamp);
    await put(
      On.onSet((on) => On.update(on)),
      true,
    );
    expect(changes).toMatchObject([
      { value: true, echo: false, requester: { controllerId: 'phone' } },
    ]);
  });

  test('is echoed where the handler reports another value, which stands', async () => {
    const { lamp, On } = dimmer();
    const { changes } = serve(lamp);
    await put(
      On.onSet(() => On.update(false)),
      true,
    );
    expect([On.value, changes]).toMatchObject([false, [{ value: false, echo: true }]]);
  });

  test('is not undone by a poll of the old value while it is under way', async () => {
    const { On } = dimmer();
    const writing = put(
      On.onSet(async () => {}),
      true,
    );
    On.update(false);
    await writing;
    expect(On.value).toBe(true);
  });

  test('that succeeds after its deadline reaches the writer as an event', async () => {
    useFakeTimers();
    const { lamp, On } = dimmer();
    const { changes } = serve(lamp, { writeTimeout: 100 });
    const writing = put(
      On.onSet(() => after(150)),
      true,
    );
    await vi.advanceTimersByTimeAsync(150);
    expect(await writing).toEqual({ status: Status.TimedOut });
    expect(changes).toMatchObject([{ value: true, echo: true }]);
  });

  test('of a value that was never offered is refused, unless it is mapped', async () => {
    const { lamp } = dimmer();
    const mode = lamp
      .addService(Thermostat)
      .characteristics.TargetHeatingCoolingState.setProps({ maxValue: 1 });
    expect(await put(mode, 3)).toEqual({ status: Status.InvalidValue });
    mode.onInvalid((value) => (value === 3 ? 1 : undefined));
    expect([(await put(mode, 2)).status, (await put(mode, 3)).status, mode.value]).toEqual([
      Status.InvalidValue,
      0,
      1,
    ]);
  });

  test('needs the right authData where that is checked', async () => {
    const { On } = dimmer();
    On.onAuthorize((authData) => authData?.[0] === 7);
    expect(On.props.perms).toContain('aa');
    expect(await put(On, true)).toEqual({ status: Status.InsufficientAuthorization });
    expect(await put(On, true, { authData: Uint8Array.of(7) })).toEqual({ status: 0 });
  });
});
