import { expect, it } from 'vitest';
import { addPairing, listPairings, removePairing } from '../src/index.js';
import { hex, nobody, tlv } from './reference/wire.js';
import { admin, alice, bob, plain, user } from './roles.js';

function answering(reply) {
  const sent = [];
  const exchange = async (request) => {
    sent.push(hex(request));
    return reply;
  };
  return { sent, exchange };
}

it('writes the three requests', async () => {
  const { sent, exchange } = answering(tlv([6, 2]));
  await addPairing(exchange, admin(bob));
  await addPairing(exchange, user(bob));
  await removePairing(exchange, bob.id);
  await listPairings(exchange);
  const adding = (permissions) =>
    tlv([6, 1], [0, 3], [1, bob.id], [3, bob.publicKey], [11, permissions]);
  expect(sent).toEqual(
    [adding(1), adding(0), tlv([6, 1], [0, 4], [1, bob.id]), tlv([6, 1], [0, 5])].map(hex),
  );
});

const first = [
  [1, alice.id],
  [3, alice.publicKey],
  [11, 1],
];
const second = [
  [1, bob.id],
  [3, bob.publicKey],
  [11, 0],
];
const separator = [0xff, ''];

it.each([
  ['as it should be', [[6, 2], ...first, separator, ...second]],
  ['with a separator at the end', [[6, 2], ...first, separator, ...second, separator]],
  ['with no separator', [[6, 2], ...first, ...second]],
  ['with State last', [...first.toReversed(), separator, ...second, separator, [6, 2]]],
  ['without State or a permission', [...first, separator, ...second.slice(0, 2)]],
])('reads a list %s', async (_, records) => {
  const pairings = await listPairings(answering(tlv(...records)).exchange);
  expect(plain(pairings)).toEqual(plain([admin(alice), user(bob)]));
});

it.each([
  [2, 'NOT_ADMIN', listPairings],
  [2, 'NOT_ADMIN', (exchange) => removePairing(exchange, bob.id)],
  [2, 'NOT_ADMIN', (exchange) => addPairing(exchange, user(bob))],
  [4, 'PAIRINGS_FULL', (exchange) => addPairing(exchange, user(bob))],
  [1, 'REFUSED', (exchange) => addPairing(exchange, user(bob))],
])('reads error %i as %s', async (error, code, call) => {
  await expect(call(answering(tlv([6, 2], [7, error])).exchange)).rejects.toMatchObject({ code });
});

it.each([
  ['INVALID_CONTROLLER_ID', { ...bob, id: '' }],
  ['INVALID_CONTROLLER_ID', { ...bob, id: 'é'.repeat(19) }],
  ['INVALID_CONTROLLER_ID', { ...bob, id: '\ud800' }],
  ['INVALID_PUBLIC_KEY', { ...bob, publicKey: Buffer.alloc(64, 7) }],
  ['INVALID_PUBLIC_KEY', nobody('anyone')],
])('sends nothing for an %s (%#)', async (code, who) => {
  const { sent, exchange } = answering(tlv([6, 2]));
  await expect(addPairing(exchange, user(who))).rejects.toMatchObject({ code });
  expect(sent).toEqual([]);
});
