import { networkInterfaces } from 'node:os';
import { describe, expect, it, vi } from 'vitest';
import { listenIp } from '../src/accessory/index.js';
import { get, post, put, startAccessory } from './tools/accessory.js';
import { accessoryKeys, controllerKeys, eventually, summary } from './tools/wire.js';

const READ = get('/characteristics?id=1.9');
const VALUE = '200 {"characteristics":[{"aid":1,"iid":9,"value":9}]}';
const change = (value) => [{ aid: 1, iid: 9, value }];

/** A controller whose read stays unanswered until the test says so. */
async function withPendingRead() {
  let finish: (results: unknown) => void;
  const read = vi.fn(() => new Promise((resolve) => (finish = resolve)));
  const accessory = await startAccessory({ read });
  const controller = await accessory.controller();
  controller.peer.send(READ);
  await eventually(() => expect(read).toHaveBeenCalled());
  return { ...accessory, ...controller, finish: () => finish([{ ...change(9)[0], status: 0 }]) };
}

describe('the switch to frames', () => {
  it('takes a frame that arrives along with the last plain request', async () => {
    const peer = await (await startAccessory()).stranger();
    peer.socket.write(
      Buffer.concat([peer.seal(post('/pair-verify')), peer.seal(READ, controllerKeys)]),
    );
    expect(summary(await peer.next())).toBe('200 \x06\x01\x02');
    peer.encrypt(controllerKeys);
    expect(summary(await peer.next())).toBe(VALUE);
  });

  it('does not take plain text that arrives along with it', async () => {
    const { stranger, opened } = await startAccessory();
    const peer = await stranger();
    peer.send(post('/pair-verify') + READ);
    await peer.closed;
    expect(opened[0].session.read).not.toHaveBeenCalled();
  });

  it('ends only the connection that repeats a frame', async () => {
    const { controller } = await startAccessory();
    const [first, second] = [await controller(), await controller()];
    const bytes = first.peer.seal(READ);
    first.peer.socket.write(Buffer.concat([bytes, bytes]));
    await eventually(() => expect(first.session.close).toHaveBeenCalledOnce());
    expect(first.session.read).toHaveBeenCalledOnce();
    expect(await second.peer.ask(READ)).toBe(VALUE);
  });

  it('raises the size limit', async () => {
    const { stranger, controller } = await startAccessory();
    const value = 'x'.repeat(20_000);
    const request = put('/characteristics', JSON.stringify({ characteristics: change(value) }));
    await expect((await stranger()).ask(request)).rejects.toThrow('closed');
    expect(await (await controller()).peer.ask(request)).toBe('204');
  });
});

describe('a stranger', () => {
  it('is answered 64 times, and then sent away', async () => {
    const peer = await (await startAccessory()).stranger();
    for (let count = 0; count < 64; count++) expect(await peer.ask(get('/'))).toBe('470');
    await peer.closed;
  });

  it('stays one after a transient pair-setup, which gives keys and no rights', async () => {
    const pairing = async () => ({ body: Buffer.of(6, 1, 4), keys: accessoryKeys });
    const peer = await (await startAccessory({ pairing })).stranger();
    await peer.ask(post('/pair-setup'));
    peer.encrypt(controllerKeys);
    expect(await peer.ask(get('/'))).toBe('470');
    await expect(peer.ask(post('/', 'x'.repeat(20_000)))).rejects.toThrow('closed');
  });
});

describe('events', () => {
  it('go at once on a quiet connection', async () => {
    const { peer, connection } = await (await startAccessory()).controller();
    connection.notify(change(null));
    expect(await peer.next()).toBe(
      'EVENT/1.0 200 OK\r\nContent-Type: application/hap+json\r\nContent-Length: 52\r\n\r\n' +
        '{"characteristics":[{"aid":1,"iid":9,"value":null}]}',
    );
  });

  it('wait in order behind a response and a request that is partly here', async () => {
    const { peer, connection, finish } = await withPendingRead();
    connection.notify(change(1));
    connection.notify(change(2));
    finish();
    expect(await peer.next()).toMatch(/^HTTP/);
    expect([await peer.next(), await peer.next()].join()).toMatch(/^EVENT.*:1}.*EVENT.*:2}/s);

    await peer.ask(`${get('/nowhere')}GET /now`);
    connection.notify(change(3));
    expect(await peer.ask('here HTTP/1.1\r\n\r\n')).toBe('404');
    expect(await peer.next()).toMatch(/^EVENT/);
  });

  it('do not pile up for a controller that stops reading', async () => {
    const { peer, connection, session } = await (await startAccessory()).controller();
    peer.socket.pause();
    for (let count = 0; count < 400; count++) connection.notify(change('x'.repeat(50_000)));
    await eventually(() => expect(session.close).toHaveBeenCalled());
  });
});

