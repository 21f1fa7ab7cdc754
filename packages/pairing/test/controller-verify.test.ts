import { describe, expect, it } from 'vitest';
import { verifyPeer } from './reference/accessory.js';
import {
  controlKeys,
  derive,
  fields,
  firstSessionId,
  hex,
  join,
  party,
  resumeKey,
  seal,
  secret,
  tlv,
} from './reference/wire.js';
import { alice, altering, bob, controller, damaged, lamp } from './roles.js';

function expectSession(session, Z, id, resumed) {
  const { read, write } = controlKeys(Z);
  expect(session).toMatchObject({ keys: { sendKey: write, receiveKey: read }, resumed });
  expect([hex(session.ticket.id), hex(session.ticket.secret)]).toEqual([hex(id), hex(Z)]);
  expect(session.broadcastKey()).toEqual(derive(Z, alice.publicKey, 'Broadcast-Encryption-Key'));
}

describe('pair-verify', () => {
  it('sends no Method, and gives the keys of the session', async () => {
    const { seen, exchange } = verifyPeer(lamp, alice);
    const session = await controller().verify(exchange, lamp);
    expect(hex(seen.requests[0])).toBe(hex(tlv([6, 1], [3, seen.C])));
    expectSession(session, seen.Z, firstSessionId(seen.Z), false);
  });

  it.each([2, 4])('tolerates M%i without State, and an id in another case', async (state) => {
    const { seen, exchange } = verifyPeer({ ...lamp, id: lamp.id.toLowerCase() }, alice);
    const session = await controller().verify(
      altering(exchange, state, () => ({ 6: undefined })),
      lamp,
    );
    expect(session.keys.sendKey).toEqual(controlKeys(seen.Z).write);
  });

  it('says when the accessory does not know us, with or without State', async () => {
    for (const records of [{}, { 6: undefined }]) {
      const exchange = altering(verifyPeer(lamp, bob).exchange, 4, () => records);
      await expect(controller().verify(exchange, lamp)).rejects.toMatchObject({
        code: 'NOT_PAIRED',
      });
    }
  });

  it.each([
    ['another accessory', party('0E:11:22:33:44:66'), () => ({}), 'WRONG_ACCESSORY'],
    ['the id under another key', { ...bob, id: lamp.id }, () => ({}), 'NOT_AUTHENTIC'],
    ['a key of low order', lamp, () => ({ 3: Buffer.alloc(32) }), 'NOT_AUTHENTIC'],
    ['a bad tag', lamp, (m2) => ({ 5: damaged(m2[5]) }), 'NOT_AUTHENTIC'],
    ['a skip to M4', lamp, () => ({ 6: 4 }), 'MALFORMED_REPLY'],
  ])('does not show our id to %s', async (_, who, alter, code) => {
    const { seen, exchange } = verifyPeer(who, alice);
    await expect(controller().verify(altering(exchange, 2, alter), lamp)).rejects.toMatchObject({
      code,
    });
    expect(seen.requests).toHaveLength(1);
  });

  it('refuses a replayed M2', async () => {
    const { seen, exchange } = verifyPeer(lamp, alice);
    const pairing = controller();
    await pairing.verify(exchange, lamp);
    const replay = () => exchange(seen.requests[0]);
    await expect(pairing.verify(replay, lamp)).rejects.toMatchObject({ code: 'NOT_AUTHENTIC' });
  });
});

describe('pair-resume', () => {
  const ticket = { id: join('old id..'), secret: secret('Z') };
  const newId = join('new id..');

  function resumePeer() {
    const seen = { Z: undefined };
    async function exchange(request) {
      const C = fields(request)[3];
      const asked = seal(resumeKey(ticket.secret, C, ticket.id, 'Request'), 'PR-Msg01', join());
      expect(hex(request)).toBe(hex(tlv([6, 1], [0, 6], [3, C], [14, ticket.id], [5, asked])));
      seen.Z = resumeKey(ticket.secret, C, newId, 'Shared-Secret');
      const tag = seal(resumeKey(ticket.secret, C, newId, 'Response'), 'PR-Msg02', join());
      return tlv([6, 2], [0, 6], [14, newId], [5, tag]);
    }
    return { seen, exchange };
  }

  it('takes one exchange', async () => {
    const { seen, exchange } = resumePeer();
    expectSession(await controller().verify(exchange, lamp, ticket), seen.Z, newId, true);
  });

  it('refuses a bad tag', async () => {
    const exchange = altering(resumePeer().exchange, 2, (m2) => ({ 5: damaged(m2[5]) }));
    await expect(controller().verify(exchange, lamp, ticket)).rejects.toMatchObject({
      code: 'NOT_AUTHENTIC',
    });
  });

  it('goes on as a full verify when the session is forgotten', async () => {
    const { seen, exchange } = verifyPeer(lamp, alice);
    expectSession(
      await controller().verify(exchange, lamp, ticket),
      seen.Z,
      firstSessionId(seen.Z),
      false,
    );
    expect(seen.requests).toHaveLength(2);
  });

  it('starts again without the ticket when that is refused', async () => {
    const { seen, exchange } = verifyPeer(lamp, alice);
    const refusing = async (request) =>
      fields(request)[0] ? tlv([6, 2], [7, 2]) : exchange(request);
    expectSession(
      await controller().verify(refusing, lamp, ticket),
      seen.Z,
      firstSessionId(seen.Z),
      false,
    );
  });
});
