import { randomBytes } from 'node:crypto';
import { memoryMedium, Store } from '@hapstack/storage';
import { describe, expect, test, vi } from 'vitest';
import {
  brightness,
  http,
  hurried,
  LIST,
  lamp,
  openController,
  paired,
  patient,
  startScriptedDevice,
  until,
} from '../tools/setting.js';

const SETUP = 'POST /pair-setup';
const code = '031-45-154';
const stateOf = ({ body }) => body[2];

async function unpaired(deviceOptions = {}, controllerOptions = {}) {
  const scripted = await startScriptedDevice({
    database: { accessories: [lamp()] },
    ...deviceOptions,
  });
  const opened = await openController(controllerOptions);
  const pair = (options = {}) => opened.controller.pair(scripted.address, { code, ...options });
  return { scripted, pair, ...opened };
}

describe('the handshake', () => {
  test.each([
    [0, 0],
    [1, 1],
    [2, 0],
    [8, 0],
    [9, 1],
  ])('feature flags %i ask for method %i', async (featureFlags, method) => {
    const { scripted, controller } = await unpaired();
    const { id, port } = scripted;
    const sighting = {
      transport: 'ip',
      id,
      name: 'Lamp',
      addresses: ['127.0.0.1'],
      port,
      featureFlags,
    };
    scripted.answer(SETUP, http(200, Uint8Array.of(6, 1, 2, 7, 1, 7)));
    await expect(controller.pair(sighting, { code })).rejects.toThrow();
    expect([...scripted.requests[0].body]).toEqual([6, 1, 1, 0, 1, method]);
  });

  test('a salt of zeros works, and so do IPv6 and an id in lower case', async () => {
    const random = (length) => (length === 16 ? Buffer.alloc(16) : randomBytes(length));
    const { pair, controller } = await unpaired({ random, host: '::1', id: '0e:aa:22:33:44:55' });
    const device = await pair({ code: '0314 5154' });
    expect([device.id, device.alias]).toEqual(['0E:AA:22:33:44:55', '0e:aa:22:33:44:55']);
    expect(await controller.device(device.id)).toBe(device);
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
  });

  test.each([
    [5, 'TOO_MANY_TRIES', /restart/i],
    [6, 'ALREADY_PAIRED', /remove it/i],
    [7, 'BUSY', /try again/i],
  ])('refusal %i is %s, says what to do, and asks for no code', async (error, name, advice) => {
    const { scripted, pair } = await unpaired();
    const ask = vi.fn();
    scripted.answer(SETUP, http(200, Uint8Array.of(7, 1, error)));
    await expect(pair({ code: ask })).rejects.toMatchObject({
      code: name,
      message: expect.stringMatching(advice),
    });
    expect(ask).not.toHaveBeenCalled();
  });

  test('a device that never answers runs into the deadline', async () => {
    const { scripted, pair } = await unpaired();
    scripted.on(SETUP, () => {});
    await expect(pair({ timeout: 50 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  test('a code that iOS would refuse only gets a warning', async () => {
    const { pair, logger } = await unpaired({ code: '111-11-111' });
    await pair({ code: '11111111' });
    expect(logger.warn.mock.calls).toEqual([[expect.stringContaining('easy to guess')]]);
  });
});

describe('asking for the code', () => {
  test('it is asked for once pairing has started, and again after a slip and a wrong one', async () => {
    const { scripted, pair } = await unpaired();
    const prompts = [];
    await pair({
      code({ attempt, error }) {
        prompts.push([error?.code, scripted.requests.map(stateOf)]);
        return ['031', '031-45-155', code][attempt - 1];
      },
    });
    expect(prompts).toEqual([
      [undefined, [1]],
      ['INVALID_SETUP_CODE', [1]],
      ['WRONG_CODE', [1, 3, 1]],
    ]);
  });

  test('after three wrong ones it gives up', async () => {
    const { pair, controller } = await unpaired();
    const ask = vi.fn(() => '031-45-155');
    await expect(pair({ code: ask })).rejects.toMatchObject({ code: 'WRONG_CODE' });
    expect([ask.mock.calls.length, await controller.list()]).toEqual([3, []]);
  });

  test('a device that hangs up on a slow typist is dialled again', async () => {
    const { scripted, pair } = await unpaired();
    const ask = vi.fn(async () => {
      scripted.hangUp();
      await until(() => expect(scripted.sockets.size).toBe(0));
      return code;
    });
    await pair({ code: ask });
    expect(ask).toHaveBeenCalledOnce();
  });

  test('an abort ends the wait for it', async () => {
    const { scripted, pair } = await unpaired();
    const stop = new AbortController();
    const ask = () => new Promise(() => stop.abort(new Error('never mind')));
    await expect(pair({ code: ask, signal: stop.signal })).rejects.toThrow('never mind');
    await until(() => expect(scripted.sockets.size).toBe(0));
  });
});

describe('an M5 that goes unanswered', () => {
  /** `fault` gets the first M5, with a function that takes it in and keeps M6 back. */
  async function losingM6(fault) {
    const setting = await unpaired();
    let struck = false;
    setting.scripted.on(SETUP, (request, usual) => {
      if (struck || stateOf(request) !== 5) return usual();
      struck = true;
      fault(request.socket, () => {
        vi.spyOn(request.socket, 'send').mockImplementation(() => {});
        usual();
        expect(setting.scripted.pairings).toHaveLength(1);
      });
    });
    return setting;
  }

  test.each([
    ['had paired', true],
    ['had not paired', false],
  ])('a device that %s and hung up is paired afresh', async (_, takesItIn) => {
    const { scripted, pair } = await losingM6((socket, takeIn) => {
      if (takesItIn) takeIn();
      socket.close();
    });
    const device = await pair();
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
    expect(scripted.pairings).toHaveLength(1);
  });

  test('a device that stays silent is left unpaired', async () => {
    const { scripted, pair } = await losingM6((_, takeIn) => {
      takeIn();
      vi.advanceTimersByTime(30_000);
    });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    await expect(pair().finally(vi.useRealTimers)).rejects.toMatchObject({ code: 'TIMEOUT' });
    expect(scripted.pairings).toEqual([]);
  });

  test('where it cannot be undone, the error says so', async () => {
    const { scripted, pair } = await losingM6((socket, takeIn) => {
      takeIn();
      socket.close();
    });
    scripted.answer('POST /pair-verify', http(500));
    await expect(pair()).rejects.toMatchObject({
      code: 'UNREACHABLE',
      message: expect.stringMatching(/could not be undone.*reset it/),
    });
  });
});

describe('keeping the keys', () => {
  test('what can be known to fail is refused before the device is touched', async () => {
    const medium = memoryMedium();
    const { controller } = await paired([lamp()], { store: new Store(medium) });
    const scripted = await startScriptedDevice({ database: {} });
    const attempt = (options, target = scripted.address) =>
      controller.pair(target, { code, ...options }).catch((error) => error.code);
    expect(await attempt({ alias: 'lamp' })).toBe('ALIAS_TAKEN');
    expect(await attempt({ alias: ' ' })).toBe('INVALID_ARGUMENT');
    expect(await attempt({ code: '123456789012' })).toBe('INVALID_SETUP_CODE');
    expect(await attempt({ code: 3145154 })).toBe('INVALID_ARGUMENT');
    for (const target of ['127.0.0.1', '127.0.0.1:70000', '::1']) {
      expect(await attempt({}, target)).toBe('INVALID_ARGUMENT');
    }
    medium.checkWritable = () => Promise.reject({ code: 'STORAGE_FULL' });
    expect(await attempt({})).toBe('STORAGE_FULL');
    expect(scripted.connectionCount).toBe(0);
  });

  test('they are stored before any other request, and stay when the first ones fail', async () => {
    const medium = memoryMedium();
    const { scripted, pair, controller, logger } = await unpaired({}, { store: new Store(medium) });
    const { save } = medium;
    const requestsWhenSaved = [];
    medium.save = async (...rest) => {
      await save(...rest);
      requestsWhenSaved.push(scripted.requests.map(({ target }) => target));
    };
    scripted.on('POST /pair-verify', ({ socket }) => socket.send(http(500)), 1);
    scripted.answer(LIST, http(500));
    const device = await hurried(() => pair({ alias: 'lamp', ...patient }));
    await expect(device.database()).rejects.toThrow(/500/);
    // Ours before M5, and the whole pairing after M6.
    expect(requestsWhenSaved).toEqual([2, 3].map((count) => Array(count).fill('/pair-setup')));
    expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('its keys are stored'));
    expect(await controller.list()).toMatchObject([{ alias: 'lamp', port: scripted.port }]);
    expect((await device.database()).accessories).toHaveLength(1);
  });

  test('closing during the last exchange still stores them', async () => {
    const { scripted, pair, controller, store } = await unpaired();
    let closing: Promise<void> | undefined;
    scripted.on(SETUP, (request, usual) => {
      if (stateOf(request) === 5) closing = controller.close();
      usual();
    });
    await pair();
    await closing;
    expect(await (await openController({ store })).controller.list()).toHaveLength(1);
  });

  test('an alias that is taken meanwhile costs only the alias', async () => {
    const { pair, store } = await unpaired();
    const device = await pair({
      alias: 'lamp',
      code: () => paired([lamp()], { store }).then(() => code),
    });
    expect(device.alias).toBe('lamp 2');
  });

  test('when the disk fills up meanwhile, the pairing is undone', async () => {
    const medium = memoryMedium();
    const { scripted, pair } = await unpaired({}, { store: new Store(medium) });
    medium.save = () => Promise.reject(new Error('The disk is full'));
    await expect(pair()).rejects.toMatchObject({
      code: 'KEYS_NOT_STORED',
      message: expect.stringMatching(/full.*undone/),
    });
    expect(scripted.pairings).toEqual([]);
  });

  test('unpairing keeps them while the device refuses, and not when it only hangs up early', async () => {
    const { scripted, device, controller } = await paired();
    scripted.answer('POST /pairings', http(200, Uint8Array.of(6, 1, 2, 7, 1, 2)));
    await expect(device.unpair()).rejects.toMatchObject({ code: 'NOT_ADMIN' });
    expect(await controller.list()).toHaveLength(1);
    scripted.on('POST /pairings', ({ socket }) => {
      scripted.pairings = [];
      socket.close();
    });
    await device.unpair();
    expect(await controller.list()).toEqual([]);
  });
});
