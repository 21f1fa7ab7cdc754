// Bytes that were checked with aiohomekit, for a shared secret of 32 bytes of 01.
import { EventEmitter } from 'node:events';
import { counterNonce, hkdf, loadCrypto } from '@hapstack/crypto';
import { Database, layOut, Opcode } from '@hapstack/pdu';
import { describe, expect, it, vi } from 'vitest';
import { Session as AccessorySession } from '../src/accessory/session.js';
import { decodeMessage, encodeMessage } from '../src/coap/message.js';
import { Session } from '../src/controller/session.js';
import { decodeDatabase, encodeDatabase, joinRequests } from '../src/index.js';

const bytes = (text) => Buffer.from(text, 'hex');
const hex = (value) => Buffer.from(value).toString('hex');
const crypto = await loadCrypto();
const deriveKey = (salt, info) => hkdf(Buffer.alloc(32, 1), salt, info);
const requestKey = bytes('05eda2e7368f1e693d3d7c8a826c877ba9e2c341ed1f95e1f96ee52f8b67733e');
const responseKey = bytes('5e65d16690fd00826aac8f599bac117e26e874b3090377da5d2b39ed3ceff800');
const eventKey = bytes('d60afec3b2efd09e32f5f684bc0f754796b0841a1cedd3dad99133f5fc1077ca');
const READ = '41021234abff5fcc86bb4d4f476b4d226f77c724bc63ab0a9193e1f41d';
const ANSWER = '61441234abff96034ef06031a9fc3f6a9bb07cc0acaf462e378b3ab11ae7';
const EVENT = '41030001cdff980ac37a5616213d710f7e49c3ca540a61151997156e2f5a';
const DATABASE =
  '182919271a0201001621151f0702300006014314161314050233000401250a02b0000c0701000027010000';
const payloadOf = (datagram) => bytes(datagram.slice(12));
const on = { iid: 0x33, type: '25', format: 'bool', perms: ['pr', 'pw', 'ev'] };
const { signal } = new AbortController();

it.each([READ, ANSWER, EVENT])('the datagram %s decodes and encodes to itself', (datagram) => {
  expect(hex(encodeMessage(decodeMessage(bytes(datagram))))).toBe(datagram);
});

describe("the controller's end", () => {
  function session() {
    const sent = [];
    const socket = Object.assign(new EventEmitter(), { send: (one) => sent.push(one), close() {} });
    const listener = { events: vi.fn(), closed: vi.fn() };
    const opened = new Session(socket, crypto, listener);
    opened.encrypt({ sendKey: requestKey, receiveKey: responseKey, deriveKey });
    const receive = async (datagram) => {
      socket.emit('message', datagram);
      await new Promise(setImmediate);
      await new Promise(setImmediate);
      return hex(sent.at(-1));
    };
    const answer = (payload) =>
      receive(encodeMessage({ ...decodeMessage(sent.at(-1)), type: 'ack', code: '2.04', payload }));
    const event = (id, counter) => {
      const payload = crypto.seal(eventKey, counterNonce(counter), bytes('0033000300010100'));
      return receive(encodeMessage({ type: 'confirmable', code: '0.03', id, payload }));
    };
    const read = () => opened.transact([{ opcode: Opcode.Read, iid: 0x33 }], signal);
    return { sent, listener, receive, answer, event, read };
  }

  it('reads', async () => {
    const { sent, answer, read } = session();
    const reading = read();
    expect(hex(decodeMessage(sent[0]).payload)).toBe(hex(payloadOf(READ)));
    await answer(payloadOf(ANSWER));
    expect(await reading).toEqual([{ tid: 0, status: 0, body: Uint8Array.of(1, 1, 1) }]);
  });

  it('ends the session when an old response is played again, and sends no more', async () => {
    const { sent, answer, read, listener } = session();
    await Promise.all([read(), answer(payloadOf(ANSWER))]);
    const second = read().catch((error) => error);
    await answer(payloadOf(ANSWER));
    expect(await second).toMatchObject({ code: 'MALFORMED_MESSAGE' });
    await expect(read()).rejects.toMatchObject({ code: 'NOT_DELIVERED' });
    expect([sent.length, listener.closed.mock.calls.length]).toEqual([2, 1]);
  });

  it('takes an event once, and acknowledges its repeat', async () => {
    const { receive, listener } = session();
    expect([await receive(bytes(EVENT)), await receive(bytes(EVENT))]).toEqual([
      '61430001cd',
      '61430001cd',
    ]);
    expect(listener.events.mock.calls).toEqual([
      [[{ iid: 0x33, body: Uint8Array.of(1, 1, 0) }], false],
    ]);
  });

  it('goes on after lost events and says so, but refuses an earlier counter', async () => {
    const { event, listener } = session();
    expect([await event(1, 3), await event(2, 4), await event(3, 4)]).toEqual([
      '60430001',
      '60430002',
      '60840003',
    ]);
    expect(listener.events.mock.calls.map(([, afterGap]) => afterGap)).toEqual([true, false]);
    expect(listener.closed).toHaveBeenCalledOnce();
  });
});

