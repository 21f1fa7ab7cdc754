import { loadCrypto } from '@hapstack/crypto';
import { expect, it } from 'vitest';
import { setupPeer } from './reference/accessory.js';
import { CODE } from './reference/controller.js';
import { hex, nobody, tlv } from './reference/wire.js';
import { accessory, alice, altering, bob, controller, crypto, damaged, lamp } from './roles.js';

const pair = (exchange, options = {}) => controller().setup(exchange, { code: CODE, ...options });

it("gives the accessory's id and key, and asks nothing after M6", async () => {
  const { seen, exchange } = setupPeer(lamp);
  const { id, publicKey } = await pair(exchange, { code: '0314 5154' });
  expect([id, hex(publicKey)]).toEqual([lamp.id, hex(lamp.publicKey)]);
  expect(seen.controller).toEqual({ id: alice.id, publicKey: alice.publicKey });
  expect(seen.requests).toHaveLength(3);
});

it.each([
  [undefined, 0],
  [0, 0],
  [1, 1],
  [2, 0],
  [8, 0],
  [9, 1],
])('with feature flags %s asks for method %i', async (featureFlags, method) => {
  const { seen, exchange } = setupPeer(lamp);
  await pair(exchange, { featureFlags });
  expect(hex(seen.requests[0])).toBe(hex(tlv([6, 1], [0, method])));
});

it('asks for the code between M2 and M3', async () => {
  const { seen, exchange } = setupPeer(lamp);
  const sentBefore = [];
  const code = async () => {
    sentBefore.push(seen.requests.length);
    return '03145154';
  };
  await pair(exchange, { code });
  expect(sentBefore).toEqual([1]);
});

it('spends no attempt on a mistyped code, and one on a wrong code', async () => {
  const { seen, exchange } = setupPeer(lamp);
  await expect(pair(exchange, { code: '1234' })).rejects.toMatchObject({
    code: 'INVALID_SETUP_CODE',
  });
  expect(seen.requests).toHaveLength(0);
  await expect(pair(exchange, { code: '11111111' })).rejects.toMatchObject({ code: 'WRONG_CODE' });
  expect(seen.attempts).toBe(1);
});

it.each([
  [tlv([6, 2], [7, 6]), 'ALREADY_PAIRED', /Remove it from the home/],
  [tlv([7, 6]), 'ALREADY_PAIRED', /already paired/],
  [tlv([6, 4], [7, 7]), 'BUSY', /Try again/],
  [tlv([6, 2], [7, 5]), 'TOO_MANY_TRIES', /reset it/],
  [tlv([6, 2], [7, 4]), 'PAIRINGS_FULL', /Remove one/],
  [tlv([6, 2], [7, 3], [8, 90]), 'BACKOFF', /in 90 s/],
  [tlv([6, 2], [7, 99]), 'REFUSED', /error 99 in M2/],
  [tlv([6, 4]), 'MALFORMED_REPLY', /M4 where M2 was due/],
  [tlv([6, 2]), 'MALFORMED_REPLY', /publicKey/],
  [Buffer.from('<html>'), 'MALFORMED_REPLY', /Restart it/],
])('explains the refusal %#', async (reply, code, message) => {
  await expect(pair(async () => reply)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

it.each([
  ['M2 without State', 2, { 6: undefined }],
  ['M4 without State', 4, { 6: undefined }],
  ['M6 without State', 6, { 6: undefined }],
  ["a coprocessor's certificate in M4", 4, { 5: Buffer.alloc(700, 1) }],
  ['empty and unknown records', 2, { 0: '', 200: 'vendor' }],
])('tolerates %s', async (_, state, records) => {
  const exchange = altering(setupPeer(lamp).exchange, state, () => records);
  expect((await pair(exchange)).id).toBe(lamp.id);
});

it.each([
  ['a B of zero', 2, () => ({ 3: Buffer.alloc(384) }), 1],
  ['a wrong proof', 4, (m4) => ({ 4: damaged(m4[4]) }), 2],
  ['a bad tag in M6', 6, (m6) => ({ 5: damaged(m6[5]) }), 3],
])('stops at %s', async (_, state, alter, requests) => {
  const { seen, exchange } = setupPeer(lamp);
  await expect(pair(altering(exchange, state, alter))).rejects.toMatchObject({
    code: 'NOT_AUTHENTIC',
  });
  expect(seen.requests).toHaveLength(requests);
});

it.each([
  ["another key's signature", { ...lamp, sign: bob.sign }],
  ['a key of low order', nobody(lamp.id)],
])('refuses an accessory with %s', async (_, who) => {
  await expect(pair(setupPeer(who).exchange)).rejects.toMatchObject({ code: 'NOT_AUTHENTIC' });
});

it("passes on the transport's own error", async () => {
  const lost = new Error('connection lost');
  await expect(pair(() => Promise.reject(lost))).rejects.toBe(lost);
});

it.each(['accessory', 'controller'])('pairs and verifies with a portable %s', async (role) => {
  const portable = await loadCrypto('portable');
  const [theirs, ours] = role === 'accessory' ? [portable, crypto] : [crypto, portable];
  const { setup, verify } = accessory([], { crypto: theirs }).connect();
  const pairing = controller({ crypto: ours });
  const paired = await pairing.setup(async (request) => setup(request).reply, { code: CODE });
  const steps = [];
  const { keys } = await pairing.verify(async (request) => {
    steps.push(verify(request));
    return steps.at(-1).reply;
  }, paired);
  expect(steps[1].session.keys).toEqual({ sendKey: keys.receiveKey, receiveKey: keys.sendKey });
});
