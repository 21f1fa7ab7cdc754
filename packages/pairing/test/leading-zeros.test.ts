import { describe, expect, it } from 'vitest';
import { setupPeer } from './reference/accessory.js';
import { CODE, SETUP_M1, startSetup } from './reference/controller.js';
import { DIALECTS, MIN, srpAsAccessory, srpAsController } from './reference/srp.js';
import { fields, introduction, secret, tlv } from './reference/wire.js';
import {
  A_FOR_ZERO,
  B_FOR_ZERO_A_AND_S,
  B_FOR_ZERO_B,
  PLAIN_SECRET,
  ZERO_SALT,
} from './reference/zeros.js';
import { accessory, alice, altering, controller, draws, lamp } from './roles.js';

const PADDED = DIALECTS['HAP-NodeJS'];
const keyFor = (b) => srpAsAccessory(PADDED, CODE, ZERO_SALT, b).wireB;

describe('as accessory', () => {
  const cases = [
    { zeros: ['A'], a: A_FOR_ZERO.A, b: PLAIN_SECRET },
    { zeros: ['S'], a: A_FOR_ZERO.S, b: PLAIN_SECRET },
    { zeros: ['K'], a: A_FOR_ZERO.K, b: PLAIN_SECRET },
    { zeros: ['A', 'S'], a: A_FOR_ZERO.A, b: B_FOR_ZERO_A_AND_S },
  ];

  // No controller shortens K.
  describe.each(Object.keys(DIALECTS))('with A and S hashed as %s does', (name) => {
    it.each(cases)('pairs with a zero in $zeros, at no cost in attempts', ({ zeros, a, b }) => {
      const { setup } = accessory([], { random: draws(b) }).connect();
      const srp = startSetup(setup, { form: { ...DIALECTS[name], K: PADDED.K }, a });
      for (const number of zeros) expect(srp[number][0]).toBe(0);
      expect(srp.m2[2]).toEqual(ZERO_SALT);
      const m4 = setup(srp.m3);
      expect([fields(m4.reply)[4], m4.failedAttempts]).toEqual([srp.proof2, undefined]);
      expect(setup(introduction(5, srp.K, alice)).pairings).toHaveLength(1);
    });
  });

  it('takes an A that is sent short', () => {
    const { setup } = accessory([], { random: draws(PLAIN_SECRET) }).connect();
    const { A, proof1, proof2 } = startSetup(setup, { a: A_FOR_ZERO.A });
    expect(MIN(A)).toHaveLength(383);
    expect(fields(setup(tlv([6, 3], [3, MIN(A)], [4, proof1])).reply)[4]).toEqual(proof2);
  });

  it('never sends a B that starts with zero', () => {
    const { setup } = accessory([], { random: draws(B_FOR_ZERO_B, PLAIN_SECRET) }).connect();
    expect(keyFor(B_FOR_ZERO_B)[0]).toBe(0);
    expect(fields(setup(SETUP_M1).reply)[3]).toEqual(keyFor(PLAIN_SECRET));
  });

  it('gives up on a random source that offers nothing else', () => {
    const random = (length) => (length === 16 ? ZERO_SALT : secret(B_FOR_ZERO_B));
    expect(() => accessory([], { random }).connect().setup(SETUP_M1)).toThrow(/random source/);
  });
});

describe.each(Object.keys(DIALECTS))('as controller of %s', (name) => {
  const form = DIALECTS[name];

  it.each(['A', 'S', 'K'])('draws again when %s would start with zero', async (number) => {
    const a = A_FOR_ZERO[number];
    expect(srpAsController(PADDED, CODE, ZERO_SALT, keyFor(PLAIN_SECRET), a)[number][0]).toBe(0);
    const { seen, exchange } = setupPeer(lamp, { form });
    await controller({ random: draws(a) }).setup(exchange, { code: CODE });
    expect(seen.srp[number][0]).not.toBe(0);
    expect(seen.attempts).toBe(1);
  });

  it('pairs when B starts with zero', async () => {
    const { seen, exchange } = setupPeer(lamp, { form, bs: [B_FOR_ZERO_B, PLAIN_SECRET] });
    let asked = 0;
    const code = () => {
      asked++;
      return CODE;
    };
    await controller().setup(exchange, { code });
    const attempts = name === 'HomeSpan' ? 2 : 1;
    expect([seen.attempts, asked]).toEqual([attempts, attempts]);
  });
});

describe('as controller', () => {
  it('tries again only once', async () => {
    const { seen, exchange } = setupPeer(lamp, { form: PADDED, bs: [B_FOR_ZERO_B] });
    const pairing = controller().setup(exchange, { code: '031-45-155' });
    await expect(pairing).rejects.toMatchObject({ code: 'WRONG_CODE' });
    expect(seen.attempts).toBe(2);
  });

  it('takes a proof that has lost its leading zero', async () => {
    const { seen, exchange } = setupPeer(lamp);
    const shortening = altering(exchange, 4, (m4) => ({ 4: MIN(m4[4]) }));
    await controller({ random: draws(A_FOR_ZERO.proof2) }).setup(shortening, { code: CODE });
    expect(seen.srp.proof2[0]).toBe(0);
  });
});
