import * as model from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished, vi } from 'vitest';
import { hapctl } from '../tools/hapctl.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { tempFolder } from '../tools/temp-folder.js';

const login = { username: 'hapctl', password: 'p@ss/w0rd' };
const brightness = 'hapctl/my-home/desk-lamp/lightbulb/brightness';
const press = 'hapctl/my-home/button/stateless-programmable-switch/programmable-switch-event';
const availability = 'hapctl/my-home/availability';

async function setUp() {
  const bridge = new model.Bridge({ id: 'home', name: 'Mirrored Home' });
  const add = (name) => bridge.addAccessory(new model.Accessory({ id: name, name }));
  const lamp = add('Desk Lamp');
  const light = lamp.addService(model.Lightbulb, { Brightness: 40 }).characteristics;
  const button = add('Button').addService(model.StatelessProgrammableSwitch).characteristics;
  const options = { dataDir: tempFolder(), advertise: false, eventInterval: 0 };
  const serveOn = async (port) => {
    const server = await serve(bridge, { ...options, port });
    onTestFinished(() => server.close());
    return server;
  };
  const server = await serveOn(0);
  const broker = await startMosquitto(login);
  onTestFinished(() => broker.close());
  const env = { HAPCTL_MQTT_USERNAME: login.username, HAPCTL_MQTT_PASSWORD: login.password };
  const user = hapctl(tempFolder(), env);
  const { port, setupCode } = server;
  await user.json('pair', `127.0.0.1:${port}`, '--code', setupCode, '--as', 'My Home');
  return { add, light, button, server, again: () => serveOn(port), broker, user };
}

/** Another client of the broker, which hears everything. */
async function listener(broker) {
  const client = await connectAsync(broker.url, { ...login, reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const heard = [];
  client.on('error', () => {});
  client.on('message', (topic, payload) => heard.push([topic, String(payload)]));
  await client.subscribeAsync('hapctl/#');
  const on = (topic) => heard.filter(([it]) => it === topic).map(([, payload]) => payload);
  return {
    on,
    send: (topic, text, retain = false) => client.publishAsync(topic, text, { retain, qos: 1 }),
    hears: (topic, expected) =>
      vi.waitFor(() => expect(on(topic).at(-1)).toEqual(expected), 30_000),
  };
}

it('publishes values and presses, and takes writes that are not retained', async () => {
  const { light, button, broker, user } = await setUp();
  const early = await listener(broker);
  await early.send(`${brightness}/set`, '99', true);
  const mirror = user.start('mqtt', broker.url, '--verbose');
  await early.hears(brightness, '40');
  await early.hears('hapctl/my-home/desk-lamp/accessory-information/name', 'Desk Lamp');
  await mirror.says('stderr', 'ignored the retained message');

  await early.send(`${brightness}/set`, '150');
  await early.hears(`${brightness}/error`, expect.stringContaining('0 to 100%'));
  await early.send(`${brightness}/set`, '25%');
  await early.hears(brightness, '25');
  expect(light.Brightness.value).toBe(25);
  button.ProgrammableSwitchEvent.update(0).update(0);
  await vi.waitFor(() => expect(early.on(press)).toEqual(['0', '0']), 30_000);
  expect(early.on(brightness)).toEqual(['40', '25']);

  const late = await listener(broker);
  await late.hears(availability, 'online');
  await late.hears(brightness, '25');
  light.Brightness.update(26);
  await late.hears(brightness, '26');
  expect(late.on(press)).toEqual([]);

  const { status, stdout, stderr } = await mirror.stop('SIGTERM');
  expect([status, stdout, stderr.includes(login.password)]).toEqual([0, '', false]);
  await late.hears('hapctl/status', 'offline');
  await late.hears(availability, 'offline');
});

it('lives through outages at both ends, drops stale writes, and leaves a will', async () => {
  const { add, light, server, again, broker, user } = await setUp();
  const mirror = user.start('mqtt', broker.url, '--timeout', '3');
  await (await listener(broker)).hears(brightness, '40');

  await broker.kill();
  light.Brightness.update(41);
  await broker.restart();
  const client = await listener(broker);
  await client.hears(brightness, '41');
  await client.hears('hapctl/status', 'online');

  await server.close();
  await client.hears(availability, 'offline');
  await client.send(`${brightness}/set`, '1');
  await client.hears(`${brightness}/error`, expect.any(String));
  add('Fan').addService(model.Switch, { On: true });
  await again();
  await client.hears(availability, 'online');
  await client.hears('hapctl/my-home/fan/switch/on', 'true');
  expect(light.Brightness.value).toBe(41);

  await mirror.stop('SIGKILL');
  await client.hears('hapctl/status', 'offline');
});

it('fails on a wrong login without showing it', async () => {
  const { broker, user } = await setUp();
  const url = broker.url.replace('//', '//hapctl:mistyped@');
  const { status, stderr } = await hapctl(user.dataDir).run('mqtt', url);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Not authorized')]);
  expect(stderr).not.toContain('mistyped');
});

it('follows devices that are paired, renamed and unpaired while it runs', async () => {
  const { broker, user } = await setUp();
  user.start('mqtt', broker.url);
  const client = await listener(broker);
  await client.hears(brightness, '40');

  const plug = new model.Accessory({ id: 'plug', name: 'Plug' });
  const { On } = plug.addService(model.Switch).characteristics;
  const server = await serve(plug, { dataDir: tempFolder(), advertise: false, port: 0 });
  onTestFinished(() => server.close());
  await user.json('pair', `127.0.0.1:${server.port}`, '--code', server.setupCode, '--as', 'late');
  await client.hears('hapctl/late/plug/switch/on', 'false');
  await user.json('rename', 'late', 'hall');
  await client.hears('hapctl/hall/plug/switch/on', 'false');
  await client.hears('hapctl/late/plug/switch/on', '');
  await client.send('hapctl/hall/plug/switch/on/set', 'on');
  await vi.waitFor(() => expect(On.value).toBe(true), 30_000);
  await user.json('unpair', 'hall');
  await client.hears('hapctl/hall/availability', '');
});

it('sends only the newest value of a fade, and another command along with it', async () => {
  const { light, broker, user } = await setUp();
  const taken = [];
  let release: () => void;
  light.Brightness.onSet((value) => {
    taken.push(value);
    return taken.length === 1
      ? new Promise((resolve) => {
          release = resolve;
        })
      : undefined;
  });
  user.start('mqtt', broker.url, '--timeout', '30');
  const client = await listener(broker);
  await client.hears(brightness, '40');

  for (let level = 1; level <= 100; level++) void client.send(`${brightness}/set`, String(level));
  await client.send('hapctl/my-home/desk-lamp/lightbulb/on/set', 'on');
  // Its answer shows that all before it has arrived.
  await client.send(`${brightness}/set`, 'nonsense');
  await client.hears(`${brightness}/error`, expect.stringContaining('nonsense'));
  await vi.waitFor(() => release(), 30_000);
  await client.hears(brightness, '100');
  expect([taken, light.On.value]).toEqual([[1, 100], true]);
});
