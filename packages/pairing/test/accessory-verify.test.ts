import { describe, expect, it } from 'vitest';
import { idFromBytes } from '../src/index.js';
import { answerVerify, resumeRequest, SETUP_M1, startVerify } from './reference/controller.js';
import {
  controlKeys,
  derive,
  ephemeral,
  fields,
  firstSessionId,
  hex,
  isSigned,
  join,
  nobody,
  party,
  resumeKey,
  seal,
  secret,
  tlv,
} from './reference/wire.js';
import {
  accessory,
  admin,
  alice,
  bob,
  damaged,
  expectRefusal,
  lamp,
  MALFORMED,
  user,
} from './roles.js';

const BLE = { resume: true };

function expectSession({ session }, Z) {
  const { read, write } = controlKeys(Z);
  expect(session.keys).toEqual({ sendKey: read, receiveKey: write });
  expect(session.broadcastKey()).toEqual(derive(Z, alice.publicKey, 'Broadcast-Encryption-Key'));
}

describe('pair-verify', () => {
  it('proves our key, and gives the keys of the session', () => {
    const { step, claim, A, C, Z, connection } = accessory([admin(bob), user(alice)]).verified(
      alice,
    );
    expect(claim[1].toString()).toBe(lamp.id);
    expect(isSigned(lamp.publicKey, join(A, lamp.id, C), claim[10])).toBe(true);
    expect(hex(step.reply)).toBe('060104');
    expect(step.pairings).toBeUndefined();
    expectSession(step, Z);
    expect(connection.controller).toEqual(user(alice));
    connection.close();
    expect(connection.controller).toBeUndefined();
  });

  it.each([
    ['an unpaired accessory', [], alice],
    ['an unknown controller', [admin(bob)], alice],
    ['the id in another case', [admin(alice)], { ...alice, id: alice.id.toLowerCase() }],
    ["another controller's key", [admin(alice), admin(bob)], { ...bob, id: alice.id }],
    ['a stored key of low order', [admin(nobody('anyone'))], nobody('anyone')],
  ])('fails at M4 for %s', (_, pairings, who) => {
    const { step, connection } = accessory(pairings).verified(who);
    expectRefusal(step, 4, 2);
    expect(connection.controller).toBeUndefined();
  });

  it('refuses a key of low order in M1', () => {
    const { verify } = accessory([admin(alice)]).connect();
    expectRefusal(verify(tlv([6, 1], [3, Buffer.alloc(32)])), 2, 2);
  });

  it('takes one M3 for each M1', () => {
    const { verify } = accessory([admin(alice)]).connect();
    const { m3 } = startVerify(verify, alice);
    expectRefusal(verify(damaged(m3)), 4, 2);
    expect(verify(m3)).toEqual(MALFORMED);
  });

  it('restarts at a new M1, and resets at a malformed message', () => {
    const { verify } = accessory([admin(alice)]).connect();
    startVerify(verify, alice);
    const { m3 } = startVerify(verify, alice);
    expect(verify(tlv([6, 2]))).toEqual(MALFORMED);
    expect(verify(m3)).toEqual(MALFORMED);
    startVerify(verify, alice);
    expect(verify(startVerify(verify, alice).m3).session).toBeDefined();
  });

  it('refuses a replay of a whole exchange', () => {
    const { verified, connect } = accessory([admin(alice)]);
    const { C, m3 } = verified(alice);
    const { verify } = connect();
    expect(verify(m3)).toEqual(MALFORMED);
    verify(tlv([6, 1], [3, C]));
    expectRefusal(verify(m3), 4, 2);
  });

  it('refuses a controller that was removed after M2', () => {
    const { connect, stored } = accessory([admin(alice), admin(bob)]);
    const { verify } = connect();
    const { m3 } = startVerify(verify, alice);
    stored.pairings = [admin(bob)];
    expectRefusal(verify(m3), 4, 2);
  });

  it('gives keys once, so that no counter starts again', () => {
    const { verify, setup, m3, C } = accessory([admin(alice)]).verified(alice);
    expect(verify(m3)).toEqual(MALFORMED);
    expect(verify(tlv([6, 1], [3, C]))).toEqual(MALFORMED);
    expect(setup(SETUP_M1)).toEqual(MALFORMED);
  });

  it('takes no Method but pair-resume, and no key of another length', () => {
    const { verify } = accessory([admin(alice)]).connect(BLE);
    expect(verify(tlv([6, 1], [0, 2], [3, ephemeral().publicKey]))).toEqual(MALFORMED);
    expect(verify(tlv([6, 1], [3, Buffer.alloc(31, 9)]))).toEqual(MALFORMED);
  });

  it('knows an id that is not text', () => {
    const who = party(Buffer.from('ff00c341', 'hex'), secret(1));
    const pairing = admin({ ...who, id: idFromBytes(who.id) });
    expect(accessory([pairing]).verified(who).connection.controller).toEqual(pairing);
  });
});

