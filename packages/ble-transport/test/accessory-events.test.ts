import { Status } from '@hapstack/accessory-model/link';
import { describe, expect, it, vi } from 'vitest';
import { decodeBroadcast, openBroadcast } from '../src/index.js';
import { onBench } from './support/bench-radio.js';
import { bytes, hex, packed } from './support/hex.js';
import { announcement, BROADCAST_KEY, crypto, Iid, lock } from './support/lock-host.js';

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

/** As stored. The start then raises the state number to 5. */
const broadcasting = (usesLeft = 100) => ({
  stateNumber: 4,
  broadcast: { key: BROADCAST_KEY, usesLeft },
  broadcasts: [{ iid: Iid.Current, interval: 2 }],
});

describe('advertising', () => {
  it('is fast for 30 s after the start, and for a while after a disconnection', async () => {
    const { radio, connect } = await onBench();
    await pass(29_999);
    expect(radio.interval).toBe(20);
    await pass(1);
    expect(radio.interval).toBeGreaterThanOrEqual(160);
    connect().leave();
    await pass(3000);
    expect(radio.interval).toBe(20);
    await pass(2000);
    expect(radio.interval).toBeGreaterThanOrEqual(160);
  });

  it('leaves no timer behind', async () => {
    const { host, verified } = await onBench();
    (await verified()).leave();
    await host.transport.close();
    expect(vi.getTimerCount()).toBe(0);
  });

  it('of a new database waits for the link to end', async () => {
    const { host, radio, verified } = await onBench();
    const central = await verified();
    host.transport.describe({ aid: 1, services: lock.services.slice(0, 2) });
    expect(radio.services).toHaveLength(6);
    await pass(200);
    expect(central.dropped).toBe(true);
    expect(radio.services).toHaveLength(3);
  });
});

describe('connected events', () => {
  it('are held until the link is verified and subscribed, in either order', async () => {
    const { host, connect } = await onBench();
    const central = connect();
    await central.subscribe(Iid.Current);
    host.change(Iid.Current, 0);
    host.change(Iid.Temperature, 5);
    expect(central.indications).toEqual([]);
    await central.verify();
    expect(central.indications).toEqual([Iid.Current]);
    await central.subscribe(Iid.Temperature);
    expect(central.indications).toEqual([Iid.Current, Iid.Temperature]);
  });

  it("are not sent for the controller's own write, nor against the role's word", async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    await central.ask(Iid.Note, 2, '010141');
    await central.subscribe(Iid.Note);
    host.change(Iid.Current, 0);
    host.refusal = Status.InsufficientPrivileges;
    await central.subscribe(Iid.Current);
    expect(central.indications).toEqual([]);
  });

  it('give each press of a button in its turn', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    await central.subscribe(Iid.Button);
    host.change(Iid.Button, 2);
    host.change(Iid.Button, 1);
    expect(central.indications).toEqual([Iid.Button, Iid.Button]);
    for (const press of [2, 1, 1])
      expect(await central.ask(Iid.Button, 3)).toBe(`00 01010${press}`);
  });
});

describe('the state number', () => {
  it('rises once while nobody is connected, and once in each connection', async () => {
    const { host, stateNumber, verified } = await onBench();
    host.change(Iid.Temperature, 5);
    expect(stateNumber()).toBe(1);
    host.change(Iid.Current, 0);
    host.change(Iid.Current, 1);
    expect(stateNumber()).toBe(2);

    const central = await verified();
    await central.ask(Iid.Target, 4, '010100 080105');
    await central.ask(Iid.Target, 5);
    host.change(Iid.Current, 0);
    central.leave();
    expect(stateNumber()).toBe(3);
    host.change(Iid.Current, 1);
    expect(stateNumber()).toBe(4);
    await pass(0);
    expect(host.saved.at(-1).stateNumber).toBe(4);
  });

  it('rises at a restart, and again at the first change after it', async () => {
    const { host, stateNumber } = await onBench({ stateNumber: 7, broadcasts: [] });
    expect(stateNumber()).toBe(8);
    host.change(Iid.Current, 0);
    expect(stateNumber()).toBe(9);
  });

  it('rises at the first indication, and goes from 65535 to 1', async () => {
    const { host, stateNumber, verified } = await onBench({ stateNumber: 65534, broadcasts: [] });
    const central = await verified();
    await central.subscribe(Iid.Note);
    host.change(Iid.Note, 'new');
    central.leave();
    expect(stateNumber()).toBe(1);
  });
});

describe('broadcasts', () => {
  it('are set up by a controller, and stored', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    const protocol = (body) => central.ask(Iid.ProtocolSignature, 8, body, 4);
    expect(await protocol('0200')).toBe(`00 ${packed('01020100 020101 0306e1911a7085aa')}`);
    expect(await protocol('0100 0306010203040506')).toBe('00');
    expect(await protocol('0200')).toContain(`03060102030405060420${hex(BROADCAST_KEY)}`);
    expect(await central.ask(Iid.LockSignature, 8, '0200', 10)).toBe('01');

    expect(await central.ask(Iid.Current, 7)).toBe('00 01020000');
    expect(await central.ask(Iid.Target, 7, '01020100')).toBe('00 02010101020100');
    expect(await central.ask(Iid.Current, 7, '01020100 020103')).toBe('00 02010301020100');
    expect(await central.ask(Iid.Target, 7, '01020000')).toBe('00 01020000');
    expect(host.saved.at(-1)).toEqual({
      stateNumber: 1,
      advertisingId: bytes('010203040506'),
      broadcast: { key: BROADCAST_KEY, usesLeft: 32767 },
      broadcasts: [{ iid: Iid.Current, interval: 3 }],
    });
  });

  it('carry every change, then give way to the regular form', async () => {
    const { host, radio, stateNumber } = await onBench(broadcasting());
    for (const [value, expected] of [
      [0, 6],
      [3, 7],
    ]) {
      host.change(Iid.Current, value);
      await pass(3000);
      expect(radio.interval).toBe(1280);
      const opened = openBroadcast(crypto, BROADCAST_KEY, decodeBroadcast(radio.data), expected);
      expect(opened).toMatchObject({ iid: Iid.Current, value: bytes(`0${value}00000000000000`) });
    }
    await pass(2000);
    expect([stateNumber(), radio.interval]).toEqual([7, 20]);
  });

  it('end when a central connects', async () => {
    const { host, connect, stateNumber } = await onBench(broadcasting());
    host.change(Iid.Current, 0);
    await pass(0);
    connect().leave();
    expect(stateNumber()).toBe(6);
  });

  it('are not sent under a state number that could not be stored', async () => {
    const { host, stateNumber } = await onBench(broadcasting());
    host.save = () => Promise.reject(new Error('disk full'));
    host.change(Iid.Current, 0);
    await pass(0);
    expect(stateNumber()).toBe(6);
  });

  it('stop when the key is used up', async () => {
    const { host, stateNumber } = await onBench(broadcasting(2));
    host.change(Iid.Current, 0);
    await pass(0);
    expect(stateNumber()).toBe(6);
    expect(host.saved.at(-1).broadcast).toBeUndefined();
  });

  it('are forgotten with the last pairing', async () => {
    const { host } = await onBench({ ...broadcasting(), advertisingId: bytes('010203040506') });
    host.transport.announce({ ...announcement, paired: false });
    await pass(0);
    expect(host.saved.at(-1)).toEqual({ stateNumber: 5, broadcasts: [] });
  });
});
