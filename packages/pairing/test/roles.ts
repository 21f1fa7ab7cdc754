// Our two roles, set up as their callers would.
import { randomBytes } from 'node:crypto';
import { loadCrypto } from '@hapstack/crypto';
import { expect } from 'vitest';
import { AccessoryPairing, ControllerPairing } from '../src/index.js';
import { CODE, startVerify } from './reference/controller.js';
import { fields, hex, party, secret, tlv } from './reference/wire.js';
import { ZERO_SALT } from './reference/zeros.js';

export const crypto = await loadCrypto('native');
export const lamp = party('0E:11:22:33:44:55');
export const alice = party('AB12CD34-0000-4000-8000-00000000000A');
export const bob = party('ab12cd34-0000-4000-8000-00000000000b');
export const MALFORMED = { malformed: true };

export const admin = ({ id, publicKey }) => ({ id, publicKey, admin: true });
export const user = ({ id, publicKey }) => ({ id, publicKey, admin: false });
export const plain = (pairings) => pairings.map((p) => ({ ...p, publicKey: hex(p.publicKey) }));

/** Gives a salt of zeros, then the named secrets, then real randomness. */
export function draws(...names) {
  return (length) => {
    if (length === 16) return ZERO_SALT;
    return names.length > 0 ? secret(names.shift()) : randomBytes(length);
  };
}

export function accessory(pairings = [], options = {}) {
  const stored = { pairings, now: 0 };
  const role = new AccessoryPairing({
    crypto,
    id: lamp.id,
    seed: lamp.seed,
    setupCode: CODE,
    pairings: () => stored.pairings,
    now: () => stored.now,
    ...options,
  });

  function connect(settings?) {
    const connection = role.connect(settings);
    const to = (endpoint) => (request) => {
      const step = connection.handle(endpoint, request);
      stored.pairings = step.pairings ?? stored.pairings;
      return step;
    };
    return {
      connection,
      setup: to('pair-setup'),
      verify: to('pair-verify'),
      manage: to('pairings'),
    };
  }

  function verified(who, settings?) {
    const link = connect(settings);
    const exchange = startVerify(link.verify, who);
    return { ...link, ...exchange, step: link.verify(exchange.m3) };
  }

  return { role, stored, connect, verified };
}

export function controller(options = {}) {
  return new ControllerPairing({ crypto, id: alice.id, seed: alice.seed, ...options });
}

/** An error reply, and nothing for the caller to do but what is given. */
export function expectRefusal(step, state, error, rest = {}) {
  expect({ ...step, reply: hex(step.reply) }).toEqual({
    reply: hex(tlv([6, state], [7, error])),
    ...rest,
  });
}

/** Rewrites the records of the reply `M<state>`. */
export function altering(exchange, state, alter) {
  return async (request) => {
    const reply = fields(await exchange(request));
    const records = reply[6][0] === state ? { ...reply, ...alter(reply) } : reply;
    const present = Object.entries(records).filter(([, value]) => value !== undefined);
    return tlv(...present.map(([type, value]) => [Number(type), value]));
  };
}

export const damaged = (bytes) => Buffer.from(bytes).fill(bytes.at(-1) ^ 1, bytes.length - 1);
