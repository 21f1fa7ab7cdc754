// MQTT discovery on mosquitto, with Z-Wave JS UI and with all that Zigbee2MQTT can announce.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { eventually } from '../tools/bridge.js';
import {
  expectLikeJinja2,
  foundBy,
  node24,
  peers,
  root,
  startBroker,
  startPeer,
  templatesIn,
  tool,
} from '../tools/discovery/peers.js';
import { startHome } from '../tools/home-app.js';
import { compareWithJinja2 } from '../tools/jinja2.js';
import { freePort } from '../tools/mosquitto.js';
import { tempFolder } from '../tools/temp-folder.js';

describe.skipIf(!existsSync(join(peers, 'node_modules')))('discovery', () => {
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
    const all = JSON.parse(execFileSync(process.execPath, generator, { maxBuffer: 1 << 28 }));
    // One definition puts a + into its topic, on which a broker hangs up.
    const messages = all.filter(([topic]) => !/[+#]/.test(topic));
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
      { timeout: 60_000, interval: 2000 },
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
