import { Status } from '@hapstack/accessory-model/link';
import { layOut } from '@hapstack/pdu';
import { describe, expect, it, vi } from 'vitest';
import { characteristicSignature } from '../src/index.js';
import { PLAINTEXT } from '../src/pdu/fragment-cipher.js';
import { le, onBench } from './support/bench-radio.js';
import { bytes } from './support/hex.js';
import { announcement, Iid, lock } from './support/lock-host.js';

describe('layout', () => {
  it.each([
    ['Pair Setup', Iid.PairSetup, 0x0003],
    ['Pair Verify', Iid.PairVerify, 0x0003],
    ['Pairing Features', Iid.Features, 0x0001],
    ['Pairings', Iid.Pairings, 0x0030],
    ['Service Signature', Iid.ProtocolSignature, 0x0010],
    ['a state', Iid.Target, 0x03b8],
    ['a measurement', Iid.Temperature, 0x0290],
    ['text', Iid.Note, 0x00b0],
  ])('signs %s, in plaintext too', async (_, iid, properties) => {
    const answer = await (await onBench()).connect().ask(iid, 1);
    expect(characteristicSignature.decode(bytes(answer.slice(3))).properties).toBe(properties);
  });

  it('signs services', async () => {
    const central = (await onBench()).connect();
    expect(await central.ask(Iid.LockSignature, 6, '', 10)).toBe('00 0f02010010021400');
    expect(await central.ask(Iid.ProtocolSignature, 6, '', 4)).toBe('00 0f0204001000');
    expect(await central.ask(Iid.LockSignature, 6, '', 99)).toBe('00 1000');
    expect(await central.ask(Iid.Current, 6, '', 10)).toBe('01');
  });

  const withOnly = (characteristic) => ({
    aid: 1,
    services: [{ iid: 1, type: '8A', characteristics: [characteristic] }],
  });
  const temperature = lock.services[3].characteristics[1];

  it('gives disconnected events to a measurement where there is nothing else', () => {
    expect(layOut(withOnly(temperature)).attributes.get(22).properties).toBe(0x0390);
  });

  it('steps around iids that are taken, and refuses those beyond 16 bits', () => {
    const { attributes } = layOut(withOnly({ ...temperature, iid: Iid.PairSetup }));
    expect(attributes.size).toBe(5);
    expect(attributes.get(Iid.PairSetup).type).toBe('11');
    expect(() => layOut(withOnly({ ...temperature, iid: 65536 }))).toThrow('65536');
  });
});

describe('a link in plaintext', () => {
  it.each([
    ['reads Pairing Features', Iid.Features, 3, '', '00 010100'],
    ['may identify', Iid.Identify, 2, '010101', '00'],
    ['may not identify with false', Iid.Identify, 2, '010100', '06'],
    ['may not read', Iid.Current, 3, '', '05'],
    ['may not write', Iid.Note, 2, '010141', '05'],
    ['may not manage pairings', Iid.Pairings, 2, '0103060101 090101', '05'],
    ['may not turn broadcasts on', Iid.Current, 7, '01020100', '01'],
    ['has no opcode 9', Iid.Current, 9, '', '01'],
  ])('%s', async (_, iid, opcode, body, answer) => {
    expect(await (await onBench()).connect().ask(iid, opcode, body)).toBe(answer);
  });

  it('keeps a pairing reply for a read, and says when it has left', async () => {
    const { host, connect } = await onBench();
    const sent = vi.fn();
    host.answer = () => ({ body: bytes('060102'), sent });
    const central = connect();
    expect(await central.ask(Iid.PairSetup, 2, '0103060101')).toBe('00');
    expect(sent).not.toHaveBeenCalled();
    expect(await central.ask(Iid.PairSetup, 3)).toBe('00 0103060102');
    expect(sent).toHaveBeenCalledOnce();
    expect(await central.ask(Iid.PairSetup, 3)).toBe('06');
  });
});