it("the accessory's end answers a read once, and sends an event", async () => {
  const layout = layOut({ aid: 1, services: [{ iid: 0x30, type: '43', characteristics: [on] }] });
  const role = { verified: true, deriveKey, read: () => [{ status: 0, value: true }] };
  const open = vi.fn(() => role);
  const request = vi.fn(async () => ({ code: '2.03' }));
  const session = new AccessorySession({ host: { open }, crypto, layout }, '::1', { request });
  session.encrypt({ sendKey: responseKey, receiveKey: requestKey });

  expect(await session.answer(bytes('00'.repeat(23)))).toBeUndefined();
  expect(hex(await session.answer(payloadOf(READ)))).toBe(hex(payloadOf(ANSWER)));
  expect(await session.answer(payloadOf(READ))).toBeUndefined();
  open.mock.calls[0][0].notify([{ aid: 1, iid: 0x33, value: false }]);
  expect(request.mock.calls).toEqual([[{ code: '0.03', payload: payloadOf(EVENT) }]]);
});

it('the database', () => {
  const { services } = new Database(decodeDatabase(bytes(DATABASE)));
  expect(services).toMatchObject([{ iid: 0x30, type: '43', characteristics: [on] }]);
  const characteristics = [{ ...on, properties: 0xb0 }];
  const signature = { properties: 0, linked: [] };
  expect(
    hex(encodeDatabase({ services: [{ iid: 0x30, type: '43', signature, characteristics }] })),
  ).toBe(DATABASE);
});

describe('joining a mesh', () => {
  const key = '22'.repeat(16);
  const dataset = `0e080000000000010000 000300000f 0208${'11'.repeat(8)} 0304486f6d65 01021234 0510${key}`;

  it.each([dataset, `${dataset.toUpperCase()}\r\nDone\r\n`, bytes(dataset.replaceAll(' ', ''))])(
    'gives both writes (%#)',
    (given) => {
      expect(joinRequests(given).map(hex)).toEqual([
        '010103',
        `01010102290104486f6d6502010f030234120408${'11'.repeat(8)}0510${key}030101`,
      ]);
    },
  );

  it.each([
    ['', 'it is empty'],
    [`${dataset}x`, 'it is not pairs of hex digits'],
    [dataset.slice(0, -2), 'it is cut short'],
    [dataset.replace('01021234', ''), 'it has no PAN id'],
    [dataset.replace('000300000f', '00010f'), 'its channel has the wrong length'],
  ])('names what is wrong, and repeats nothing (%#)', (given, reason) => {
    expect(() => joinRequests(given)).toThrow(new RegExp(`^That is no Thread dataset: ${reason}$`));
  });
});