describe('turns', () => {
  it('answers pipelined requests in order, even after the peer has finished sending', async () => {
    const { peer, finish } = await withPendingRead();
    peer.socket.end(peer.seal(get('/nowhere') + post('/accessories')));
    finish();
    for (const expected of [VALUE, '404', '405']) expect(summary(await peer.next())).toBe(expected);
    await peer.closed;
  });

  it('lets other work in between pipelined requests', async () => {
    const order = [];
    const read = () => {
      order.push('read');
      setImmediate(() => order.push('other'));
      return [];
    };
    const { peer } = await (await startAccessory({ read })).controller();
    peer.send(READ.repeat(3));
    await eventually(() => expect(order).toHaveLength(6));
    expect(order.join(' ')).toBe('read other read other read other');
  });

  it('takes no more requests from a peer that does not read its answers', async () => {
    const read = vi.fn(() => [{ ...change('x'.repeat(500_000))[0], status: 0 }]);
    const { controller } = await startAccessory({ read });
    const [slow, other] = [await controller(), await controller()];
    slow.peer.socket.pause();
    slow.peer.send(READ.repeat(1000));
    await eventually(() => expect(read).toHaveBeenCalled());
    expect(await other.peer.ask(get('/nowhere'))).toBe('404');
    const stalledAt = read.mock.calls.length;
    expect(stalledAt).toBeLessThan(100);
    slow.peer.socket.removeAllListeners('data').resume();
    await eventually(() => expect(read.mock.calls.length).toBeGreaterThan(stalledAt));
  });
});

describe('closing', () => {
  it('lets the response in progress leave, and takes nothing after it', async () => {
    const { peer, connection, session, finish } = await withPendingRead();
    connection.close();
    connection.notify(change(1));
    finish();
    expect(summary(await peer.next())).toBe(VALUE);
    await expect(peer.ask(READ)).rejects.toThrow('closed');
    expect(session.read).toHaveBeenCalledOnce();
  });

  it.each([false, true])('reports a pairing reply as sent (peer gone: %s)', async (gone) => {
    const sent = vi.fn();
    let reply: (reply: unknown) => void;
    const pairing = vi.fn(() => new Promise((resolve) => (reply = resolve)));
    const { stranger, opened } = await startAccessory({ pairing });
    const peer = await stranger();
    peer.send(post('/pair-setup'));
    await eventually(() => expect(pairing).toHaveBeenCalled());
    if (gone) {
      peer.socket.resetAndDestroy();
      await eventually(() => expect(opened[0].session.close).toHaveBeenCalled());
    }
    reply({ body: Buffer.of(6, 1, 6), sent });
    await eventually(() => expect(sent).toHaveBeenCalledOnce());
  });

  it('ends a connection whose answer never comes when the server closes', async () => {
    const { server, session } = await withPendingRead();
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const closed = server.close();
    vi.runAllTimers();
    vi.useRealTimers();
    await closed;
    expect(session.close).toHaveBeenCalledOnce();
  });
});

describe('listening', () => {
  it('takes every family that the host has, and shows plain addresses', async () => {
    const { stranger, opened } = await startAccessory();
    const addresses = Object.values(networkInterfaces())
      .flat()
      .map(({ address }) => address)
      .filter((address) => address === '127.0.0.1' || address === '::1');
    for (const address of addresses) await (await stranger(address)).ask(get('/'));
    expect(opened.map(({ connection }) => connection.localAddress)).toEqual(addresses);
  });

  it('explains a port that is taken, and an address that is not ours', async () => {
    const { port } = (await startAccessory()).server;
    await expect(listenIp({}, { port })).rejects.toMatchObject({
      code: 'PORT_IN_USE',
      message: expect.stringContaining(`port ${port} is already in use`),
    });
    for (const options of [{ address: '192.0.2.200' }, { port: 70000 }]) {
      await expect(listenIp({}, options)).rejects.toMatchObject({ code: 'LISTEN_FAILED' });
    }
  });

  it('keeps controllers and a pair-setup through a crowd of silent strangers', async () => {
    const { stranger, controller, opened } = await startAccessory();
    const paired = await controller();
    const typing = await stranger();
    await typing.ask(post('/pair-setup'));
    for (let count = 0; count < 270; count++) await stranger();
    expect(await (await controller()).peer.ask(READ)).toBe(VALUE);
    expect(await paired.peer.ask(READ)).toBe(VALUE);
    expect(await typing.ask(post('/pair-setup'))).toMatch(/^200/);
    expect(opened.filter(({ session }) => session.close.mock.calls.length > 0)).toHaveLength(16);
  });
});
