// Keeps one bridge busy with connections, events, reloads and outages, and shows whether its memory
// and its handles stay level. The argument is the length in minutes.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileStore } from '@hapstack/storage';
import { findIds, RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { machine, median, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startProgram } from '../programs.mjs';
import { startDevices } from './devices.mjs';

const minutes = Number(process.argv[2] ?? 60);
const SAMPLES = 120;
const PARTS = 6;
/** How far the last sixth may lie above the second. The first is spent warming up. */
const ALLOWED_GROWTH = 1.1;
const setupCode = '031-45-154';

const { configAt, outages } = await startDevices();
const [port, webPort] = [await freePort(), await freePort()];
const saveConfig = (edit) =>
  save(
    'config.json',
    JSON.stringify({ port, setupCode, web: { port: webPort }, ...configAt(edit) }),
  );
const dataDir = join(folder, 'data');
const { child: bridge } = await startProgram(
  process.execPath,
  [
    ...['--expose-gc', '--require', join(import.meta.dirname, 'probe.cjs'), BRIDGE_PROGRAM],
    ...['start', '--config', saveConfig(0), '--data-dir', dataDir],
  ],
  /is listening/,
  /web page/i,
);
bridge.on('exit', (status, signal) => assert.fail(`The bridge ended: ${status ?? signal}`));

const { token } = JSON.parse(await fileStore(dataDir).readRaw('web')).data;
const identity = await RawClient.pair(port, setupCode);
const counts = { events: 0 };

async function subscribed() {
  const client = await RawClient.verified(port, identity);
  const levels = findIds(await client.accessories(), '8');
  await client.write(levels.map((id) => ({ ...id, ev: true })));
  client.on('event', (entries) => {
    counts.events += entries.length;
    client.events.length = 0;
  });
  return { client, levels };
}

function repeat(name, interval, work) {
  counts[name] = 0;
  (async () => {
    for (;;) {
      await pause(interval);
      await work(++counts[name]);
    }
  })();
}

// A home hub holds its connection throughout.
const hub = await subscribed();
hub.client.on('close', () => assert.fail('The bridge dropped a controller'));

repeat('connections', 250, async (turn) => {
  const { client, levels } = await subscribed();
  await client.read(levels);
  await client.write([{ ...levels[turn % levels.length], value: turn % 100 }]);
  await pause(50);
  if (turn % 2) client.close();
  else client.reset();
});
repeat('strangers', 500, async (turn) => {
  const stranger = await RawClient.connect(port);
  stranger.send(turn % 2 ? 'GET /access' : 'nonsense\r\n\r\n').catch(() => {});
  await pause(200);
  stranger.reset();
});
repeat('web streams', 2000, async () => {
  const headers = { authorization: `Bearer ${token}` };
  const leave = new AbortController();
  for (const path of ['api/accessories', 'metrics', 'api/events']) {
    const url = `http://127.0.0.1:${webPort}/${path}`;
    assert.equal((await fetch(url, { headers, signal: leave.signal })).status, 200);
  }
  await pause(1000);
  leave.abort();
});
repeat('reloads', 5000, saveConfig);
repeat('outages', 15_000, (turn) => outages[turn % outages.length]());

const samples = [];
while (samples.length < SAMPLES) {
  await pause((minutes * 60_000) / SAMPLES);
  bridge.send('sample');
  samples.push((await once(bridge, 'message'))[0]);
}

const measures = Object.keys(samples[0]);
const parts = Array.from({ length: PARTS }, (_, part) => {
  const own = samples.slice((part * SAMPLES) / PARTS, ((part + 1) * SAMPLES) / PARTS);
  const medians = measures.map((name) => [name, short(median(own.map((sample) => sample[name])))]);
  return { 'until minute': short(((part + 1) * minutes) / PARTS), ...Object.fromEntries(medians) };
});
const grown = measures.filter((name) => parts.at(-1)[name] > parts[1][name] * ALLOWED_GROWTH);
console.log(machine);
console.table([counts]);
console.table(parts);
console.log(grown.length ? `Not level: ${grown.join('; ')}` : 'Level');
process.exit(grown.length ? 1 : 0);
