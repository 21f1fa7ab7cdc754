// The limits of docs/limits.md, against a real server under a cap on its memory.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { RawClient } from '../tools/raw-client.mjs';
import { encodeTlv, exchange } from '../tools/raw-pairing.mjs';
import { connectAs } from '../tools/served.js';

const KiB = 1024;
const MiB = 1024 * KiB;
const MAX_RSS = 200 * MiB;
const OUT_OF_RESOURCES = { status: 500, json: { status: -70407 } };

const until = (check) => vi.waitFor(check, { timeout: 50_000, interval: 20 });
const closed = (sockets) => sockets.filter((socket) => socket.destroyed).length;

function post(path, body = Buffer.alloc(0), length = body.length) {
  const head = `POST ${path} HTTP/1.1\r\nContent-Length: ${length}\r\n\r\n`;
  return Buffer.concat([Buffer.from(head), body]);
}

function getWithHead(size) {
  const [start, end] = ['GET /nowhere HTTP/1.1\r\nX: ', '\r\n\r\n'];
  return start + 'x'.repeat(size - start.length - end.length) + end;
}

async function startUnpaired() {
  const child = fork(new URL('../tools/capped-server.mjs', import.meta.url), [String(MAX_RSS)], {
    execArgv: ['--max-old-space-size=48'],
  });
  const died = once(child, 'exit').then(([code, signal]) => {
    throw new Error(`the server ran out of memory, or crashed (${signal ?? code})`);
  });
  const next = async () => (await Promise.race([once(child, 'message'), died]))[0];
  const status = () => {
    child.send('status', () => {});
    return next();
  };
  const served = await next();
  const sockets = [];
  onTestFinished(async () => {
    for (const socket of sockets) socket.destroy();
    try {
      expect((await status()).peak).toBeLessThan(MAX_RSS);
    } finally {
      child.kill('SIGKILL');
    }
  });

  /** Strangers that each send `bytes`, and throw away the answers unless they are `deaf`. */
  async function crowd(size, bytes, { deaf = false } = {}) {
    for (let count = 0; count < size; count++) {
      const socket = connect(served.port, '127.0.0.1').on('error', () => {});
      sockets.push(socket);
      await once(socket, 'connect');
      if (!deaf) socket.resume();
      if (bytes) socket.write(bytes);
    }
    return sockets.slice(-size);
  }
  return { ...served, status, crowd, stranger: () => RawClient.connect(served.port) };
}

async function start() {
  const served = await startUnpaired();
  const admin = await RawClient.pair(served.port, served.setupCode);
  const verified = () => connectAs(served.port, admin);
  const client = await verified();
  async function expectServed() {
    for (const one of [client, await verified()]) {
      expect((await one.read([served.level])).status).toBe(200);
    }
  }
  return { ...served, verified, client, expectServed };
}

