// MQTT discovery on mosquitto, with the programs that announce. scripts/install-discovery-peers.sh gets them.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { startHome } from '../tools/home-app.js';
import { compareWithJinja2 } from '../tools/jinja2.js';
import { freePort, startMosquitto } from '../tools/mosquitto.js';
import { tempFolder } from '../tools/temp-folder.js';

const root = join(import.meta.dirname, '../..');
const peers = join(root, 'node_modules/.cache/discovery-peers');
const node24 = [join(root, 'scripts/with-node-24.sh'), 'node'];
const tool = (name) => join(root, 'test/tools/discovery', name);

function startPeer([program, ...words], env = {}) {
  const child = spawn(program, words, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => {
      log += text;
    });
  return { logged: (text) => eventually(() => expect(log).toMatch(text)) };
}

/** A broker, and a client that keeps the last message of each topic. */
async function startBroker(listener = []) {
  const broker = await startMosquitto(undefined, listener);
  onTestFinished(() => broker.close());
  const client = await connectAsync(broker.url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const heard = new Map();
  client.on('message', (topic, payload) => heard.set(topic, String(payload)));
  const config = { port: 0, mqtt: { url: broker.url }, mqttDiscovery: {} };
  return { broker, client, heard, config };
}

function templatesIn(messages) {
  const all = [...messages].flatMap(([topic, payload]) =>
    topic.endsWith('/config')
      ? [...payload.matchAll(/_template": ?("(?:[^"\\]|\\.)*")/g)].map(([, text]) =>
          JSON.parse(text),
        )
      : [],
  );
  return [...new Set(all)];
}

function expectLikeJinja2(messages) {
  const { differences, rendered } = compareWithJinja2(templatesIn(messages));
  expect(differences).toEqual([]);
  expect(rendered).toBeGreaterThan(0);
}

const foundBy = async (home) => JSON.parse((await home.run('found', '--json')).stdout)[0].devices;

describe.skipIf(!existsSync(join(peers, 'rtl-433')))('discovery', () => {
  it("serves what rtl_433's script announces, also after all has restarted", async () => {
    const { broker, client, heard, config } = await startBroker();
    await client.subscribeAsync('homeassistant/#');
    const { home, bridge, app } = await startHome(config);
    const script = join(peers, 'rtl-433/usr/share/doc/rtl-433/examples/rtl_433_mqtt_hass.py');
    startPeer(['/usr/bin/python3', script, '--port', String(broker.port)]);
    const reading = { battery_ok: 0, temperature_F: 70.7, humidity: 61, rssi: -9 };
    const transmit = async (sender) => {
      const event = JSON.stringify({ model: 'Acurite-Tower', id: 42, ...reading });
      await sender.publishAsync('rtl_433/attic/events', event);
      for (const [key, value] of Object.entries(reading))
        await sender.publishAsync(`rtl_433/attic/devices/Acurite-Tower/42/${key}`, `${value}`);
    };
    await eventually(async () => {
      await transmit(client);
      expect(await app.read('Acurite-Tower-42.CurrentTemperature')).toBe(21.5);
    });
    await app.shows('Acurite-Tower-42.CurrentRelativeHumidity', 61);
    await app.shows('Acurite-Tower-42.StatusLowBattery', 1);
    expectLikeJinja2(heard);

    // The script retains nothing, and announces again only after ten minutes.
    await bridge.stop();
    await broker.restart();
    await home.start({ env: { HAPSTACK_MDNS: 'off' } });
    expect(await foundBy(home)).toMatchObject([
      { key: 'mqtt-Acurite-Tower-42', state: 'included' },
    ]);
  });

  it('drives the devices of Z-Wave JS UI, on its mock network', async () => {
    const { broker, client, heard, config } = await startBroker();
    await client.subscribeAsync('#');
    const [store, serialPort] = [tempFolder(), await freePort()];
    const mock = startPeer([...node24, tool('zwave-network.cjs'), peers, `${serialPort}`]);
    await mock.logged(/Server listening/);
    const settings = {
      mqtt: {
        name: 'ui',
        host: '127.0.0.1',
        port: broker.port,
        prefix: 'zwave',
        qos: 1,
        retain: true,
      },
      gateway: {
        type: 0,
        payloadType: 0,
        nodeNames: true,
        hassDiscovery: true,
        discoveryPrefix: 'homeassistant',
      },
      zwave: { enabled: true, port: `tcp://127.0.0.1:${serialPort}`, enableStatistics: false },
    };
    writeFileSync(join(store, 'settings.json'), JSON.stringify(settings));
    const env = { STORE_DIR: store, HOST: '127.0.0.1', PORT: `${await freePort()}` };
    startPeer([...node24, join(peers, 'node_modules/.bin/zwave-js-ui')], env);
    const isAnnounced = () =>
      expect(heard.has('homeassistant/cover/Blind/position/config')).toBe(true);
    await vi.waitFor(isAnnounced, { timeout: 60_000 });

    // It retains no announcement, so these come in answer to the bridge's greeting.
    const { app, bridge } = await startHome(config);
    await app.shows('Hall.CurrentTemperature', 21.5);
    await app.shows('Dimmer.Brightness', 51);
    await app.shows('Radiator.TargetTemperature', 19);
    const reported = (topic, value) =>
      eventually(() => expect(JSON.parse(heard.get(`zwave/${topic}`)).value).toBe(value));
    for (const [target, value, topic, expected] of [
      ['Plug.On', true, 'Plug/37/0/currentValue', true],
      ['Dimmer.Brightness', 100, 'Dimmer/38/0/currentValue', 99],
      ['Dimmer.On', false, 'Dimmer/38/0/currentValue', 0],
      ['Door.LockTargetState', 1, 'Door/98/0/currentMode', 255],
      ['Radiator.TargetHeatingCoolingState', 1, 'Radiator/64/0/mode', 1],
      ['Radiator.TargetTemperature', 22.5, 'Radiator/67/0/setpoint/1', 22.5],
      ['Blind.TargetPosition', 100, 'Blind/38/0/currentValue', 99],
    ]) {
      expect(await app.write({ [target]: value })).toBe(0);
      await reported(topic, expected);
    }
    await app.shows('Door.LockCurrentState', 1);
    await app.shows('Blind.CurrentPosition', 100);
    expect(bridge.log).not.toMatch(/Skipping|leaving out/);
    expectLikeJinja2(heard);
  }, 180_000);

  it("understands as much of Zigbee2MQTT's catalog as the docs say", async () => {
    const generator = [tool('zigbee2mqtt-announcements.cjs'), peers];
    const messages = JSON.parse(execFileSync(process.execPath, generator, { maxBuffer: 1 << 28 }));
    const { client, config } = await startBroker(['max_queued_messages 0']);
    for (let at = 0; at < messages.length; at += 500) {
      const some = messages.slice(at, at + 500);
      await Promise.all(some.map((one) => client.publishAsync(...one, { retain: true, qos: 1 })));
    }
    const { home, bridge } = await startHome(config);
    const identifiers = messages.map(([, payload]) => JSON.parse(payload).device.identifiers[0]);
    const total = new Set(identifiers).size;
    const devices = await vi.waitUntil(
      async () => {
        const found = await foundBy(home);
        return found.length >= total && found;
      },
      { timeout: 120_000, interval: 2000 },
    );
    expect(devices.filter(({ state, problems }) => state === 'refused' || problems.length)).toEqual(
      [],
    );
    expect(bridge.log).not.toMatch(/Skipping|leaving out/);

    const { discoveryFormat } = await import(
      '../../apps/bridge/src/sources/mqtt-discovery/format.js'
    );
    const format = discoveryFormat({ config: { prefix: 'homeassistant' } });
    const isShown = ([topic, payload]) => format.read(topic, payload).part.services.length > 0;
    const templates = templatesIn(messages);
    const { refused, differences } = compareWithJinja2(templates);
    expect(differences).toEqual([]);
    const share = (some, all) =>
      `${some.toLocaleString('en')} of ${all.toLocaleString('en')} (${((100 * some) / all).toFixed(1)}%)`;
    const upFront = messages.filter(([, payload]) => !/"entity_category"/.test(payload));
    const page = readFileSync(join(root, 'docs/discovery.md'), 'utf8');
    expect(page.match(/[\d,]+ of [\d,]+ \([\d.]+%\)/g)).toEqual([
      share(devices.filter(({ state }) => state === 'included').length, total),
      share(messages.filter(isShown).length, messages.length),
      share(upFront.filter(isShown).length, upFront.length),
      share(templates.length - refused.length, templates.length),
    ]);
  }, 300_000);
});
