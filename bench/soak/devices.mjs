// What the soaked bridge is connected to, each with a way to fail and come back.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import mqtt from 'mqtt';
import { freePort, save, startBroker } from '../programs.mjs';

const OUTAGE = 4000;
const level = () => String(Math.floor(Math.random() * 100));

async function mqttDevice() {
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  let broker = await startBroker(port);
  const client = mqtt.connect(url, { queueQoSZero: false }).on('error', () => {});
  setInterval(() => client.publish('lamp/level', level(), () => {}), 100);
  async function fail() {
    broker.kill('SIGKILL');
    await pause(OUTAGE);
    broker = await startBroker(port);
  }
  return { url, fail };
}

async function httpDevice() {
  const port = await freePort();
  const server = createServer((_, response) => response.end(level()));
  const listen = () => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen();
  async function fail() {
    server.close().closeAllConnections();
    await pause(OUTAGE);
    await listen();
  }
  return { url: `http://127.0.0.1:${port}/level`, fail };
}

// The program and the plugin fail by themselves, every half minute or so.
const WATCHED = 'for i in $(seq 30); do echo $i; sleep 1; done; exit 1';
const PLUGIN = `
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
export default ({ bridge }) => {
  const lamp = new Accessory({ id: 'lamp', name: 'Plugin Lamp' });
  const { Brightness } = lamp.addService(Lightbulb, { Brightness: 0 }).characteristics;
  bridge.addAccessory(lamp);
  setInterval(() => Brightness.update((Brightness.value + 1) % 100), 500);
  setTimeout(() => { throw new Error('a planned crash'); }, 40_000);
};`;

const lamp = (id, Brightness, name = id) => ({
  id,
  name,
  services: [{ type: 'Lightbulb', characteristics: { On: false, Brightness } }],
});

/** `configAt(n)` differs from the one before in names, order, members and a source's settings. */
export async function startDevices() {
  const [broker, web] = [await mqttDevice(), await httpDevice()];
  const plugins = [{ id: 'plugin', module: save('plugin.mjs', PLUGIN) }];
  function configAt(edit) {
    const virtual = Array.from({ length: 40 + (edit % 3) }, (_, index) =>
      lamp(`virtual-${index}`, 40, index % 10 ? `Lamp ${index}` : `Lamp ${index} take ${edit}`),
    );
    const accessories = [
      lamp('mqtt', { mqtt: { get: 'lamp/level', set: `lamp/set/${edit % 2}` } }),
      lamp('http', { http: { get: web.url, set: `${web.url}?{value}`, interval: '1s' } }),
      lamp('command', { command: { watch: ['sh', '-c', WATCHED] } }),
      ...(edit % 2 ? virtual : virtual.toReversed()),
    ];
    return { mqtt: { url: broker.url }, plugins, accessories };
  }
  return { configAt, outages: [broker.fail, web.fail] };
}
