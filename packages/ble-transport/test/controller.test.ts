import { Status } from '@hapstack/accessory-model/link';
import { Database } from '@hapstack/pdu';
import { describe, expect, it, vi } from 'vitest';
import { characteristicSignature } from '../src/index.js';
import { bytes, hex } from './support/hex.js';
import { announcement, DEVICE_ID, Iid, lock } from './support/lock-host.js';
import { at, onAir, signal } from './support/on-air.js';

const ATT_WRITE = 0x12;
const ATT_READ = 0x0a;
const ATT_PREPARE_WRITE = 0x16;

/** Drops the link at the nth ATT request of this kind from now. */
function dropAt(air, opcode: number, nth = 1) {
  let seen = 0;
  air.dropWhen = ({ bytes: att }) => att[0] === opcode && ++seen === nth;
}

it('hears a device, under its HomeKit id', async () => {
  const { central } = await onAir();
  const sighting = await new Promise((resolve) => central.scan(resolve));
  expect(sighting).toMatchObject({
    transport: 'ble',
    id: DEVICE_ID,
    name: 'Front Door',
    category: 6,
    paired: true,
    stateNumber: 1,
  });
});

describe.each([23, 104, 256])('at the MTU %i', (mtu) => {
  it('carries long values both ways, in fragments that fit', async () => {
    const { air, device } = await onAir({ mtu });
    await device.read([at(Iid.Current)], signal);
    const opcodes = new Set();
    air.dropWhen = ({ bytes: att }) => !opcodes.add(att[0]);
    // The last of these is answered with a fragment that ends exactly at the end of a packet.
    for (const length of [0, 1100, 2 * (mtu - 1) - 23]) {
      const value = Uint8Array.from({ length }, (_, index) => index);
      const [result] = await device.write(
        [{ ...at(Iid.ControlPoint), value, response: true }],
        signal,
      );
      expect(hex(result.value)).toBe(hex(value.toReversed()));
    }
    expect(opcodes.has(ATT_PREPARE_WRITE)).toBe(mtu === 23);
  });
});

describe('the database', () => {
  it('is built from signatures, with services that share a type kept apart', async () => {
    const { host, device } = await onAir();
    const { accessories } = await device.readDatabase(signal);
    expect(accessories).toMatchObject([lock]);
    const values = accessories[0].services.flatMap((service) =>
      service.characteristics.map(({ value }) => value),
    );
    expect(values).toEqual([undefined, '2.2.0', 1, 1, null, 21.3, '', null, null]);
    expect(host.reads).toEqual([Iid.Version, Iid.Current, Iid.Target, Iid.Temperature, Iid.Note]);
  });

  it('is read again only for another configuration number', async () => {
    const { host, device, connect, signatures } = await onAir();
    await device.read([at(Iid.Current)], signal);
    device.close();
    const first = signatures.stored;
    const onRest = vi.fn();
    const second = connect({ onRest });
    await second.read([at(Iid.Current)], signal);
    expect(signatures.stored).toBe(first);

    host.transport.describe({ aid: 1, services: lock.services.slice(0, 2) });
    host.transport.announce({ ...announcement, configNumber: 256 + 1 });
    await vi.waitFor(() => expect(onRest).toHaveBeenCalled(), 10_000);
    expect(await second.read([at(Iid.Current)], signal)).toMatchObject([
      { status: Status.NotFound },
    ]);
    expect(signatures.stored).toMatchObject({ configNumber: 2, services: { length: 2 } });
  });

  it('leaves out a service or a characteristic with no instance id', async () => {
    const spoil = (service) => ({
      ...service,
      iid: service.iid === 30 ? 0 : service.iid,
      characteristics: service.characteristics.map((one) =>
        one.iid === Iid.Current ? { ...one, iid: 0 } : one,
      ),
    });
    const { device } = await onAir({ services: (all) => all.map(spoil) });
    const [{ services }] = (await device.readDatabase(signal)).accessories;
    expect(services.map(({ iid }) => iid)).toEqual([1, 4, 10, 20]);
    expect(services[2].characteristics.map(({ iid }) => iid)).toEqual([Iid.Target]);
  });

  it('leaves out a pairing characteristic in another service, which would end the encryption', async () => {
    const plant = (all) => {
      const features = all.flatMap((one) => one.characteristics).find(isFeatures);
      const [first, ...others] = all.map((service) => ({
        ...service,
        characteristics: service.characteristics.filter((one) => !isFeatures(one)),
      }));
      return [{ ...first, characteristics: [...first.characteristics, features] }, ...others];
    };
    const isFeatures = ({ iid }) => iid === Iid.Features;
    const { device } = await onAir({ services: plant });
    expect((await device.readDatabase(signal)).accessories).toMatchObject([lock]);
    expect(await device.read([at(Iid.Current)], signal)).toMatchObject([{ status: 0, value: 1 }]);
  });

  it.each([
    ['Identify that claims to be data', '14', { properties: 0x20, format: 'data' }, 'bool', ['pw']],
    ['no format and no properties', '25', { properties: 0 }, 'bool', ['pr', 'pw', 'ev']],
    ['an unknown type with no format', 'FFFF', { properties: 0x10 }, 'data', ['pr']],
  ])('repairs %s', (_, type, said, format, perms) => {
    const characteristics = [{ iid: 2, type, signature: characteristicSignature.encode(said) }];
    const database = new Database([{ iid: 1, type: '3E', signature: bytes(''), characteristics }]);
    expect(database.entry(at(2)).description).toEqual({ iid: 2, type, format, perms });
  });
});

