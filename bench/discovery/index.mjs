// A first start on a broker that retains the announcements and states of many devices: how soon all
// are listed, how often the configuration number changes, and how the CPU time grows. Linux only.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { RawClient } from 'hapstack-test-tools/raw-client.mjs';
import mqtt from 'mqtt';
import { machine, short } from '../figures.mjs';
import { BRIDGE_PROGRAM, folder, freePort, save, startBroker, startProgram } from '../programs.mjs';

const DEVICES = Number(process.argv[2] ?? 500);
const PER_BRIDGE = 149;
const TICKS_PER_SECOND = 100;
/** In CPU seconds a second. */
const IDLE = 0.1;
const setupCode = '031-45-154';
const field = (key) => ({ val_tpl: `{{ value_json.${key} }}` });
const ENTITIES = [
  ['switch', 'relay', { ...field('relay'), cmd_t: '~/set' }],
  ['binary_sensor', 'motion', { ...field('motion'), dev_cla: 'motion' }],
  [
    'sensor',
    'temperature',
    { ...field('temperature'), dev_cla: 'temperature', unit_of_meas: '°C' },
  ],
  ['sensor', 'humidity', { ...field('humidity'), dev_cla: 'humidity', unit_of_meas: '%' }],
  ['sensor', 'battery', { ...field('battery'), dev_cla: 'battery', unit_of_meas: '%' }],
];
const STATE = '{"relay":"ON","motion":"OFF","temperature":21.5,"humidity":40,"battery":90}';

async function fillBroker(url, count) {
  const client = await mqtt.connectAsync(url);
  const confirmations = [];
  const retain = (topic, payload) =>
    confirmations.push(client.publishAsync(topic, payload, { retain: true, qos: 1 }));
  for (let number = 1; number <= count; number++) {
    const id = `node${number}`;
    const shared = { '~': id, stat_t: '~/state', avty_t: '~/status', dev: { ids: id, name: id } };
    for (const [component, name, own] of ENTITIES) {
      const announcement = { ...shared, ...own, name, uniq_id: `${id}_${name}` };
      retain(`homeassistant/${component}/${id}/${name}/config`, JSON.stringify(announcement));
    }
    retain(`${id}/state`, STATE);
    retain(`${id}/status`, 'online');
    if (number % 100 === 0 || number === count) await Promise.all(confirmations.splice(0));
  }
  await client.endAsync();
}

function cpuSeconds({ pid }) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
}

async function cpuSecondsOnceIdle(child) {
  for (let before = -1; ; await pause(1000)) {
    const now = cpuSeconds(child);
    if (now - before < IDLE) return now;
    before = now;
  }
}

async function countListed({ port }) {
  const controller = await RawClient.verified(port, await RawClient.pair(port, setupCode));
  return (await controller.accessories()).length - 1;
}

async function measure(count) {
  const port = await freePort();
  const broker = await startBroker(port);
  const url = `mqtt://127.0.0.1:${port}`;
  await fillBroker(url, count);
  const config = { setupCode, port: 0, mqtt: { url }, mqttDiscovery: { maxDevices: count } };
  const flags = ['-c', save('config.json', JSON.stringify(config)), '-d', join(folder, `${count}`)];

  // A bridge listens once it has its accessories, and the last one is needed for the last device.
  const bridges = Math.ceil(count / PER_BRIDGE);
  const lastBridge = { test: (log) => log.split(' is listening on port').length > bridges };
  const began = performance.now();
  const words = [BRIDGE_PROGRAM, 'start', ...flags];
  const { child } = await startProgram(process.execPath, words, lastBridge);
  const seconds = (performance.now() - began) / 1000;
  const cpu = await cpuSecondsOnceIdle(child);

  const asking = [BRIDGE_PROGRAM, 'status', '--json', ...flags];
  const status = JSON.parse(execFileSync(process.execPath, asking, { maxBuffer: 1 << 26 }));
  let listed = 0;
  for (const server of status.servers) listed += await countListed(server);
  assert.deepEqual([listed, status.unavailable.length], [count, 0]);
  for (const program of [child, broker]) if (program.kill()) await once(program, 'exit');
  const changes = Math.max(...status.servers.map(({ configNumber }) => configNumber - 1));
  return { 'listed after, s': short(seconds), 'c# changes': changes, 'CPU, s': short(cpu) };
}

const [small, large] = [await measure(DEVICES), await measure(10 * DEVICES)];
console.log(`Devices with ${ENTITIES.length} entities each. ${machine}`);
console.table({ [`${DEVICES} devices`]: small, [`${10 * DEVICES} devices`]: large });
console.log(
  `Ten times the devices take ${short(large['CPU, s'] / small['CPU, s'])} times the CPU.`,
);
process.exit();
