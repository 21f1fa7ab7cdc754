// The time from an MQTT publish to the HomeKit event, beside the time to a bare subscriber. The
// broker and the bridge have a process each. The publisher and both receivers share this one's clock.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import mqtt from 'mqtt';
import { findIds, RawClient } from '../../test/tools/raw-client.mjs';

const rounds = Number(process.argv[2] ?? 50);
const WARM_UP = 5;
/** Two of these lie between events: more than the second for which the bridge gathers further ones. */
const QUIET = 550;
const TARGET = 3;
const setupCode = '031-45-154';

const folder = mkdtempSync(join(tmpdir(), 'hapstack-bench-'));
const children = [];
process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Gives the log, once it matches each of the patterns. */
function start(program, args, ...patterns) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, HAPSTACK_MDNS: 'off' };
  const child = spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  children.push(child);
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => {
      log += text;
      if (patterns.every((pattern) => pattern.test(log))) resolve(log);
    });
    child.on('error', reject).on('exit', () => reject(new Error(log)));
  });
}

async function startBroker() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const settings = `listener ${port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n`;
  await start('mosquitto', ['-c', save('mosquitto.conf', settings)], /running/);
  return `mqtt://127.0.0.1:${port}`;
}

async function startBridge(url) {
  const characteristics = { Brightness: { mqtt: { get: 'bridged' } } };
  const accessories = [{ id: 'lamp', services: [{ type: 'Lightbulb', characteristics }] }];
  const config = save('config.json', JSON.stringify({ setupCode, mqtt: { url }, accessories }));
  const program = fileURLToPath(new URL('../../apps/bridge/dist/main.js', import.meta.url));
  const args = [program, 'start', '--config', config, '--data-dir', join(folder, 'data')];
  const listening = /is listening on port (\d+)/;
  return Number(listening.exec(await start(process.execPath, args, listening, /Connected to/))[1]);
}

const url = await startBroker();
const port = await startBridge(url);
const controller = await RawClient.verified(port, await RawClient.pair(port, setupCode));
await controller.write([{ ...findIds(await controller.accessories(), '8')[0], ev: true }]);
const [publisher, subscriber] = await Promise.all([mqtt.connectAsync(url), mqtt.connectAsync(url)]);
publisher.stream.setNoDelay(true);
await subscriber.subscribeAsync('bare');

const contenders = [
  { topic: 'bare', next: async (until) => Number((await once(subscriber, 'message', until))[1]) },
  { topic: 'bridged', next: async (until) => (await once(controller, 'event', until))[0][0].value },
].map((contender) => ({ ...contender, times: [] }));

// In turns, so that a busy spell of the machine falls on both.
for (let round = 0; round < WARM_UP + rounds; round++) {
  const value = 1 + (round % 100);
  for (const { topic, next, times } of contenders) {
    await pause(QUIET);
    const arrival = next({ signal: AbortSignal.timeout(5000) });
    const began = performance.now();
    publisher.publish(topic, String(value));
    const received = await arrival;
    if (round >= WARM_UP) times.push(performance.now() - began);
    assert.equal(received, value);
  }
}

const short = (number) => Number(number.toPrecision(3));
function row(share) {
  const [bare, bridged] = contenders.map(
    ({ times }) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)],
  );
  const ratio = short(bridged / bare);
  return { 'bare subscriber, ms': short(bare), 'HomeKit event, ms': short(bridged), ratio };
}
console.log(`${rounds} MQTT publishes each, on Node ${process.version}, ${cpus()[0]?.model}`);
console.table({ median: { ...row(0.5), target: TARGET }, '90th percentile': row(0.9) });
process.exit();
