import { attachLibraries } from 'hapstack-test-tools/bluetooth/in-process.ts';
import { expect, it, onTestFinished, vi } from 'vitest';
import { serveBle } from '../src/accessory/index.js';
import { BleCentral } from '../src/controller/index.js';
import { Iid, LockHost } from './support/lock-host.js';
import { at, onAir, signal } from './support/on-air.js';

const listeners = () => ['SIGINT', 'exit'].map((name) => process.listenerCount(name));

function useFakeTimers() {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'],
    shouldAdvanceTime: true,
  });
  onTestFinished(() => void vi.useRealTimers());
}

it('takes no signal for itself, and leaves nothing behind when closed in mid-link', async () => {
  useFakeTimers();
  const before = listeners();
  const { air, device, close } = await onAir();
  await device.write([{ ...at(Iid.Current), ev: true }], signal);
  expect(listeners()[0]).toBe(before[0]);
  await close();
  expect([air.controllers.size, vi.getTimerCount(), ...listeners()]).toEqual([0, 0, ...before]);
});

it('closes the adapter when nothing needs it, and opens it again', async () => {
  const { air, device } = await onAir({ idleTimeout: 1 });
  air.delay = 1;
  await device.connect(signal);
  await vi.waitFor(() => expect(air.controllers.size).toBe(1), 10_000);
  await device.connect(signal);
  expect(air.connections).toBe(2);
});

it('does not advertise while a central is connected', async () => {
  const { air, device } = await onAir();
  await device.connect(signal);
  expect([...air.controllers].map(({ advertisement }) => advertisement)).toEqual([
    undefined,
    undefined,
  ]);
});

it('ends only the link on which an ATT packet is cut short', async () => {
  const { air, device } = await onAir();
  await device.read([at(Iid.Current)], signal);
  const [link] = air.links;
  // A read request without its handle.
  air.carry(link, link.central.controller, true, Buffer.from('010004000a', 'hex'));
  await vi.waitFor(() => expect(air.links.size).toBe(0), 10_000);
  expect(await device.read([at(Iid.Current)], signal)).toMatchObject([{ value: 1 }]);
});

const ends = {
  controller: () => new BleCentral().scan(() => {}),
  accessory: (host = new LockHost()) => serveBle(host, host.options()),
};

it.each(
  Object.keys(ends).flatMap((end) => [
    [end, 'no-adapter', 'BLE_NO_ADAPTER', 'Plug one in'],
    [end, 'no-permission', 'BLE_NO_PERMISSION', 'may not use'],
    [end, 'powered-off', 'BLE_NO_ADAPTER', 'power on'],
  ]),
)('the %s says what to do about %s, and prints nothing', async (end, fault, code, advice) => {
  useFakeTimers();
  const log = vi.spyOn(console, 'log');
  onTestFinished(() => log.mockRestore());
  const before = listeners();
  attachLibraries(fault);
  const failure = ends[end]().catch((error) => error);
  await vi.advanceTimersByTimeAsync(4000);
  expect(await failure).toMatchObject({ code, message: expect.stringContaining(advice) });
  expect([log.mock.calls.length, vi.getTimerCount(), ...listeners()]).toEqual([0, 0, ...before]);
});
