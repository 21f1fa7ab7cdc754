import { memoryStore } from '@hapstack/storage';
import { startScriptedDevice } from 'hapstack-test-tools/scripted-device.ts';
import { onTestFinished, vi } from 'vitest';
import { Controller } from '../../src/index.js';

export {
  event,
  fromJson,
  http,
  startScriptedDevice,
} from 'hapstack-test-tools/scripted-device.ts';

export const READ = 'GET /characteristics';
export const WRITE = 'PUT /characteristics';
export const LIST = 'GET /accessories';
export const RWE = ['pr', 'pw', 'ev'];

export const on = { aid: 1, iid: 9 };
export const brightness = { aid: 1, iid: 10 };

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** Lets the waits of a search pass at once, while sockets stay real. */
export async function hurried(promise) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const ticks = setInterval(() => vi.advanceTimersByTime(500), 5);
  return promise().finally(() => {
    clearInterval(ticks);
    vi.useRealTimers();
  });
}

export const patient = { timeout: Number.POSITIVE_INFINITY };

export function information(name, serial = 'Default') {
  const characteristics = [
    { iid: 2, type: '14', format: 'bool', perms: ['pw'] },
    { iid: 3, type: '23', format: 'string', perms: ['pr'], value: name },
    { iid: 4, type: '30', format: 'string', perms: ['pr'], value: serial },
  ];
  return { iid: 1, type: '3E', characteristics };
}

/** On is 9 and Brightness is 10, unless `shift` moves them. */
export function lamp(aid = 1, name = 'Lamp', { extra = [], shift = 0, serial } = {}) {
  const range = { minValue: 0, maxValue: 100, minStep: 1 };
  const characteristics = [
    { iid: 9 + shift, type: '25', format: 'bool', perms: RWE, value: 0 },
    { iid: 10 + shift, type: '8', format: 'int', perms: RWE, ...range, value: 40 },
    ...extra,
  ];
  return { aid, services: [information(name, serial), { iid: 8, type: '43', characteristics }] };
}

/** Closed when the running test ends. */
export async function openController(options = {}) {
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const store = options.dataDir ? undefined : (options.store ?? memoryStore());
  const controller = await Controller.open({ transports: ['ip'], logger, ...options, store });
  onTestFinished(() => controller.close());
  return { controller, store, logger };
}

/** Gives a controller a pairing with a scripted device, without the cost of pair-setup. */
export async function introduce(controller, scripted, alias = 'lamp') {
  await controller.importPairings(JSON.stringify({ [alias]: scripted.admit() }));
  return controller.device(alias);
}

export async function paired(accessories = [lamp()], options = {}) {
  const scripted = await startScriptedDevice({ database: { accessories } });
  const opened = await openController(options);
  return { scripted, ...opened, device: await introduce(opened.controller, scripted) };
}

/** Starts a watch, and resolves once it is subscribed. `seen` fills with `aid.iid=value`. */
export async function watching(device, options = {}) {
  const stop = new AbortController();
  const changes = [];
  const seen = [];
  let ended: Promise<void> | undefined;
  await new Promise((onSubscribed, reject) => {
    ended = (async () => {
      for await (const change of device.watch({ ...options, signal: stop.signal, onSubscribed })) {
        changes.push(change);
        seen.push(`${change.aid}.${change.iid}=${change.value}`);
      }
    })();
    ended.catch(reject);
  });
  return { changes, seen, ended, stop: () => stop.abort() };
}
