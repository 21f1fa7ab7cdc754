import { SRP, SrpClient } from 'fast-srp-hap';
import { describe, expect, it } from 'vitest';
import { storageFailureReply } from '../src/index.js';
import { CODE, SETUP_M1, startSetup } from './reference/controller.js';
import { DIALECTS, full, N, proofs } from './reference/srp.js';
import {
  derive,
  fields,
  hex,
  introduction,
  isSigned,
  join,
  nobody,
  open,
  secret,
  setupKey,
  signPrefix,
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
  plain,
} from './roles.js';

function proven(options?) {
  const device = accessory();
  const link = device.connect();
  const attempt = startSetup(link.setup, options);
  return { ...device, ...link, ...attempt, m4: link.setup(attempt.m3) };
}

it("pairs with fast-srp-hap's client, and stores it as admin", () => {
  const { setup, connection } = accessory([], { setupCode: '0314 5154' }).connect();
  const m2 = fields(setup(SETUP_M1).reply);
  expect(Object.keys(m2)).toEqual(['2', '3', '6']);
  expect(m2[2]).toHaveLength(16);
  const srp = new SrpClient(SRP.params.hap, m2[2], join('Pair-Setup'), join(CODE), secret(1));
  srp.setB(m2[3]);
  const m4 = setup(tlv([6, 3], [3, srp.computeA()], [4, srp.computeM1()]));
  expect(Object.keys(m4)).toEqual(['reply']);
  srp.checkM2(fields(m4.reply)[4]);

  const K = srp.computeK();
  const step = setup(introduction(5, K, alice));
  const m6 = fields(open(setupKey(K), 'PS-Msg06', fields(step.reply)[5]));
  expect([m6[1].toString(), m6[3]]).toEqual([lamp.id, lamp.publicKey]);
  expect(isSigned(m6[3], join(signPrefix(K, 'Accessory'), m6[1], m6[3]), m6[10])).toBe(true);
  expect(plain(step.pairings)).toEqual(plain([admin(alice)]));
  expect(connection.controller).toBeUndefined();
});

it.each([
  [{ id: '' }, 'INVALID_DEVICE_ID'],
  [{ setupCode: '1234' }, 'INVALID_SETUP_CODE'],
  [{ seed: Buffer.alloc(64) }, 'CRYPTO_LENGTH'],
])('refuses bad settings at the start (%#)', (options, code) => {
  expect(() => accessory([], options)).toThrow(expect.objectContaining({ code }));
});

