// The time from an MQTT publish to the HomeKit event, beside the time to a bare subscriber. The
// broker and the bridge have a process each. The publisher and both receivers share this one's clock.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { findIds, RawClient } from 'hapstack-test-tools/raw-client.mjs';
import mqtt from 'mqtt';
import { BRIDGE_PROGRAM, folder, freePort, save, startBroker, startProgram } from '../programs.mjs';

const rounds = Number(process.argv[2] ?? 50);
const WARM_UP = 5;
/** Two of these lie between events: more than the second for which the bridge gathers further ones. */
const QUIET = 550;
const TARGET = 3;
const setupCode = '031-45-154';

async function startBridge(url) {
  const characteristics = { Brightness: { mqtt: { get: 'bridged' } } };
  const accessories = [{ id: 'lamp', services: [{ type: 'Lightbulb', characteristics }] }];
  const config = save('config.json', JSON.stringify({ setupCode, mqtt: { url }, accessories }));
  const words = [BRIDGE_PROGRAM, 'start', '--config', config, '--data-dir', join(folder, 'data')];
  const listening = /is listening on port (\d+)/;
  const { log } = await startProgram(process.execPath, words, listening, /Connected to/);
  return Number(listening.exec(log)[1]);
}

const brokerPort = await freePort();
await startBroker(brokerPort);
const url = `mqtt://127.0.0.1:${brokerPort}`;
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
