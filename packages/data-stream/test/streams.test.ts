import { hkdfSync } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Accessory } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { CountingCipher, loadCrypto } from '@hapstack/crypto';
import { memoryStore } from '@hapstack/storage';
import { serveForTest, servePaired } from 'hapstack-test-tools/served.ts';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openDataStream } from '../src/controller/index.js';
import { FrameReader, sealFrame } from '../src/frames.js';
import { addDataStream, Refusal } from '../src/index.js';
import { decodePayload, encodePayload } from '../src/messages.js';

const crypto = await loadCrypto();
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
afterEach(() => vi.useRealTimers());

function streamingAccessory() {
  const accessory = new Accessory({ id: 'box', name: 'Box' });
  const logger = { debug: vi.fn(), warn: vi.fn() };
  const accepted = [];
  const streams = addDataStream(accessory, { address: '127.0.0.1', logger })
    .onStream((stream) => accepted.push(stream))
    .addProtocol('test', {
      requests: {
        echo: (message) => message,
        later: async ({ n }) => ({ n: n + 1 }),
        refuse: () => Promise.reject(new Refusal({ status: 2 })),
        crash: () => JSON.parse('{'),
        never: () => new Promise(() => {}),
      },
      events: { ping: (message, stream) => stream.send('test', 'pong', message) },
    });
  return { accessory, streams, accepted, logger };
}

describe('between our two ends', () => {
  async function opened(protocols) {
    const served = streamingAccessory();
    const { server } = await serveForTest(served.accessory);
    const controller = await Controller.open({ store: memoryStore(), transports: ['ip'] });
    onTestFinished(() => controller.close());
    const device = await controller.pair(`127.0.0.1:${server.port}`, {
      code: server.setupCode,
      alias: 'box',
    });
    return { ...served, server, device, stream: await openDataStream(device, { protocols }) };
  }

  test('requests and events go both ways', async () => {
    const pong = vi.fn();
    const { stream, accepted, logger } = await opened({ test: { events: { pong } } });
    const large = { data: Buffer.alloc(900_000, 7) };
    expect((await stream.request('test', 'echo', large)).data.equals(large.data)).toBe(true);
    expect(await stream.request('test', 'later', { n: 1 })).toEqual({ n: 2 });
    await stream.send('test', 'ping', { n: 3 });
    await until(() => expect(pong.mock.calls[0][0]).toEqual({ n: 3 }));
    stream.addProtocol('back', { requests: { name: () => ({ name: 'hub' }) } });
    expect(await accepted[0].request('back', 'name')).toEqual({ name: 'hub' });

    await expect(stream.request('test', 'refuse')).rejects.toMatchObject({
      status: 6,
      details: { status: 2 },
    });
    await expect(stream.request('other', 'echo')).rejects.toMatchObject({ status: 5 });
    await expect(stream.request('test', 'constructor')).rejects.toMatchObject({ status: 5 });
    await expect(stream.request('test', 'crash')).rejects.toMatchObject({ status: 6 });
    expect(logger.warn).toHaveBeenCalledOnce();
    await expect(stream.send('test', 'ping', { a: large, b: large })).rejects.toThrow(/at most/);
    expect(await stream.request('test', 'echo')).toEqual({});
  });

  test('a request without a response closes the stream', async () => {
    const { stream } = await opened();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const request = stream.request('test', 'never');
    vi.advanceTimersByTime(10_000);
    await expect(request).rejects.toMatchObject({ code: 'TIMEOUT' });
    expect(await stream.send('test', 'ping')).toBe(false);
  });

  test('a stream ends with its HAP connection, at both ends', async () => {
    const { stream, accepted, server } = await opened();
    await server.resetPairings();
    await until(() =>
      expect([stream, accepted[0]].map(({ signal }) => signal.aborted)).toEqual([true, true]),
    );
  });

  test('a peer that does not read is dropped when a sender does not wait', async () => {
    const { stream, accepted } = await opened();
    stream.pause();
    const data = Buffer.alloc(1_000_000);
    const sent = await Promise.all(
      Array.from({ length: 40 }, () => accepted[0].send('test', 'bulk', { data })),
    );
    expect(sent.at(-1)).toBe(false);
    expect(accepted[0].signal.reason.code).toBe('LIMIT_EXCEEDED');
  });
});