describe('M1', () => {
  it('is refused as paired, or else after too many tries', () => {
    expectRefusal(
      accessory([admin(bob)], { failedAttempts: 100 })
        .connect()
        .setup(SETUP_M1),
      2,
      6,
    );
    expectRefusal(accessory([], { failedAttempts: 100 }).connect().setup(SETUP_M1), 2, 5);
  });

  it('is busy for 30 s, and then takes a second attempt beside the first', () => {
    const { connect, stored } = accessory();
    const [first, second] = [connect(), connect()];
    const { m3, proof2, K } = startSetup(first.setup);
    stored.now = 29_999;
    expectRefusal(second.setup(SETUP_M1), 2, 7);
    stored.now = 30_000;
    const later = startSetup(second.setup);
    expect(fields(first.setup(m3).reply)[4]).toEqual(proof2);
    expect(fields(second.setup(later.m3).reply)[4]).toEqual(later.proof2);
    expect(second.setup(introduction(5, later.K, bob)).pairings).toHaveLength(1);
    stored.pairings = [];
    expect(first.setup(introduction(5, K, alice))).toEqual(MALFORMED);
  });

  it.each([
    ['one connection', (_connect, link) => link],
    ['new connections', (connect, link) => link.connection.close() ?? connect()],
  ])('cannot be kept busy, nor cut short, by restarts on %s', (_, next) => {
    const { connect, stored } = accessory();
    const owner = connect();
    let stranger = connect();
    const restartAt = (now) => {
      stored.now = now;
      stranger = next(connect, stranger);
      stranger.setup(SETUP_M1);
    };
    for (const now of [0, 29_999]) {
      restartAt(now);
      expectRefusal(owner.setup(SETUP_M1), 2, 7);
    }
    restartAt(30_000);
    const { m3, K } = startSetup(owner.setup);
    restartAt(90_000);
    owner.setup(m3);
    restartAt(90_001);
    expect(owner.setup(introduction(5, K, alice)).pairings).toHaveLength(1);
  });

  it('has no time-out while nobody else asks', () => {
    const { setup, stored, K } = proven();
    stored.now = 3_600_000;
    expect(setup(introduction(5, K, alice)).pairings).toHaveLength(1);
  });

  it.each(['close', 'malformed'])('is free again after %s', (ending) => {
    const { connect, connection, setup } = proven();
    if (ending === 'close') connection.close();
    else setup(join([6]));
    expect(fields(connect().setup(SETUP_M1).reply)[3]).toHaveLength(384);
  });

  it('restarts on the same connection, with a new key', () => {
    const { setup, m2, K } = proven();
    expect(startSetup(setup).m2[3]).not.toEqual(m2[3]);
    expect(setup(introduction(5, K, alice))).toEqual(MALFORMED);
  });

  it('takes the coprocessor method as the plain one, and no other', () => {
    const { m4, proof2, setup } = proven({ m1: tlv([6, 1], [0, 1], [0x13, 0x10]) });
    expect(fields(m4.reply)[4]).toEqual(proof2);
    expect(m4.transientKeys).toBeUndefined();
    for (const m1 of [tlv([6, 1]), tlv([0, 0]), tlv([6, 1], [0, 2]), tlv([6, 1], [0, 0], [6, 1])]) {
      expect(setup(m1)).toEqual(MALFORMED);
    }
  });
});

describe('wrong codes', () => {
  it('are counted up to the limit, until a reset', () => {
    const { connect, role } = accessory([], { failedAttempts: 99 });
    const { setup } = connect();
    expectRefusal(setup(startSetup(setup, { code: '031-45-155' }).m3), 4, 2, {
      failedAttempts: 100,
    });
    expectRefusal(connect().setup(SETUP_M1), 2, 5);
    role.reset();
    expectRefusal(setup(startSetup(setup, { code: '031-45-155' }).m3), 4, 2, { failedAttempts: 1 });
  });

  it('stop at the limit, or at pairing, for attempts that have already begun', () => {
    const { connect, stored } = accessory([], { failedAttempts: 99 });
    const [first, second, third] = [0, 30_000, 60_000].map((now) => {
      stored.now = now;
      const { setup } = connect();
      return { setup, ...startSetup(setup) };
    });
    expectRefusal(first.setup(damaged(first.m3)), 4, 2, { failedAttempts: 100 });
    expectRefusal(second.setup(second.m3), 4, 5);
    stored.pairings = [admin(bob)];
    expectRefusal(third.setup(third.m3), 4, 6);
  });

  it('are forgotten after a right one', () => {
    const { setup } = accessory([], { failedAttempts: 99 }).connect();
    expect(setup(startSetup(setup).m3).failedAttempts).toBe(0);
    expect(setup(damaged(startSetup(setup).m3)).failedAttempts).toBe(1);
  });

  it('get no second guess on the same key, and no M5', () => {
    const { setup } = accessory().connect();
    const { m3, K } = startSetup(setup);
    setup(damaged(m3));
    expect(setup(introduction(5, K, alice))).toEqual(MALFORMED);
    expect(setup(m3)).toEqual(MALFORMED);
  });

  it.each([0n, N])('include an A of 0 modulo N, whose secret needs no code (%#)', (A) => {
    const { setup } = accessory().connect();
    for (const form of Object.values(DIALECTS)) {
      const m2 = fields(setup(SETUP_M1).reply);
      const { proof1 } = proofs(form, m2[2], full(A), m2[3], full(0n));
      expect(hex(setup(tlv([6, 3], [3, full(A)], [4, proof1])).reply)).toBe('060104070102');
    }
  });
});

