import { once } from 'node:events';
import { createServer } from 'node:http';
import mqtt from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { selfSigned } from '../tools/certificate.js';
import { NO_RESPONSE, single, startHome } from '../tools/home-app.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { tempFolder } from '../tools/temp-folder.js';

const lamp = single(
  'lamp',
  'Lightbulb',
  {
    On: { mqtt: { get: 'lamp/on', set: 'lamp/on/set', qos: 1 } },
    Brightness: { value: 40, mqtt: { get: 'lamp/level', set: 'lamp/level/set' } },
  },
  { availability: { mqtt: 'lamp/status' } },
);
const button = single('button', 'StatelessProgrammableSwitch', {
  ProgrammableSwitchEvent: { mqtt: { get: 'button', map: { tap: 0, hold: 2 } } },
});

async function brokerForTest(...settings) {
  const broker = await startMosquitto(...settings);
  onTestFinished(() => broker.close());
  return broker;
}

async function deviceOn({ url }) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const heard = [];
  client.on('message', (topic, payload) => heard.push(`${topic} ${payload}`));
  await client.subscribeAsync('lamp/+/set');
  const say = (topic, text, retain = false) => client.publishAsync(topic, text, { qos: 1, retain });
  return { heard, say };
}

it('passes values both ways, and keeps the last good one', async () => {
  const broker = await brokerForTest();
  const device = await deviceOn(broker);
  await device.say('lamp/level', '70', true);
  await device.say('button', 'hold', true);
  const accessories = [lamp, button];
  const { app, bridge, home } = await startHome({ mqtt: { url: broker.url }, accessories });
  await app.shows('lamp.Brightness', 70);

  expect(await app.write({ 'lamp.On': true, 'lamp.Brightness': 25 })).toBe(0);
  await eventually(() => expect(device.heard).toEqual(['lamp/on/set true', 'lamp/level/set 25']));

  const levels = await app.watch('lamp.Brightness');
  const presses = await app.watch('button.ProgrammableSwitchEvent');
  for (const text of ['25', 'dim', '', 'NaN', '9'.repeat(2 << 20), '30'])
    await device.say('lamp/level', text);
  await device.say('lamp/on', 'OFF');
  await device.say('button', 'tap');
  await device.say('button', 'tap');
  await eventually(() => expect(presses).toEqual([0, 0]));
  expect(levels).toEqual([30]);
  expect(await app.read('lamp.On')).toBe(false);
  expect(bridge.log.match(/makes no sense/g)).toHaveLength(1);
  expect(bridge.log).toMatch(/A message of \d+ bytes is ignored on "lamp\/level"/);

  await device.say('lamp/status', 'Offline');
  await app.shows('lamp.Brightness', NO_RESPONSE);
  await device.say('lamp/status', 'Online');
  await app.shows('lamp.Brightness', 30);

  const fan = single('fan', 'Fan', { RotationSpeed: { mqtt: { get: 'lamp/level' } } });
  home.save({ mqtt: { url: broker.url }, accessories: [...accessories, fan] });
  await app.shows('fan.RotationSpeed', 30);
  expect(levels).toEqual([30]);
  expect(presses).toEqual([0, 0]);
  expect(await bridge.stop()).toBe(0);
});

it('gives a newcomer the retained value, though a later message lacked it', async () => {
  const broker = await brokerForTest();
  const device = await deviceOn(broker);
  await device.say('air', '{"t":20,"rh":50}', true);
  const config = (...accessories) => ({ mqtt: { url: broker.url }, accessories });
  const from = (field) => ({ mqtt: { get: 'air', field } });
  const warm = single('warm', 'TemperatureSensor', { CurrentTemperature: from('t') });
  const damp = single('damp', 'HumiditySensor', { CurrentRelativeHumidity: from('rh') });
  const { app, home } = await startHome(config(warm));
  await app.shows('warm.CurrentTemperature', 20);
  await device.say('air', '{"t":21}');
  await app.shows('warm.CurrentTemperature', 21);
  home.save(config(warm, damp));
  await app.shows('damp.CurrentRelativeHumidity', 50);
  expect(await app.read('warm.CurrentTemperature')).toBe(21);
});

it('keeps what a device said once through reloads of its accessory and of the broker', async () => {
  const broker = await brokerForTest();
  const device = await deviceOn(broker);
  const config = (name, clientId, get = 'air') => ({
    mqtt: { url: broker.url, clientId },
    accessories: [
      single(
        'air',
        'HumiditySensor',
        { CurrentRelativeHumidity: { mqtt: { get, field: 'rh' } } },
        { name },
      ),
    ],
  });
  const { app, home } = await startHome(config('Hall', 'one'));
  await eventually(async () => {
    await device.say('air', '{"rh":50}');
    expect(await app.read('Hall.CurrentRelativeHumidity')).toBe(50);
  });
  await device.say('air', '{"t":21}');
  home.save(config('Study', 'one'));
  await app.shows('Study.CurrentRelativeHumidity', 50);
  home.save(config('Attic', 'two'));
  await app.shows('Attic.CurrentRelativeHumidity', 50);
  home.save(config('Cellar', 'two', 'other/air'));
  await app.shows('Cellar.CurrentRelativeHumidity', NO_RESPONSE);
});

