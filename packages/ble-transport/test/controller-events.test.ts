import { expect, it, vi } from 'vitest';
import { announcement, Iid, lock } from './support/lock-host.js';
import { at, onAir, signal } from './support/on-air.js';

const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 10 });

async function watching(iids: number[], options = {}) {
  const scene = await onAir({ idleTimeout: 30, ...options });
  await scene.device.write(
    iids.map((iid) => ({ ...at(iid), ev: true })),
    signal,
  );
  const letGo = () => until(() => expect(scene.air.links.size + scene.host.sessions.size).toBe(0));
  const hears = (...events) => until(() => expect(scene.heard.events).toEqual(events));
  return { ...scene, letGo, hears };
}

it('hears indications while connected, and nothing of its own write', async () => {
  const { host, device, heard, hears } = await watching([Iid.Note, Iid.Button, Iid.OtherButton], {
    idleTimeout: Infinity,
  });
  await device.write([{ ...at(Iid.Note), value: 'mine' }], signal);
  host.change(Iid.OtherButton, 2);
  host.change(Iid.Button, 0);
  host.change(Iid.Button, 0);
  host.change(Iid.Note, 'theirs');
  await hears([Iid.OtherButton, 2], [Iid.Button, 0], [Iid.Button, 0], [Iid.Note, 'theirs']);
  expect(new Set(heard.kinds)).toEqual(new Set(['indication']));
});

it('lets go when idle, and hears broadcasts without connecting', async () => {
  const { air, host, heard, letGo, hears } = await watching([Iid.Temperature, Iid.Button]);
  await letGo();
  const { connections } = air;
  host.change(Iid.Temperature, -4.5);
  await hears([Iid.Temperature, -4.5]);
  host.change(Iid.Button, 1);
  await hears([Iid.Temperature, -4.5], [Iid.Button, 1]);
  expect(heard.kinds).toEqual(['broadcast', 'broadcast']);
  expect(air.connections).toBe(connections);
});

it('reads what it missed when state numbers were skipped, but never a button', async () => {
  const { host, heard, letGo, hears } = await watching([Iid.Current, Iid.Target, Iid.Button]);
  await letGo();
  host.change(Iid.Current, 0);
  host.change(Iid.Target, 0);
  await hears([Iid.Target, 0], [Iid.Current, 0]);
  expect(heard.kinds).toEqual(['broadcast', 'state number']);
  await letGo();
  expect(host.reads).not.toContain(Iid.Button);
});

it('goes by the state number with a device that has no service signature', async () => {
  const services = (all) =>
    all.map((service) => ({
      ...service,
      characteristics: service.characteristics.filter(({ type }) => type !== 'A5'),
    }));
  const { host, heard, letGo, hears } = await watching([Iid.Current], { services });
  await letGo();
  host.change(Iid.Current, 0);
  await hears([Iid.Current, 0]);
  expect(heard.kinds).toEqual(['state number']);
});

it('polls what can be heard in no other way', async () => {
  const { host, heard, letGo, hears } = await watching([Iid.Note], { pollInterval: 300 });
  await letGo();
  host.values.set(Iid.Note, 'quietly');
  await hears([Iid.Note, 'quietly']);
  expect(heard.kinds).toEqual(['poll']);
});

it('stops asking for indications from a device that hangs up at that', async () => {
  let asked = 0;
  const server = (sound, central) =>
    Object.assign(sound, { subscribe: (_iid, on) => on && ++asked && central.disconnect() });
  const { host, letGo, hears } = await watching([Iid.Current, Iid.Target], { server });
  await letGo();
  host.change(Iid.Current, 0);
  host.change(Iid.Target, 0);
  await hears([Iid.Target, 0], [Iid.Current, 0]);
  expect(asked).toBe(4);
});

it('tells its listener when the device is no longer paired', async () => {
  const { host, heard, letGo } = await watching([Iid.Current]);
  await letGo();
  host.transport.announce({ ...announcement, paired: false });
  await until(() => expect(heard.closed).toEqual([undefined]));
});

it('tells its listener when the database has changed', async () => {
  const { host, heard, letGo } = await watching([Iid.Current]);
  await letGo();
  host.transport.describe({ aid: 1, services: lock.services.slice(0, 3) });
  host.transport.announce({ ...announcement, configNumber: 2 });
  await until(() => expect(heard.closed).toEqual([undefined]));
});
