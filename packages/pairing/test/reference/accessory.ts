// An accessory for one connection, with a record of what it saw and agreed.
import { expect } from 'vitest';
import { CODE } from './controller.js';
import { DIALECTS, srpAsAccessory } from './srp.js';
import {
  ephemeral,
  fields,
  introduction,
  isSigned,
  join,
  open,
  seal,
  setupKey,
  signPrefix,
  tlv,
  verifyKey,
} from './wire.js';
import { PLAIN_SECRET, ZERO_SALT } from './zeros.js';

export function setupPeer(who, { form = DIALECTS.HomeKitADK, bs = [PLAIN_SECRET] } = {}) {
  const seen = { requests: [], attempts: 0, srp: undefined, controller: undefined };
  let srp: ReturnType<typeof srpAsAccessory>;
  async function exchange(request) {
    seen.requests.push(request);
    const message = fields(request);
    if (message[6][0] === 1) {
      srp = srpAsAccessory(form, CODE, ZERO_SALT, bs[seen.attempts++ % bs.length]);
      return tlv([6, 2], [2, ZERO_SALT], [3, srp.wireB]);
    }
    if (message[6][0] === 3) {
      seen.srp = srp.finish(message[3]);
      return tlv([6, 4], seen.srp.proof1.equals(message[4]) ? [4, seen.srp.proof2] : [7, 2]);
    }
    const { K } = seen.srp;
    const m5 = fields(open(setupKey(K), 'PS-Msg05', message[5]));
    expect(isSigned(m5[3], join(signPrefix(K, 'Controller'), m5[1], m5[3]), m5[10])).toBe(true);
    seen.controller = { id: m5[1].toString(), publicKey: m5[3] };
    return introduction(6, K, who);
  }
  return { seen, exchange };
}

export function verifyPeer(who, controller) {
  const own = ephemeral();
  const seen = { requests: [], C: undefined, Z: undefined };
  async function exchange(request) {
    seen.requests.push(request);
    const message = fields(request);
    if (message[6][0] === 1) {
      [seen.C, seen.Z] = [message[3], own.agree(message[3])];
      const inner = tlv([1, who.id], [10, who.sign(join(own.publicKey, who.id, seen.C))]);
      return tlv([6, 2], [3, own.publicKey], [5, seal(verifyKey(seen.Z), 'PV-Msg02', inner)]);
    }
    const m3 = fields(open(verifyKey(seen.Z), 'PV-Msg03', message[5]));
    const signed = isSigned(
      controller.publicKey,
      join(seen.C, controller.id, own.publicKey),
      m3[10],
    );
    return signed && m3[1].equals(join(controller.id)) ? tlv([6, 4]) : tlv([6, 4], [7, 2]);
  }
  return { seen, exchange };
}