it('fails while the broker is down, from the start too, and saves no command up', async () => {
  const broker = await brokerForTest();
  await broker.kill();
  const { app } = await startHome({ mqtt: { url: broker.url }, accessories: [lamp] });
  for (const level of [50, 60]) {
    await app.shows('lamp.Brightness', NO_RESPONSE);
    expect(await app.write({ 'lamp.On': true, 'lamp.Brightness': 1 })).toBe(NO_RESPONSE);
    await broker.restart();
    const device = await deviceOn(broker);
    await device.say('lamp/level', String(level), true);
    await app.shows('lamp.Brightness', level);
    expect(await app.write({ 'lamp.Brightness': 99 })).toBe(0);
    await eventually(() => expect(device.heard).toEqual(['lamp/level/set 99']));
    await broker.kill();
  }
});

it('checks the certificate and signs in, and logs no password', async () => {
  const { cert, key } = selfSigned();
  const login = { username: 'bridge', password: 'open sesame' };
  const tls = [`certfile ${cert}`, `keyfile ${key}`, `cafile ${cert}`, 'require_certificate true'];
  const url = (await brokerForTest(login, tls)).url.replace('mqtt', 'mqtts');
  const config = (rest) => ({ mqtt: { url, ...login, cert, key, ...rest }, accessories: [lamp] });
  const { app, bridge, home } = await startHome(config({}));
  await bridge.logged(/self.signed certificate/);
  home.save(config({ ca: cert, password: 'open barley' }));
  await bridge.logged(/Not authorized/);
  expect(await app.read('lamp.Brightness')).toBe(NO_RESPONSE);
  home.save(config({ ca: cert }));
  await app.shows('lamp.Brightness', 40);
  expect(await app.write({ 'lamp.On': true })).toBe(0);
  expect(bridge.log).not.toMatch(/sesame|barley/);
});

it('connects over a WebSocket', async () => {
  // Mosquitto does not start with a WebSocket listener alone.
  const broker = await brokerForTest(undefined, [
    'protocol websockets',
    'socket_domain ipv4',
    `listener 0 ${tempFolder()}/socket`,
  ]);
  const url = broker.url.replace('mqtt', 'ws');
  await (await deviceOn({ url })).say('lamp/level', '70', true);
  const { app } = await startHome({ mqtt: { url }, accessories: [lamp] });
  await app.shows('lamp.Brightness', 70);
});

it('shares one connection with Zigbee2MQTT, and hears a topic of both once', async () => {
  const broker = await brokerForTest();
  const device = await deviceOn(broker);
  const remote = single('remote', 'StatelessProgrammableSwitch', {
    ProgrammableSwitchEvent: { mqtt: { get: 'zigbee2mqtt/remote', map: { tap: 0, hold: 2 } } },
  });
  const config = { mqtt: { url: broker.url }, zigbee2mqtt: {}, accessories: [lamp, remote] };
  const { app, bridge } = await startHome(config);
  await app.shows('lamp.Brightness', 40);
  const presses = await app.watch('remote.ProgrammableSwitchEvent');
  for (const word of ['tap', 'hold']) await device.say('zigbee2mqtt/remote', word);
  await eventually(() => expect(presses).toEqual([0, 2]));
  expect(bridge.log.match(/Connected to mqtt:/g)).toHaveLength(1);
});

it('reads over MQTT while it writes over HTTP', async () => {
  const broker = await brokerForTest();
  const device = await deviceOn(broker);
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  await device.say('relay', 'on', true);
  const set = `http://127.0.0.1:${server.address().port}/relay/0?turn={value}`;
  const On = { mqtt: { get: 'relay' }, http: { set, map: { on: true, off: false } } };
  const accessories = [single('relay', 'Switch', { On })];
  const { app } = await startHome({ mqtt: { url: broker.url }, accessories });
  await app.shows('relay.On', true);
  expect(await app.write({ 'relay.On': false })).toBe(0);
  expect(requests).toEqual(['/relay/0?turn=off']);
  await device.say('relay', 'on');
  await app.shows('relay.On', true);
});

it("fails only a camera's sensor while the broker is down", async () => {
  const broker = await brokerForTest();
  const MotionDetected = { value: false, mqtt: { get: 'motion' } };
  const camera = { source: 'test-pattern' };
  const accessories = [single('porch', 'MotionSensor', { MotionDetected }, { camera })];
  const { app } = await startHome({ mqtt: { url: broker.url }, accessories });
  await app.shows('porch.MotionDetected', false);
  await broker.kill();
  await app.shows('porch.MotionDetected', NO_RESPONSE);
  expect(await app.read('porch.StreamingStatus')).toBeTypeOf('string');
  await broker.restart();
  await app.shows('porch.MotionDetected', false);
});
