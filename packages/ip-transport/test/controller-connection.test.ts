import { describe, expect, it } from 'vitest';
import { connectIp } from '../src/controller/index.js';
import { hostHeader } from '../src/controller/requests.js';
import { connectToDevice, signal } from './tools/device.js';
import { accessoryKeys, controllerKeys, eventually, withBody } from './tools/wire.js';

const id = { aid: 1, iid: 9 };
const DONE = 'HTTP/1.1 204 No Content\r\n\r\n';
const ok = (body) => withBody('HTTP/1.1 200 OK', body);
const value = (n) => `{"characteristics":[{"aid":1,"iid":9,"value":${n}}]}`;
const event = (body) => withBody('EVENT/1.0 200 OK', body);

describe('requests', () => {
  it('look like those of a phone', async () => {
    const { connection, reply } = await connectToDevice();
    const ids = [id, { aid: 17000000000000000001n, iid: 2 }];
    const [read] = await Promise.all([reply(ok(value(1))), connection.read(ids, signal)]);
    expect(read).toBe(
      'GET /characteristics?id=1.9,17000000000000000001.2 HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n',
    );
    expect(connection.readRequestSize(ids)).toBe(read.length);

    const item = { ...id, value: true, ev: false, authData: Uint8Array.of(1), response: true };
    const [write] = await Promise.all([reply(DONE), connection.write([item], signal)]);
    expect(write).toBe(
      withBody(
        'PUT /characteristics HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/hap+json',
        '{"characteristics":[{"aid":1,"iid":9,"value":1,"ev":false,"authData":"AQ==","r":true}]}',
      ),
    );
  });

  it('carry a Host that cannot break the head', () => {
    expect(hostHeader('fe80::1%eth0')).toBe('[fe80::1]');
    expect(hostHeader('::1', 'My Plug\r\nX: 1')).toBe('My\\032Plug\\013\\010X:\\0321');
  });

  it('prepare a timed write, and go no further if that fails', async () => {
    const { connection, reply } = await connectToDevice();
    const written = connection.write([{ ...id, value: 1 }], signal, 2500);
    const [, pid] = /^PUT \/prepare.*\{"ttl":2500,"pid":(\d+)\}$/s.exec(
      await reply(ok('{"status":0}')),
    );
    expect(await reply(DONE)).toContain(`],"pid":${pid}}`);
    expect(await written).toEqual([{ ...id, status: 0 }]);

    void reply(ok('{"status":-70410}'));
    expect(await connection.write([id], signal, 2500)).toEqual([{ ...id, status: -70410 }]);
  });

  it('give an image, and the reason for a refused identify', async () => {
    const { connection, reply } = await connectToDevice();
    const image = connection.snapshot({ width: 64, height: 48, reason: 'periodic' }, signal);
    expect(await reply(ok('\xff\xd8\r\n\r\n') + event(value(1)))).toContain(
      '{"resource-type":"image","image-width":64,"image-height":48,"reason":0}',
    );
    expect([...(await image)]).toEqual([255, 216, 13, 10, 13, 10]);
    void reply(withBody('HTTP/1.1 400 Bad Request', '{"status":-70401}'));
    await expect(connection.identify(signal)).rejects.toMatchObject({ status: -70401 });
  });

  it('are traced without their secrets', async () => {
    const lines = [];
    const { connection, reply } = await connectToDevice({ trace: (line) => lines.push(line) });
    void reply(ok('\x06\x01\x04\x07\x01\x02'));
    await connection.pairing('pair-setup', Buffer.from('\x06\x01\x03\x04\x06secret'), signal);
    void reply(DONE);
    await connection.write(
      [{ ...id, value: Buffer.from('1234'), authData: Buffer.from('secret') }],
      signal,
    );
    expect(lines).toEqual([
      '> POST /pair-setup State=3 Proof=<6 bytes>',
      '< HTTP 200 State=4 Error=2',
      '> PUT /characteristics {"characteristics":[{"aid":1,"iid":9,"value":"<masked>","authData":"<masked>"}]}',
      '< HTTP 204',
    ]);
  });
});

