import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  brightness,
  http,
  hurried,
  lamp,
  on,
  openController,
  paired,
  patient,
  READ,
  startScriptedDevice,
  until,
  WRITE,
} from '../tools/setting.js';

const database = { accessories: [lamp()] };

async function storedAt(scripted, AccessoryIPs) {
  const { controller } = await openController();
  const record = { ...scripted.admit(), AccessoryIP: undefined, AccessoryIPs };
  await controller.importPairings(JSON.stringify({ lamp: record }));
  return { controller, device: await controller.device('lamp') };
}

describe('one request at a time', () => {
  test('calls that are made together share one connection, and each gets its own answer', async () => {
    const { scripted, device } = await paired();
    const [first, , second] = await Promise.all([
      device.read([brightness]),
      device.write([{ ...brightness, value: 7 }]),
      device.read([brightness]),
    ]);
    expect([first[0].value, second[0].value]).toEqual([40, 7]);
    expect(scripted.connectionCount).toBe(1);
  });

  test('an answer that comes after its deadline reaches nobody', async () => {
    const { scripted, device } = await paired();
    await device.database();
    let answerLate: (() => void) | undefined;
    scripted.on(READ, (_, usual) => (answerLate = usual), 1);
    await expect(device.read([on], { timeout: 30 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await until(() => expect(answerLate).toBeDefined());
    const next = device.read([brightness]);
    answerLate();
    expect(await next).toEqual([{ ...brightness, status: 0, value: 40 }]);
    expect(scripted.connectionCount).toBe(2);
  });

  test('a call that is aborted while it waits is never sent, and spares the connection', async () => {
    const { scripted, device } = await paired();
    const stop = new AbortController();
    scripted.on(READ, (_, usual) => {
      stop.abort(new Error('never mind'));
      usual();
    });
    const read = device.read([brightness]);
    const write = device.write([{ ...on, value: true }], { signal: stop.signal });
    await expect(write).rejects.toThrow('never mind');
    expect(await read).toMatchObject([{ value: 40 }]);
    expect([scripted.writes, scripted.connectionCount]).toEqual([[], 1]);
  });

  test('closing ends the call in progress and the connection', async () => {
    const { scripted, device, controller } = await paired();
    scripted.on(READ, () => void controller.close());
    await expect(device.read([on])).rejects.toMatchObject({ code: 'CLOSED' });
    await until(() => expect([scripted.sockets.size, device.state]).toEqual([0, 'closed']));
    await expect(device.read([on])).rejects.toMatchObject({ code: 'CLOSED' });
    await expect(controller.device('lamp')).rejects.toMatchObject({ code: 'CLOSED' });
  });
});

describe('a connection that dies', () => {
  test('a read is repeated on a new one', async () => {
    const { scripted, device } = await paired();
    await device.database();
    scripted.on(READ, ({ socket }) => socket.close(), 1);
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
  });

  test('after a quiet spell, a silent one is given up on before the deadline', async () => {
    const { scripted, device } = await paired();
    await device.database();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 6000);
    onTestFinished(() => clock.mockRestore());
    scripted.on(READ, () => vi.advanceTimersByTime(10_000), 1);
    const results = await device.read([brightness]).finally(() => vi.useRealTimers());
    expect(results).toMatchObject([{ value: 40 }]);
  });

  test.each([
    ['hangs up', (socket) => socket.close()],
    ['stays silent', () => vi.advanceTimersByTime(30_000)],
    [
      'answers nonsense',
      (socket) => socket.send('HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n'),
    ],
  ])('a write is not repeated when the device %s', async (_, fault) => {
    const { scripted, device } = await paired();
    await device.database();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    scripted.on(WRITE, ({ socket }) => fault(socket), 1);
    const write = device.write([{ ...on, value: true }]).finally(() => vi.useRealTimers());
    await expect(write).rejects.toMatchObject({ code: 'WRITE_UNCONFIRMED' });
    await device.read([on]);
    expect(scripted.writes).toHaveLength(1);
  });

  test('one that is spoilt right behind the handshake is not kept', async () => {
    const { scripted, device } = await paired();
    const m4 = http(200, Uint8Array.of(6, 1, 4));
    scripted.on('POST /pair-verify', (_, usual) => usual(), 1);
    scripted.answer('POST /pair-verify', m4, Buffer.alloc(18));
    await expect(hurried(() => device.read([on], patient))).rejects.toMatchObject({
      code: 'UNREACHABLE',
    });
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
  });

  test('a write that is answered with an HTTP error is no success', async () => {
    const { scripted, device } = await paired();
    scripted.answer(WRITE, http(500));
    await expect(device.write([{ ...on, value: true }])).rejects.toThrow(/500/);
  });

  test('calls that wait together learn together that the device is away', async () => {
    const { scripted, device } = await paired();
    const states = [];
    device.onState((state) => states.push(state));
    scripted.on('POST /pair-verify', ({ socket }) => socket.close());
    const outcomes = await hurried(() =>
      Promise.allSettled([device.read([on], patient), device.database(patient)]),
    );
    expect(outcomes.map(({ reason }) => reason.code)).toEqual(['UNREACHABLE', 'UNREACHABLE']);
    expect(scripted.connectionCount).toBe(1);
    scripted.behave();
    await device.read([on]);
    expect(states).toEqual(['connecting', 'unreachable', 'connected']);
  });
});

describe('addresses', () => {
  test('those that cannot work are skipped', async () => {
    const scripted = await startScriptedDevice({ database });
    const { device } = await storedAt(scripted, ['0.0.0.0', 'fe80::1', '127.0.0.1']);
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
  });

  test('another device at the first is passed over, and told nothing', async () => {
    const stranger = await startScriptedDevice({ database, id: '0E:00:00:00:00:01' });
    const scripted = await startScriptedDevice({ database, host: '::1', port: stranger.port });
    const { device } = await storedAt(scripted, ['127.0.0.1', '::1']);
    await device.write([{ ...on, value: true }]);
    expect([stranger.requests.length, scripted.writes.length]).toEqual([1, 1]);
  });

  test('a host that takes the connection and says nothing is passed over', async () => {
    const scripted = await startScriptedDevice({ database, host: '::1' });
    const mute = createServer((socket) => socket.resume()).listen(scripted.port, '127.0.0.1');
    onTestFinished(() => void mute.close());
    const { device } = await storedAt(scripted, ['127.0.0.1', '::1']);
    expect(await hurried(() => device.read([brightness], patient))).toMatchObject([{ value: 40 }]);
  });

  test('a device with the right id and the wrong key gets no request', async () => {
    const { scripted, device } = await paired();
    await scripted.stop();
    const impostor = await startScriptedDevice({ database, port: scripted.port });
    const write = hurried(() => device.write([{ ...on, value: true }], patient));
    await expect(write).rejects.toMatchObject({ code: 'WRONG_DEVICE' });
    expect(impostor.requests.map(({ target }) => target)).toEqual(['/pair-verify']);
  });

  test('a stranger that refuses before proving itself does not cost the keys', async () => {
    const { scripted, device, controller } = await paired();
    scripted.answer('POST /pair-verify', http(200, Uint8Array.of(6, 1, 2, 7, 1, 2)));
    await expect(hurried(() => device.unpair(patient))).rejects.toMatchObject({
      code: 'WRONG_DEVICE',
    });
    expect(await controller.list()).toHaveLength(1);
  });

  test('a short deadline still says why the device is out of reach', async () => {
    const { scripted, device } = await paired();
    await scripted.stop();
    const read = hurried(() => device.read([on], { timeout: 2500 }));
    await expect(read).rejects.toThrow(/"lamp".*ECONNREFUSED/);
  });
});
