import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';
import { onTestFinished } from 'vitest';
import { serveForTest } from '../served.js';
import { Air } from './air.js';
import { attachLibraries } from './in-process.js';

/** Serves over an emulated air, beside a controller that is not paired yet. */
export async function serveOnAir(accessory, { mtu = 256, server = {}, controller = {} } = {}) {
  const air = Object.assign(new Air(), { mtu });
  attachLibraries(air);
  const served = await serveForTest(accessory, { transports: ['ble'], ...server });
  const lines: string[] = [];
  const opened = await Controller.open({
    store: memoryStore(),
    transports: ['ble'],
    trace: (line) => lines.push(line),
    ...controller,
  });
  onTestFinished(() => opened.close());
  const pair = () => opened.pair(served.server.deviceId, { code: served.server.setupCode });
  return { air, ...served, controller: opened, lines, pair };
}