describe('with a raw controller', () => {
  const salt = Buffer.alloc(32, 2);
  const HELLO = { kind: 'request', protocol: 'control', topic: 'hello', id: 2n ** 62n + 1n };

  async function served() {
    const box = streamingAccessory();
    const { client, id } = await servePaired(box.accessory);
    const setupId = id(box.streams.service.characteristics.SetupDataStreamTransport);
    const write = async (hex) => {
      const value = Buffer.from(hex, 'hex').toString('base64');
      return (await client.write([{ ...setupId, value, r: true }])).json.characteristics[0];
    };
    async function setUp() {
      const answer = Buffer.from(
        (await write(`0101000201000320${salt.toString('hex')}`)).value,
        'base64',
      );
      expect(answer.toString('hex')).toMatch(/^01010002040102.{4}0320.{64}$/);
      const cipher = (info) =>
        new CountingCipher(
          crypto,
          Buffer.from(
            hkdfSync(
              'sha512',
              client.sharedSecret,
              Buffer.concat([salt, answer.subarray(11)]),
              info,
              32,
            ),
          ),
        );
      return {
        answer,
        port: answer.readUInt16LE(7),
        sending: cipher('HDS-Write-Encryption-Key'),
        receiving: cipher('HDS-Read-Encryption-Key'),
      };
    }
    const read = async () =>
      Buffer.from((await client.read([setupId])).json.characteristics[0].value, 'base64');
    return { ...box, write, setUp, read };
  }

  async function dial({ port, sending, receiving }) {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    onTestFinished(() => void socket.destroy());
    const reader = new FrameReader();
    const heard = [];
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        for (const { head, sealed } of reader.read(bytes))
          heard.push(decodePayload(receiving.open(sealed, head)));
      });
    const send = (payload) =>
      socket.write(Buffer.concat(Object.values(sealFrame(sending, payload))));
    return { socket, heard, send, closes: () => until(() => expect(socket.closed).toBe(true)) };
  }

  test('a read gives the last answer without its salt, and a bad request is refused', async () => {
    const { write, setUp, read } = await served();
    expect(await read()).toHaveLength(0);
    expect((await setUp()).answer.subarray(0, 9)).toEqual(await read());
    for (const start of ['0101010201000320', '0101000201010320', '010100020100031f'])
      expect((await write(start + '02'.repeat(Number.parseInt(start.slice(-2), 16)))).status).toBe(
        -70410,
      );
  });

  test('one port serves several set-ups, each key once, and closes after the last', async () => {
    const { setUp } = await served();
    const [first, second] = [await setUp(), await setUp()];
    expect(second.port).toBe(first.port);
    const hello = Buffer.concat(Object.values(sealFrame(second.sending, encodePayload(HELLO, {}))));
    const [peer, repeater] = [await dial(second), await dial(second)];
    peer.socket.write(hello);
    await until(() =>
      expect(peer.heard[0].header).toEqual({ ...HELLO, kind: 'response', status: 0 }),
    );
    repeater.socket.write(hello);
    await repeater.closes();
    const other = await dial(first);
    other.send(encodePayload(HELLO, {}));
    await until(() => expect(other.heard).toHaveLength(1));
    await expect(dial(first)).rejects.toThrow(/ECONNREFUSED/);
  });

  test('a set-up lapses after 10 s, and takes silent connections with it', async () => {
    const { setUp } = await served();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const setup = await setUp();
    const peer = await dial(setup);
    vi.advanceTimersByTime(10_000);
    await peer.closes();
    await expect(dial(setup)).rejects.toThrow(/ECONNREFUSED/);
  });

  test('anything but hello at the start closes', async () => {
    const { setUp, accepted } = await served();
    const peer = await dial(await setUp());
    peer.send(encodePayload({ ...HELLO, protocol: 'test', topic: 'echo' }, {}));
    await peer.closes();
    expect([peer.heard, accepted]).toEqual([[], []]);
  });

  test('a bad header is ignored, a bad message is answered, and a bad tag closes', async () => {
    const peer = await dial(await (await served()).setUp());
    peer.send(encodePayload(HELLO, {}));
    peer.send(Buffer.of(1, 0));
    peer.send(encodePayload({ ...HELLO, kind: 'response', status: 0 }, {}));
    peer.send(encodePayload({ ...HELLO, protocol: 'test', topic: 'echo' }, {}).subarray(0, -1));
    await until(() => expect(peer.heard.map(({ header }) => header.status)).toEqual([0, 4]));
    peer.socket.write(Buffer.concat([Buffer.of(1, 0, 0, 0), Buffer.alloc(16)]));
    await peer.closes();
  });
});