describe('answers', () => {
  it('keep their place among events, of which useless ones are dropped', async () => {
    const { connection, reply, listener } = await connectToDevice();
    const order = [];
    listener.events.mockImplementation(([{ value }]) => order.push(value));
    void reply(event(value(1)) + event('') + event('{"x') + ok(value(2)) + event(value(3)));
    order.push((await connection.read([id], signal))[0].value);
    await eventually(() => expect(order).toEqual([1, 2, 3]));
    expect(listener.closed).not.toHaveBeenCalled();
  });

  it('that are broken fail only their own request', async () => {
    const { connection, reply } = await connectToDevice();
    void reply(ok('{"charac')).then(() => reply(ok(value(2))));
    await expect(connection.read([id], signal)).rejects.toMatchObject({ code: 'MALFORMED_JSON' });
    expect(await connection.read([id], signal)).toEqual([{ ...id, status: 0, value: 2 }]);
  });

  it.each([
    ['NOT_AUTHORIZED', 'HTTP/1.1 470 Connection Authorization Required\r\n'],
    ['NOT_AUTHORIZED', withBody('HTTP/1.1 470 ', '{"status":-70411}')],
    ['MESSAGE_TOO_LARGE', 'HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n'],
    ['MALFORMED_HTTP', 'hello\r\n'],
  ])('close the connection with %s for %j', async (code, text) => {
    const { connection, reply, listener } = await connectToDevice();
    void reply(text);
    await expect(connection.readDatabase(signal)).rejects.toMatchObject({ code });
    expect(listener.closed).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code }));
  });

  it('never reach a later caller', async () => {
    const { connection, reply } = await connectToDevice();
    void reply(ok(value(1)) + ok(value(1)));
    await connection.read([id], signal);
    await expect(connection.read([id], signal)).rejects.toMatchObject({ code: 'BAD_RESPONSE' });
  });

  it.each([
    ['frames are read', (device) => device.seal(event(value(1)), accessoryKeys), 'events'],
    ['plain text is refused', (device) => device.seal(event(value(1))), 'closed'],
  ])('may end the plain part mid-packet: then %s', async (_, rest, called) => {
    const { connection, device, listener } = await connectToDevice({ plain: true });
    const verified = connection.pairing('pair-verify', Buffer.of(6, 1, 3), signal);
    await device.next();
    device.socket.write(
      Buffer.concat([device.seal(event(value(0)) + ok('\x06\x01\x04')), rest(device)]),
    );
    expect([...(await verified)]).toEqual([6, 1, 4]);
    connection.encrypt(controllerKeys);
    expect(listener[called]).toHaveBeenCalledOnce();
    expect(listener[called === 'events' ? 'closed' : 'events']).not.toHaveBeenCalled();
  });
});

describe('the end of a connection', () => {
  it('comes with a request that is given up, but not with one that is refused', async () => {
    const { connection, device, listener } = await connectToDevice();
    const abort = new AbortController();
    const first = connection.read([id], abort.signal);
    await expect(connection.read([id], signal)).rejects.toMatchObject({
      code: 'REQUEST_IN_PROGRESS',
    });
    expect(listener.closed).not.toHaveBeenCalled();
    abort.abort(new Error('too slow'));
    await expect(first).rejects.toThrow('too slow');
    await device.closed;
    expect(listener.closed).toHaveBeenCalledOnce();
  });

  it('has a cause only when it is not our own wish', async () => {
    const [ours, theirs] = [await connectToDevice(), await connectToDevice()];
    ours.connection.close();
    expect(ours.listener.closed).toHaveBeenCalledExactlyOnceWith(undefined);
    void theirs
      .reply('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{')
      .then(() => theirs.device.socket.end());
    await expect(theirs.connection.read([id], signal)).rejects.toMatchObject({
      code: 'CONNECTION_CLOSED',
    });
    expect(theirs.listener.closed).toHaveBeenCalledExactlyOnceWith(expect.any(Error));
  });
});

describe('connecting', () => {
  it('gets past addresses that are unusable or dead', async () => {
    const addresses = ['0.0.0.0', 'fe80::1', '::', '::1', '127.0.0.1'];
    expect((await connectToDevice({ addresses })).connection.address).toBe('127.0.0.1');
  });

  it('says what it tried', async () => {
    const { port } = (await connectToDevice()).connection;
    const attempt = (addresses, port, options = { signal }) =>
      connectIp({ addresses, port }, {}, options);
    await expect(attempt(['::1'], port)).rejects.toThrow(`port ${port} of ::1 (`);
    await expect(attempt(['0.0.0.0'], port)).rejects.toThrow('no usable address');
    await expect(attempt(['::1'], 70000)).rejects.toMatchObject({ code: 'CONNECT_FAILED' });
    await expect(attempt(['::1'], port, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  });
});