it('sends nothing more in plaintext on a link whose encryption has ended', async () => {
  const { device } = await onAir();
  await device.read([at(Iid.Current)], signal);
  await device.featureFlags(signal);
  expect(await device.read([at(Iid.Current)], signal)).toMatchObject([{ status: 0, value: 1 }]);
});

describe('pairing messages', () => {
  it('are put together from parts that are each acknowledged', async () => {
    const { host, connect } = await onAir();
    const parts = ['0c02 0601', '0c01 02', '0d03 070102'];
    const requests = [];
    host.answer = (_, request) => ({
      body: bytes(parts[requests.push(hex(request)) - 1] ?? '0c0100'),
    });
    const plain = connect({ verify: undefined });
    expect(await plain.featureFlags(signal)).toBe(0);
    expect(hex(await plain.pairing('pair-setup', bytes('060101'), signal))).toBe('060102070102');
    expect(requests).toEqual(['060101', '0c00', '0c00']);
    await expect(plain.pairing('pair-setup', bytes('060101'), signal)).rejects.toThrow(
      'does not end',
    );
  });

  it('are not continued on another link', async () => {
    const { air, connect } = await onAir();
    const plain = connect({ verify: undefined });
    await plain.pairing('pair-setup', bytes('060101'), signal);
    dropAt(air, ATT_WRITE);
    await expect(plain.pairing('pair-setup', bytes('060103'), signal)).rejects.toMatchObject({
      code: 'BLE_LINK_LOST',
    });
    expect(air.connections).toBe(1);
  });
});

describe('a link that drops', () => {
  const unlock = [{ ...at(Iid.Target), value: 0 }];

  it('is made again for a read, and for the first half of a timed write', async () => {
    const { air, host, device } = await onAir();
    await device.read([at(Iid.Target)], signal);
    dropAt(air, ATT_READ);
    expect(await device.read([at(Iid.Target)], signal)).toMatchObject([{ value: 1 }]);
    dropAt(air, ATT_READ);
    expect(await device.write(unlock, signal, 5000)).toMatchObject([{ status: 0 }]);
    expect([air.connections, host.writes.length]).toEqual([3, 1]);
  });

  it('never has a write sent again that may have taken effect', async () => {
    const { air, host, device } = await onAir();
    await device.read([at(Iid.Target)], signal);
    dropAt(air, ATT_READ + 1, 2);
    await expect(device.write(unlock, signal, 5000)).rejects.toMatchObject({
      code: 'BLE_WRITE_UNCERTAIN',
    });
    expect(await device.read([at(Iid.Target)], signal)).toMatchObject([{ value: 0 }]);
    expect(host.writes).toHaveLength(1);
  });
});

it('ends the link of a call that is aborted, so that its answer reaches nobody', async () => {
  const { air, device } = await onAir();
  await device.read([at(Iid.Target)], signal);
  const abort = new AbortController();
  air.dropWhen = ({ bytes: att }) => att[0] === ATT_READ && void abort.abort(new Error('enough'));
  await expect(device.read([at(Iid.Target)], abort.signal)).rejects.toThrow('enough');
  expect(await device.read([at(Iid.Temperature)], signal)).toMatchObject([{ value: 21.3 }]);
  expect(air.connections).toBe(2);
});

it('traces each PDU without its contents', async () => {
  const { device, connect } = await onAir();
  await device.read([at(Iid.Note)], signal);
  device.close();
  const lines = [];
  await connect({ trace: (line) => lines.push(line) }).write(
    [{ ...at(Iid.Note), value: 'secret' }],
    signal,
  );
  expect(lines.slice(-2)).toEqual(['> Write 1.23 <8 bytes>', '< Success <0 bytes>']);
});

it('gives a status for each item that fails, and stays in step', async () => {
  const { air, host, device } = await onAir();
  const items = [
    { ...at(99), value: 1 },
    { ...at(Iid.Target), value: 256 },
    { ...at(Iid.Target), value: 0 },
    { ...at(Iid.Version), ev: true },
  ];
  const statuses = (await device.write(items, signal)).map(({ status }) => status);
  expect(statuses).toEqual([
    Status.NotFound,
    Status.InvalidValue,
    Status.InvalidValue,
    Status.NoEvents,
  ]);
  host.refusal = Status.InsufficientPrivileges;
  expect(await device.read([at(Iid.Target)], signal)).toEqual([
    { ...at(Iid.Target), status: host.refusal },
  ]);
  expect(air.connections).toBe(1);
});
