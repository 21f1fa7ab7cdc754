import fc from 'fast-check';
import { expect, it } from 'vitest';
import { listPairings, PairingError } from '../src/index.js';
import { CODE } from './reference/controller.js';
import { fields, join, secret, tlv } from './reference/wire.js';
import { accessory, admin, alice, controller, lamp } from './roles.js';

const sized = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const small = fc.nat(7);
const strays = fc.array(fc.tuple(fc.nat(20), fc.uint8Array()), { maxLength: 1 });

/** Near enough to real messages to get past the first checks, but made without any secret. */
function messages(state) {
  const typed = [
    [0, fc.constantFrom(0, 0, 3, 4, 5, 6)],
    [1, fc.constantFrom(alice.id, 'x')],
    [2, sized(16)],
    [3, sized(32)],
    [4, sized(64)],
    [5, sized(16)],
    [11, small],
    [14, sized(8)],
  ].map(([type, value]) => fc.option(fc.tuple(fc.constant(type), value), { freq: 4 }));
  const likely = fc
    .tuple(
      fc.oneof({ weight: 5, arbitrary: fc.constant(state) }, small),
      fc.tuple(...typed),
      strays,
    )
    .map(([given, records, more]) => tlv([6, given], ...records.filter(Boolean), ...more));
  return fc.oneof({ weight: 5, arbitrary: likely }, fc.uint8Array());
}

it.each(['setup', 'verify', 'manage'])(
  'no run of requests to %s throws or gains anything',
  (endpoint) => {
    const { connect } = accessory(endpoint === 'setup' ? [] : [admin(alice)]);
    fc.assert(
      fc.property(messages(1), messages(3), messages(5), (...requests) => {
        const link = connect({ resume: true });
        for (const request of requests) {
          const { malformed, reply, failedAttempts: _, ...gains } = link[endpoint](request);
          expect(gains).toEqual({});
          if (!malformed) expect(fields(reply)[6][0]).toBe(fields(request)[6][0] + 1);
        }
        link.connection.close();
      }),
    );
  },
);

it('no request of an admin leaves pairings without an admin', () => {
  const { verified, stored } = accessory([admin(alice)]);
  const { manage } = verified(alice);
  fc.assert(
    fc.property(fc.array(messages(1), { maxLength: 4 }), (requests) => {
      stored.pairings = [admin(alice)];
      for (const request of requests) manage(request);
      return stored.pairings.length === 0 || stored.pairings.some((pairing) => pairing.admin);
    }),
  );
});

const pairing = controller();

it.each([
  ['setup', (exchange) => pairing.setup(exchange, { code: CODE })],
  ['verify', (exchange) => pairing.verify(exchange, lamp)],
  [
    'resume',
    (exchange) => pairing.verify(exchange, lamp, { id: join('old id..'), secret: secret(1) }),
  ],
])('any made-up replies end %s with a PairingError', async (_, flow) => {
  await fc.assert(
    fc.asyncProperty(messages(2), messages(4), async (...replies) => {
      await expect(flow(async () => replies.shift() ?? join())).rejects.toBeInstanceOf(
        PairingError,
      );
    }),
  );
});

it('any reply to a list gives pairings or a PairingError', async () => {
  await fc.assert(
    fc.asyncProperty(messages(2), (reply) =>
      listPairings(async () => reply).then(
        (pairings) => pairings.every(({ publicKey }) => publicKey.length === 32),
        (error) => error instanceof PairingError,
      ),
    ),
  );
});