describe('an imported id of unknown case', () => {
  const imported = { ...admin(bob), id: bob.id.toUpperCase(), anyCase: true };

  it('is learnt at the first verify, and is exact from then on', () => {
    const { verified } = accessory([admin(alice), imported]);
    const { step, connection } = verified(bob);
    expect(step.pairings).toEqual([admin(alice), admin(bob)]);
    expect(connection.controller).toEqual(admin(bob));
    expectRefusal(verified({ ...bob, id: imported.id }).step, 4, 2);
  });

  it('is not learnt from someone without its key', () => {
    expectRefusal(accessory([imported]).verified({ ...alice, id: bob.id }).step, 4, 2);
  });

  it('stays verified if the true id could not be stored', () => {
    const { connection } = accessory([], { pairings: () => [imported] }).verified(bob);
    expect(connection.controller).toBe(imported);
  });
});

describe('pair-resume', () => {
  function resumable(first = BLE) {
    const device = accessory([admin(alice), admin(bob)]);
    const { Z } = device.verified(alice, first);
    const attempt = (m1) => device.connect(BLE).verify(m1);
    return { ...device, Z, attempt, ...resumeRequest(Z, firstSessionId(Z)) };
  }

  function expectFullVerify(step) {
    expect(Object.keys(step)).toEqual(['reply']);
    expect(Object.keys(fields(step.reply))).toEqual(['3', '5', '6']);
  }

  it('gives new keys, and a session that can be resumed in turn', () => {
    const device = resumable();
    let [Z, id] = [device.Z, firstSessionId(device.Z)];
    for (let round = 0; round < 2; round++) {
      const { own, m1 } = resumeRequest(Z, id);
      const { verify, connection } = device.connect(BLE);
      const step = verify(m1);
      id = fields(step.reply)[14];
      const tag = seal(resumeKey(Z, own.publicKey, id, 'Response'), 'PR-Msg02', join());
      expect(hex(step.reply)).toBe(hex(tlv([6, 2], [0, 6], [14, id], [5, tag])));
      Z = resumeKey(Z, own.publicKey, id, 'Shared-Secret');
      expectSession(step, Z);
      expect(connection.controller.id).toBe(alice.id);
    }
  });

  it('goes on as a full verify for a session that is used up', () => {
    const { attempt, connect, own, m1 } = resumable();
    attempt(m1);
    const { verify } = connect(BLE);
    const step = verify(m1);
    expectFullVerify(step);
    const { m3, Z } = answerVerify(own, step.reply, alice);
    expectSession(verify(m3), Z);
  });

  it('refuses a bad tag, which uses the session up', () => {
    const { attempt, m1 } = resumable();
    expectRefusal(attempt(damaged(m1)), 2, 2);
    expectFullVerify(attempt(m1));
  });

  it('is malformed where it is off, and keeps no session from there', () => {
    const { connect, attempt, m1 } = resumable({ resume: false });
    expect(connect().verify(m1)).toEqual(MALFORMED);
    expectFullVerify(attempt(m1));
  });

  it('forgets a removed controller, even if it is added again', () => {
    const { verified, attempt, m1 } = resumable();
    const { manage } = verified(bob);
    manage(tlv([6, 1], [0, 4], [1, alice.id]));
    manage(tlv([6, 1], [0, 3], [1, alice.id], [3, alice.publicKey], [11, 1]));
    expectFullVerify(attempt(m1));
  });

  it('forgets a controller whose key changed in the store, and everyone at a reset', () => {
    const changed = resumable();
    changed.stored.pairings = [admin({ ...bob, id: alice.id })];
    expectFullVerify(changed.attempt(changed.m1));
    const reset = resumable();
    reset.role.reset();
    expectFullVerify(reset.attempt(reset.m1));
  });

  it.each([
    [15, true],
    [16, false],
  ])('after %i later sessions: %s', (count, kept) => {
    const { verified, attempt, m1 } = resumable();
    for (let later = 0; later < count; later++) verified(bob, BLE);
    expect('session' in attempt(m1)).toBe(kept);
  });
});