describe('steps out of turn', () => {
  it('M5 without M3', () => {
    const { setup } = accessory().connect();
    const { K, m3 } = startSetup(setup);
    expect(setup(introduction(5, K, alice))).toEqual(MALFORMED);
    expect(setup(m3)).toEqual(MALFORMED);
  });

  it('M3 twice', () => {
    const { setup, m3, K } = proven();
    expect(setup(m3)).toEqual(MALFORMED);
    expect(setup(introduction(5, K, alice))).toEqual(MALFORMED);
  });

  it('M5 from another connection, and M5 twice', () => {
    const { setup, connect, K } = proven();
    expect(connect().setup(introduction(5, K, bob))).toEqual(MALFORMED);
    expect(setup(introduction(5, K, alice)).pairings).toHaveLength(1);
    expect(setup(introduction(5, K, bob))).toEqual(MALFORMED);
  });

  it('M3 replayed from an earlier attempt', () => {
    const { setup, m3 } = proven();
    setup(SETUP_M1);
    expectRefusal(setup(m3), 4, 2, { failedAttempts: 1 });
  });

  it('M5 after the accessory became paired', () => {
    const { setup, stored, K } = proven();
    stored.pairings = [admin(bob)];
    expectRefusal(setup(introduction(5, K, alice)), 6, 6);
  });
});

describe('M5', () => {
  it.each([
    ['a bad tag', (K) => damaged(introduction(5, K, alice))],
    ["another key's signature", (K) => introduction(5, K, { ...alice, sign: bob.sign })],
    ['a key of low order', (K) => introduction(5, K, nobody('anyone'))],
  ])('is refused with %s', (_, m5) => {
    const { setup, K } = proven();
    expectRefusal(setup(m5(K)), 6, 2);
  });

  it.each([0, 37])('is malformed with an id of %i bytes', (length) => {
    const { setup, K } = proven();
    expect(setup(introduction(5, K, { ...alice, id: 'x'.repeat(length) }))).toEqual(MALFORMED);
  });

  it('has an error reply for a store that fails', () => {
    expect(hex(storageFailureReply(introduction(5, secret(1), alice)))).toBe('060106070101');
  });
});

describe('flags', () => {
  const asking = (flags) => ({ m1: tlv([6, 1], [0, 0], [0x13, Buffer.from(flags, 'hex')]) });

  it('Transient stops after M4, with keys and no rights', () => {
    const { m2, m4, K, setup, manage, connection } = proven(asking('10'));
    expect(m2[0x13]).toBeUndefined();
    expect(m4.session).toBeUndefined();
    expect(m4.transientKeys).toEqual({
      sendKey: derive(K, 'SplitSetupSalt', 'AccessoryEncrypt-Control'),
      receiveKey: derive(K, 'SplitSetupSalt', 'ControllerEncrypt-Control'),
    });
    expect(setup(introduction(5, K, alice))).toEqual(MALFORMED);
    expectRefusal(manage(tlv([6, 1], [0, 5])), 2, 2);
    expect(connection.controller).toBeUndefined();
  });

  it('Split is echoed, and a later attempt gets the same salt', () => {
    const { m2, connect } = proven(asking('10000001'));
    expect(hex(m2[0x13])).toBe('10000001');
    const { setup } = connect();
    const later = startSetup(setup, asking('04000001'));
    expect([hex(later.m2[0x13]), later.m2[2]]).toEqual(['00000001', m2[2]]);
    setup(later.m3);
    expect(setup(introduction(5, later.K, alice)).pairings).toHaveLength(1);
  });
});