describe('one request', () => {
  it.each([
    ['a stranger', 'stranger', 16 * KiB, 4 * KiB, 470],
    ['a controller', 'verified', 64 * KiB, 4 * MiB, 404],
  ])('of %s is refused past its size, without waiting for the body', async (...row) => {
    const [, kind, head, body, status] = row;
    const server = await start();
    const send = async (bytes) => (await server[kind]()).send(bytes);
    expect(await send(getWithHead(head))).toMatchObject({ status });
    await expect(send(getWithHead(head + 1))).rejects.toThrow('closed');
    expect(await send(post('/nowhere', Buffer.alloc(body)))).toMatchObject({ status });
    await expect(send(post('/nowhere', undefined, body + 1))).rejects.toThrow('closed');
    await server.expectServed();
  });

  it('takes 4096 ids and no more', async () => {
    const { client, level } = await start();
    const items = (count) => Array(count).fill({ ...level, value: 1, ev: true, remote: false });
    expect((await client.read(items(4096))).json.characteristics).toHaveLength(4096);
    expect((await client.write(items(4096))).status).toBe(204);
    expect(await client.read(items(4097))).toMatchObject(OUT_OF_RESOURCES);
    expect(await client.write(items(4097))).toMatchObject(OUT_OF_RESOURCES);
  });

  it.each([
    ['nesting', `{"x":${'['.repeat(4_000_000)}`],
    ['objects', `{"characteristics":[${'{},'.repeat(1_300_000)}{}]}`],
    ['objects, read exactly', `{"pid":${2n ** 60n},"x":[${'{},'.repeat(1_300_000)}{}]}`],
  ])('with megabytes of %s is malformed', async (_, body) => {
    const { client, expectServed } = await start();
    expect((await client.request('PUT', '/characteristics', body)).status).toBe(400);
    await expectServed();
  });

  it('with megabytes of empty TLV8 records is malformed', async () => {
    const { client, expectServed } = await start();
    expect((await client.request('POST', '/pairings', Buffer.alloc(4 * MiB))).status).toBe(400);
    await expectServed();
  });

  it('carries the largest value, but cannot ask for it thousands of times', async () => {
    const { client, blob } = await start();
    const value = Buffer.alloc(2 * MiB, 7).toString('base64');
    expect((await client.write([{ ...blob, value }])).status).toBe(204);
    expect((await client.read([blob])).json.characteristics[0].value === value).toBe(true);
    expect(await client.read(Array(4096).fill(blob))).toMatchObject(OUT_OF_RESOURCES);
  });
});

describe('controllers', () => {
  it('lose their oldest connection at the 257th', async () => {
    const { client, verified, status, level } = await start();
    for (let count = 0; count < 255; count++) await verified();
    expect((await client.read([level])).status).toBe(200);
    await verified();
    await until(() => expect(client.closed).toBe(true));
    await until(async () => expect((await status()).verified).toBe(256));
  });

  it('are dropped when they do not read their events', async () => {
    const { client, verified, status, blob } = await start();
    const deaf = await verified();
    await deaf.write([{ ...blob, ev: true }]);
    deaf.pause();
    for (let count = 0; count < 200 && (await status()).verified > 1; count++) {
      await client.write([{ ...blob, value: Buffer.alloc(256 * KiB, count).toString('base64') }]);
    }
    expect((await status()).verified).toBe(1);
  });
});

describe('a controller is served through a crowd', () => {
  it.each([
    ['that is silent', undefined],
    ['that stops in the head', getWithHead(16 * KiB).slice(0, -1)],
    ['that stops in the body', post('/pair-verify', Buffer.alloc(4 * KiB - 1), 4 * KiB)],
  ])('%s', async (_, bytes) => {
    const { crowd, expectServed } = await start();
    const strangers = await crowd(600, bytes);
    await until(() => expect(closed(strangers)).toBe(600 - 256));
    await expectServed();
  });

  it.each([
    ['unknown paths', Buffer.from('GET / HTTP/1.1\n\n'), false],
    ['unknown paths, and reads nothing', Buffer.from('GET / HTTP/1.1\n\n'), true],
    ['pairing requests', post('/pair-setup', encodeTlv([[6, [3]]])), false],
  ])('that sends megabytes of %s', async (_, request, deaf) => {
    const { crowd, expectServed } = await start();
    const bytes = Buffer.alloc(request.length * Math.ceil((2 * MiB) / request.length), request);
    const strangers = await crowd(250, bytes, { deaf });
    await expectServed();
    for (const socket of strangers) socket.resume();
    await until(() => expect(closed(strangers)).toBe(250));
  });
});

it('pairs through a crowd that is silent, or has begun pair-setup and left', async () => {
  const { crowd, stranger, port, setupCode } = await startUnpaired();
  await crowd(300);
  const first = await stranger();
  await exchange(first, '/pair-setup', 1, [[0, [0]]]);
  await expect(RawClient.pair(port, setupCode)).rejects.toMatchObject({ tlvError: 7 });
  first.close();
  await until(() => RawClient.pair(port, setupCode));
});
