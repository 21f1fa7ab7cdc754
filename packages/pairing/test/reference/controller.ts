// A controller that takes one step at a time. `send` gives the accessory's whole answer.
import { expect } from 'vitest';
import { DIALECTS, srpAsController } from './srp.js';
import { ephemeral, fields, join, open, resumeKey, seal, tlv, verifyKey } from './wire.js';

export const CODE = '031-45-154';
export const SETUP_M1 = tlv([6, 1], [0, 0]);

/** Sends M1, and gives the M3 to send next. */
export function startSetup(send, options = {}) {
  const { code = CODE, form = DIALECTS.HomeKitADK, a = 'a', m1 = SETUP_M1 } = options;
  const m2 = fields(send(m1).reply);
  expect(m2[6]).toEqual(join([2]));
  const srp = srpAsController(form, code, m2[2], m2[3], a);
  return { ...srp, m2, m3: tlv([6, 3], [3, srp.A], [4, srp.proof1]) };
}

/** Reads M2, and gives the M3 to send next. */
export function answerVerify(own, reply, who) {
  const m2 = fields(reply);
  const [C, A, Z] = [own.publicKey, m2[3], own.agree(m2[3])];
  const claim = fields(open(verifyKey(Z), 'PV-Msg02', m2[5]));
  const inner = tlv([1, who.id], [10, who.sign(join(C, who.id, A))]);
  return { C, A, Z, claim, m3: tlv([6, 3], [5, seal(verifyKey(Z), 'PV-Msg03', inner)]) };
}

export function startVerify(send, who) {
  const own = ephemeral();
  return answerVerify(own, send(tlv([6, 1], [3, own.publicKey])).reply, who);
}

export function resumeRequest(Z, id) {
  const own = ephemeral();
  const tag = seal(resumeKey(Z, own.publicKey, id, 'Request'), 'PR-Msg01', join());
  return { own, m1: tlv([6, 1], [0, 6], [3, own.publicKey], [14, id], [5, tag]) };
}