describe('a verified link', () => {
  it.each([
    ['reads', Iid.Temperature, 3, '', '00 01046666aa41'],
    ['reads the version of HAP over Bluetooth', Iid.Version, 3, '', '00 0105322e322e30'],
    ['reads Service Signature as empty', Iid.LockSignature, 3, '', '00 0100'],
    ['writes', Iid.Note, 2, '010141', '00'],
    ['writes and reads back', Iid.Note, 2, '010141 090101', '00 010141'],
    ['gets a write response', Iid.ControlPoint, 2, '01020102 090101', '00 01020201'],
    ['is refused a value of the wrong width', Iid.Identify, 2, '01020100', '06'],
    ['is refused a body that is not TLV', Iid.Note, 2, '0105', '06'],
    ['is refused authData without an origin', Iid.Note, 2, '010141 0201aa', '06'],
    ['is refused a timed write with no time', Iid.Target, 4, '010100 080100', '06'],
    ['is refused broadcasts of text', Iid.Note, 7, '01020100', '06'],
    ['is refused an unknown interval', Iid.Current, 7, '01020100 020104', '06'],
    ['is refused an interval alone', Iid.Current, 7, '020101', '06'],
  ])('%s', async (_, iid, opcode, body, answer) => {
    expect(await (await (await onBench()).verified()).ask(iid, opcode, body)).toBe(answer);
  });

  it.each([
    [Status.InsufficientPrivileges, '05'],
    [Status.InsufficientAuthorization, '03'],
    [Status.NotWritable, '01'],
    [Status.CommunicationFailure, '06'],
  ])("passes on the role's refusal %i", async (refusal, answer) => {
    const { host, verified } = await onBench();
    const central = await verified();
    host.refusal = refusal;
    expect(await central.ask(Iid.Note, 2, '010141')).toBe(answer);
  });

  it('refuses the iid of another characteristic', async () => {
    expect(await (await (await onBench()).verified()).ask(Iid.Current, 3, '', Iid.Target)).toBe(
      '04',
    );
  });

  it('acts at the first read, and fills response fragments to 512 bytes', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    central.write(Iid.Note, `00 02 01 ${le(Iid.Note)} 0300 01`);
    central.write(Iid.Note, '80 01 0141');
    expect(host.writes).toEqual([]);
    await central.read(Iid.Note);
    expect(host.writes).toEqual([[Iid.Note, 'A']]);

    host.values.set(Iid.Note, 'A'.repeat(600));
    central.write(Iid.Note, `00 03 02 ${le(Iid.Note)}`);
    expect(await central.read(Iid.Note)).toMatch(/^0202005e02.{982}$/);
    expect(await central.read(Iid.Note)).toMatch(/^8202.{230}$/);
  });

  it('carries out a timed write in time, and not after', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    for (const [wait, answer] of [
      [499, '00'],
      [501, '01'],
    ]) {
      expect(await central.ask(Iid.Target, 4, '010100 080105')).toBe('00');
      await vi.advanceTimersByTimeAsync(wait);
      expect(await central.ask(Iid.Target, 5)).toBe(answer);
    }
    expect(host.writes).toEqual([[Iid.Target, 0]]);
  });

  it('refuses a second procedure during the first, which goes on', async () => {
    const central = await (await onBench()).verified();
    await central.ask(Iid.Target, 4, '010100 080105');
    expect(await central.ask(Iid.Current, 3)).toBe('02');
    expect(await central.ask(Iid.Target, 5)).toBe('00');
  });

  it('lets nobody configure broadcasts, or have their key, once its pairing has gone', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    await central.ask(Iid.ProtocolSignature, 8, '0100', 4);
    [...host.sessions][0].verified = false;
    expect(await central.ask(Iid.ProtocolSignature, 8, '0200', 4)).toBe('01');
    expect(await central.ask(Iid.Current, 7, '01020100')).toBe('01');
  });

  it('does not keep a list of pairings for a read in plaintext', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    let reply: () => void;
    host.answer = (_, body) => new Promise((resolve) => (reply = () => resolve({ body })));
    central.write(Iid.Pairings, `00 02 01 ${le(Iid.Pairings)} 0500 0103060101`);
    const pending = central.server.read(Iid.Pairings);
    central.cipher = PLAINTEXT;
    await central.ask(Iid.Features, 3);
    reply();
    await pending;
    expect(await central.ask(Iid.Pairings, 3)).toBe('06');
  });

  it('gives up its keys and its procedure for one in the pairing service', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    await central.ask(Iid.Target, 4, '010100 080105');
    central.cipher = PLAINTEXT;
    expect(await central.ask(Iid.Features, 3)).toBe('00 010100');
    expect(await central.ask(Iid.Current, 3)).toBe('05');
    expect([...host.sessions].map((session) => session.verified)).toEqual([false]);
    await central.verify();
    expect(await central.ask(Iid.Current, 3)).toBe('00 010101');
  });
});

