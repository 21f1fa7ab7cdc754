// Real plugins on real Homebridge, and then on us from the same folder.
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { streamServices, Viewer } from '../tools/camera/viewer.mjs';
import {
  allUp,
  canRun,
  dummyTimer,
  expectSameDatabases,
  freePort,
  installation,
  moveIn,
  pairAll,
  startHomebridge,
} from '../tools/homebridge/home.js';
import { startKasaPlug } from '../tools/homebridge/kasa-plug.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { findIds } from '../tools/raw-client.mjs';

const HOST = '127.0.0.1';
const KEY = '0123456789abcdef';

const blocksFor = (major, { hooks, broker }) => ({
  'homebridge-dummy': dummyTimer(major),
  'homebridge-http-webhooks': {
    platform: 'HttpWebHooks',
    webhook_port: String(hooks),
    cache_directory: './webhooks',
    sensors: [{ id: 'door', name: 'Door', type: 'contact' }],
    lights: [{ id: 'lamp', name: 'Lamp' }],
    thermostats: [{ id: 'heat', name: 'Heat' }],
    garagedooropeners: [{ id: 'garage', name: 'Garage' }],
  },
  'homebridge-camera-ffmpeg': {
    platform: 'Camera-ffmpeg',
    videoProcessor: 'ffmpeg',
    cameras: [
      {
        name: 'Porch',
        motion: true,
        doorbell: true,
        switches: true,
        videoConfig: {
          source: '-re -f lavfi -i testsrc=size=320x240:rate=15',
          stillImageSource: '-f lavfi -i testsrc',
        },
      },
    ],
  },
  'homebridge-samsung-tizen': {
    platform: 'SamsungTizen',
    devices: [
      {
        name: 'Telly',
        ip: HOST,
        mac: '0E:00:00:00:00:0A',
        inputs: [{ name: 'HDMI', type: 'command', value: 'KEY_HDMI' }],
      },
    ],
  },
  'homebridge-weather-plus': {
    platform: 'WeatherPlus',
    stations: [{ service: 'tempest', nameNow: 'Weather', compatibility: 'both', forecast: [] }],
  },
  'homebridge-eveatmo': {
    platform: 'eveatmo',
    name: 'Netatmo',
    mockapi: 'eveatmo',
    weatherstation: true,
    airquality: true,
    auth: {},
  },
  'homebridge-tuya': {
    platform: 'TuyaLan',
    devices: [
      { type: 'SimpleLight', name: 'Tuya Lamp', id: 'lamp0123456789', key: KEY, fake: true },
      { type: 'Outlet', name: 'Tuya Plug', id: 'plug0123456789', key: KEY, ip: HOST },
    ],
  },
  'homebridge-create-ceiling-fan': {
    platform: 'HomebridgeCreateCeilingFan',
    name: 'Fans',
    devices: [{ id: 'fan0123456789', key: KEY, name: 'Ceiling Fan', ip: HOST }],
  },
  'homebridge-mqtt-unifi-protect': {
    platform: 'MqttUnifiProtectPlatform',
    alarmName: 'Alarm',
    mqttHost: HOST,
    mqttPort: broker,
    devices: [{ name: 'Window', mac: '0e000000000b', type: 'contact', armAway: true }],
  },
  'homebridge-poolcontroller-api': {
    platform: 'HomebridgePoolControllerAPI',
    host: HOST,
    pollinterval: 1,
  },
  'homebridge-tplink-smarthome': {
    platform: 'TplinkSmarthome',
    name: 'Kasa',
    broadcast: HOST,
    devices: [{ host: HOST }],
  },
  'homebridge-xiaomi-home': {
    platform: 'XiaomiHome',
    devices: [{ name: 'Xiaomi Lamp', ip: HOST, token: KEY + KEY, model: 'yeelink.light.bslamp2' }],
  },
});

test.skipIf(!canRun('homebridge-tuya')).for([1, 2])(
  'real plugins have the same database as on Homebridge %i, and work',
  { timeout: 180_000 },
  async (major) => {
    const [broker, plug, hooks] = [await startMosquitto(), await startKasaPlug(), await freePort()];
    onTestFinished(() => broker.close());
    // The Tuya plugin crashes Homebridge 2 itself.
    const plugins = Object.entries(blocksFor(major, { hooks, broker: broker.port })).filter(
      ([name]) => major === 1 || name !== 'homebridge-tuya',
    );
    const storage = installation(
      major,
      plugins.map(([name]) => name),
    );
    const having = (key) => plugins.flatMap(([, block]) => (block[key] ? block : []));
    const old = await startHomebridge(
      storage,
      { platforms: having('platform'), accessories: having('accessory') },
      2,
    );
    const paired = await pairAll(old);
    // The last to come are the Xiaomi lamp, and a humidity with which the pool plugin shows an outage.
    await eventually(() => expect(old.log).toContain('Adding new accessory: Xiaomi Lamp'));
    await eventually(async () => {
      paired.Attic.accessories = await paired.Attic.client.accessories();
      expect(findIds(paired.Attic.accessories, '34')).toHaveLength(1);
    });
    expect(paired.Attic.accessories).toHaveLength(major === 1 ? 26 : 25);
    await old.stop();

    const { home, bridge, report } = await moveIn(storage);
    expect(report.match(/ will run\./g)).toHaveLength(plugins.length);
    await allUp(home);
    const { app, client } = (await expectSameDatabases(home, paired)).Attic;

    const timer = await app.watch('Timer.On');
    expect(await app.write({ 'Timer.On': true })).toBe(0);
    await eventually(() => expect(timer.map(Boolean).at(-1)).toBe(false));

    const door = await app.watch('Door.ContactSensorState');
    await fetch(`http://${HOST}:${hooks}/?accessoryId=door&state=true`);
    await fetch(`http://${HOST}:${hooks}/?accessoryId=door&state=false`);
    await eventually(() => expect(door.at(-1)).toBe(1));

    await eventually(async () => expect(await app.write({ 'Kasa Plug.On': true })).toBe(0));
    await eventually(() => expect(plug.relay_state).toBe(1));

    expect(await app.write({ 'Alarm.SecuritySystemTargetState': 1 })).toBe(0);
    await app.shows('Alarm.SecuritySystemCurrentState', 1);
    expect(await app.read('eveatmo Outdoor.CurrentTemperature')).toBe(
      temperatureIn(paired.Attic.accessories, 'eveatmo Outdoor'),
    );
    await app.shows('Spa Heater.TargetRelativeHumidity', -70402);

    const [stream] = await streamServices(client, 'Porch');
    const { aid } = stream['118'];
    const size = { 'image-width': 320, 'image-height': 240 };
    const picture = await client.request('POST', '/resource', {
      aid,
      'resource-type': 'image',
      ...size,
    });
    expect(picture.body.toString('hex', 0, 2)).toBe('ffd8');
    const viewer = await Viewer.open(client, stream);
    onTestFinished(() => viewer.close());
    expect([await viewer.setUp(), await viewer.start()]).toEqual(['success', 0]);
    await eventually(() => expect(viewer.video.packets.length).toBeGreaterThan(10));
    expect(bridge.log).not.toContain('Restarting');
  },
);

function temperatureIn(accessories, name) {
  const valuesOf = ({ services }) => services.flatMap(({ characteristics }) => characteristics);
  const all = accessories.map(valuesOf).find((one) => one.some(({ value }) => value === name));
  return all.find(({ type }) => type === '11').value;
}
