import { Database, layOut } from '@hapstack/pdu';
import { TlvError } from '@hapstack/tlv8';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Procedures } from '../src/accessory/procedures.js';
import { answerInBlocks, askInBlocks } from '../src/coap/blocks.js';
import { Conversation } from '../src/coap/conversation.js';
import { decodeMessage, encodeMessage } from '../src/coap/message.js';
import {
  decodeDatabase,
  encodeDatabase,
  eventPayload,
  joinRequests,
  requestPayload,
  responsePayload,
  ThreadError,
} from '../src/index.js';

const byte = fc.nat(0xff);
const iid = fc.nat(0xffff);
const body = fc.uint8Array({ maxLength: 300 });
const block = fc.record({
  index: fc.nat(2 ** 20 - 1),
  more: fc.boolean(),
  size: fc.nat(6).map((power) => 16 << power),
});
const message = fc.record(
  {
    type: fc.constantFrom('confirmable', 'non-confirmable', 'ack', 'reset'),
    code: fc.constantFrom('0.02', '0.03', '2.04', '4.04'),
    id: iid,
    path: fc.constantFrom('', '0', '2'),
    block1: block,
    block2: block,
    payload: body.map((bytes) => Buffer.from(bytes)),
  },
  { requiredKeys: ['type', 'code', 'id'] },
);

const characteristic = (index, type) => ({
  iid: index,
  type,
  format: 'uint8',
  perms: ['pr', 'pw', 'ev'],
  maxValue: 9,
  minValue: 1,
});
const services = ['43', '701', '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001'].map((type, index) => ({
  iid: 100 + index,
  type,
  linked: index === 0 ? [101, 102] : [],
  characteristics: Array.from({ length: 12 }, (_, at) => characteristic(20 * index + at + 1, type)),
}));
const layout = layOut({ aid: 1, services });
const database = encodeDatabase(layout);

/** Sound bytes, with a few changed and the end cut off, reach deeper than noise. */
const damaged = (sound) =>
  fc
    .tuple(sound, fc.array(fc.tuple(fc.nat(), byte), { maxLength: 4 }), fc.nat(3))
    .map(([bytes, changes, cut]) => {
      const copy = Uint8Array.from(bytes);
      for (const [at, value] of changes) copy[at % copy.length] = value;
      return copy.subarray(0, Math.max(0, copy.length - cut));
    });

const payloads = [
  ['requests', requestPayload, fc.array(fc.record({ opcode: byte, tid: byte, iid, body }))],
  ['responses', responsePayload, fc.array(fc.record({ tid: byte, status: byte, body }))],
  ['events', eventPayload, fc.array(fc.record({ iid, body }))],
];

it.each(payloads)('%s decode to themselves', (_, codec, pdus) => {
  fc.assert(
    fc.property(pdus, (sent) => void expect(codec.decode(codec.encode(sent))).toEqual(sent)),
  );
});

it('a message and a database decode to themselves', () => {
  fc.assert(
    fc.property(
      message,
      (sent) => void expect(decodeMessage(encodeMessage(sent))).toMatchObject(sent),
    ),
  );
  expect(new Database(decodeDatabase(database)).services.slice(0, 3)).toMatchObject(services);
});

it.each([
  ...payloads.map(([name, codec, pdus]) => [name, codec.decode, pdus.map(codec.encode)]),
  ['a database', (bytes) => new Database(decodeDatabase(bytes)), fc.constant(database)],
  [
    'a dataset',
    joinRequests,
    fc.constant(
      Buffer.from(`000300000f0208${'11'.repeat(8)}030148010212340510${'22'.repeat(16)}`, 'hex'),
    ),
  ],
])('any bytes as %s give a value or a typed error', (_, parse, sound) => {
  fc.assert(
    fc.property(fc.oneof(body, damaged(sound)), (input) => {
      try {
        parse(input);
      } catch (error) {
        expect(error instanceof ThreadError || error instanceof TlvError, String(error)).toBe(true);
      }
    }),
  );
});

it('any datagrams get sound answers or none, and none is handled twice', async () => {
  const datagrams = fc.array(fc.oneof(body, damaged(message.map(encodeMessage))));
  await fc.assert(
    fc.asyncProperty(datagrams, async (all) => {
      const sent = [];
      let handled = 0;
      const handle = answerInBlocks(({ payload }) => ({ code: '2.04', payload, count: handled++ }));
      const conversation = new Conversation((datagram) => sent.push(datagram), handle);
      const receiveAll = async () => {
        for (const datagram of all) conversation.receive(datagram);
        await new Promise(setImmediate);
        return handled;
      };
      expect(await receiveAll()).toBe(await receiveAll());
      expect(sent.map(decodeMessage)).not.toContain(undefined);
    }),
  );
});

it('any PDU gets a response from the accessory', async () => {
  const done = (items) => items.map(() => ({ status: 0, value: 1 }));
  const role = {
    verified: true,
    read: done,
    write: done,
    prepare() {},
    pairing: async () => ({ malformed: true }),
  };
  const known = fc.constantFrom(0, 100, ...layout.attributes.keys());
  const tlv = damaged(fc.constant([1, 1, 5, 8, 1, 20, 9, 1, 1]));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ opcode: fc.nat(13), tid: byte, iid: known, body: tlv })),
      async (requests) => {
        const procedures = new Procedures(role, { layout });
        for (const request of requests)
          expect((await procedures.carryOut(request)).tid).toBe(request.tid);
      },
    ),
  );
});

it('a payload of any length crosses in blocks', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(9000), fc.nat(9000), async (up, down) => {
      const [request, response] = [up, down].map((length) => Buffer.alloc(length, 'abcdefg'));
      const answer = answerInBlocks(({ payload }) => ({
        code: request.equals(payload) ? '2.04' : '4.00',
        payload: response,
      }));
      const { code, payload } = await askInBlocks(answer, { code: '0.02', payload: request });
      expect([code, response.equals(payload)]).toEqual(['2.04', true]);
    }),
  );
});