describe('the link is dropped', () => {
  const read = `00 03 01 ${le(Iid.Current)}`;
  it.each([
    ['on a read with no request', (central) => central.read(Iid.Current)],
    [
      'on a read with half a request',
      (central) => central.write(Iid.Current, `${read} 0200 00`) ?? central.read(Iid.Current),
    ],
    ['on a bad control byte', (central) => central.write(Iid.Current, `04${read.slice(2)}`)],
    ['on a bad tag', (central) => central.server.write(Iid.Current, bytes(read))],
    ['on a second request', (central) => [1, 2].map(() => central.write(Iid.Current, read))],
    ['on the second half of a timed write alone', (central) => central.ask(Iid.Target, 5)],
    [
      'on a request between the halves of a timed write',
      (central) =>
        central.ask(Iid.Target, 4, '010100 080105').then(() => central.ask(Iid.Target, 3)),
    ],
  ])('%s, and the next one works', async (_, misbehave) => {
    const { host, verified } = await onBench();
    const central = await verified();
    await misbehave(central);
    expect(central.dropped).toBe(true);
    expect(host.sessions.size).toBe(0);
    expect(await (await verified()).ask(Iid.Current, 3)).toBe('00 010101');
  });

  it.each([
    ['10 s after it began with no procedure', 10_000, async () => {}],
    ['10 s into a procedure', 10_000, async (central) => central.write(Iid.Current, read)],
    [
      '10 s into pair-verify',
      10_000,
      (central) => central.ask(Iid.PairVerify, 2, '0103060101 090101'),
    ],
    [
      '10 s into a timed write',
      10_000,
      async (central) => (await central.verify()).ask(Iid.Target, 4, '010100 0801ff'),
    ],
    ['30 s after the last encrypted procedure', 30_000, (central) => central.verify()],
  ])('%s', async (_, ms, begin) => {
    const central = (await onBench()).connect();
    await begin(central);
    await vi.advanceTimersByTimeAsync(ms - 1);
    expect(central.dropped).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    expect(central.dropped).toBe(true);
  });

  it.each([
    ['2 minutes', true, 2],
    ['15 minutes, while someone may be typing a setup code', false, 15],
  ])('when a stranger has had it for %s, however busy', async (_, paired, minutes) => {
    const { host, connect } = await onBench();
    host.transport.announce({ ...announcement, paired });
    const central = connect();
    for (let minute = 0; minute < minutes; minute++) {
      expect(await central.ask(Iid.PairSetup, 2, '0103060101 090101')).toBe('00 0103060101');
      await vi.advanceTimersByTimeAsync(60_000);
    }
    expect(central.dropped).toBe(true);
  });

  it('but not while a controller uses it', async () => {
    const central = await (await onBench()).verified();
    for (let step = 0; step < 50; step++) {
      await vi.advanceTimersByTimeAsync(20_000);
      expect(await central.ask(Iid.Current, 3)).toBe('00 010101');
    }
  });

  it('by the role, once the reply has had time to leave', async () => {
    const { host, verified } = await onBench();
    const central = await verified();
    host.answer = (_, body) => [...host.sessions][0].connection.close() ?? { body };
    expect(await central.ask(Iid.Pairings, 2, '0103060101 090101')).toBe('00 0103060101');
    expect(central.dropped).toBe(false);
    await vi.advanceTimersByTimeAsync(200);
    expect(central.dropped).toBe(true);
  });
});
