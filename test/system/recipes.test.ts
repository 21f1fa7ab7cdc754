// Runs each config of docs/recipes.md against a simulated device. Only what the page tells its
// reader to put in is changed: addresses, and times.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import mqtt from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { describePicture } from '../tools/camera/decoder.js';
import { startRtspCamera } from '../tools/camera/rtsp-camera.mjs';
import { NO_RESPONSE, openHomeApp, startHome } from '../tools/home-app.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { connectAs } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const page = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
const printed = new Map(
  [...page.matchAll(/^## (.+?)\n.*?```yaml\n(.*?)```/gms)].map(([, title, yaml]) => [title, yaml]),
);

async function run(title, own = {}) {
  let yaml = printed.get(title);
  for (const [example, value] of Object.entries(own)) yaml = yaml.replaceAll(example, value);
  const started = await startHome(`setupCode: ${SETUP_CODE}\n${yaml}`);
  onTestFinished(() => expect(started.bridge.log).not.toMatch(/the device sent|failed/));
  return started;
}

/** `obey` gets each message that the bridge publishes. */
async function onBroker(title, { own, obey = () => {} } = {}) {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const client = await mqtt.connectAsync(broker.url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const say = (topic, text, retain = false) => client.publishAsync(topic, text, { qos: 1, retain });
  const heard = [];
  client.on('message', (topic, payload) => {
    if (payload.length > 0) heard.push(String(payload));
    obey(topic, String(payload), (...reply) => client.publish(...reply));
  });
  await client.subscribeAsync(['cmnd/#', '+/set', '+/command']);
  const started = await run(title, { 'mqtt://192.168.1.10:1883': broker.url, ...own });
  await started.bridge.logged(/Connected to/);
  const hears = (...payloads) => eventually(() => expect(heard).toEqual(payloads));
  /** Says it until it shows, since the bridge's subscription may still be on its way. */
  const tells = (topic, text, target, value) =>
    eventually(async () => {
      await say(topic, text);
      expect(await started.app.read(target)).toBe(value);
    });
  return { ...started, say, hears, tells };
}

/** Answers each command on RESULT, and POWER on its own topic too. An empty one only asks. */
function tasmota(state) {
  return (topic, payload, reply) => {
    const [, name, command] = topic.split('/');
    if (payload) state[command] = payload;
    reply(
      `stat/${name}/RESULT`,
      JSON.stringify(command === 'STATE' ? state : { [command]: state[command] }),
    );
    if (command === 'POWER') reply(`stat/${name}/POWER`, state.POWER);
  };
}

/** Gives its address. `methods` answer calls of /rpc/METHOD. */
async function shelly(methods) {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://shelly');
    response.end(
      JSON.stringify(methods[pathname.slice(5)](Object.fromEntries(searchParams)) ?? {}),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

const trials = {
  async 'Plug (Tasmota)'(title) {
    const { app, say, hears } = await onBroker(title, { obey: tasmota({ POWER: 'ON' }) });
    await app.shows('Plug.On', true);
    await app.write({ 'Plug.On': false });
    await hears('OFF');
    await say('tele/tasmota_A1B2C3/LWT', 'Offline');
    await app.shows('Plug.On', NO_RESPONSE);
  },

  async 'Colour lamp (Tasmota)'(title) {
    const { app, hears } = await onBroker(title, {
      obey: tasmota({ POWER: 'ON', HSBColor: '30,80,60' }),
    });
    await app.shows('Lamp.Saturation', 80);
    await app.write({ 'Lamp.Hue': 200, 'Lamp.Saturation': 50, 'Lamp.Brightness': 10 });
    await app.write({ 'Lamp.Brightness': 20 });
    await hears('200,50,10', '200,50,20');
  },

  async 'Switch (Shelly)'(title) {
    let output = true;
    const address = await shelly({
      'Switch.GetStatus': () => ({ id: 0, output }),
      'Switch.Set': ({ on }) => {
        output = JSON.parse(on);
      },
    });
    const { app } = await run(title, { '192.168.1.20': address });
    await app.shows('Relay.On', true);
    await app.write({ 'Relay.On': false });
    expect(output).toBe(false);
  },

  async 'Garage door (Shelly)'(title) {
    let [presses, isClosed] = [0, true];
    const address = await shelly({
      'Input.GetStatus': () => ({ id: 0, state: isClosed }),
      'Switch.Set': () => {
        presses++;
        isClosed = !isClosed;
      },
    });
    const { app } = await run(title, { '192.168.1.20': address, '15s': '3s' });
    await app.shows('Garage.CurrentDoorState', 1);
    const states = await app.watch('Garage.CurrentDoorState');
    for (const target of [1, 0])
      expect(await app.write({ 'Garage.TargetDoorState': target })).toBe(0);
    await eventually(() => expect(states).toEqual([2, 0]));
    isClosed = true;
    await app.shows('Garage.TargetDoorState', 1);
    expect(presses).toBe(1);
  },

  async 'Blind (MQTT)'(title) {
    const { app, hears } = await onBroker(title, { own: { '25s': '4s' } });
    await app.write({ 'Blind.TargetPosition': 75 });
    await hears('DOWN', 'STOP');
    await app.shows('Blind.PositionState', 2);
    const position = await app.read('Blind.CurrentPosition');
    expect(position).toBeLessThanOrEqual(75);
    expect(await app.read('Blind.TargetPosition')).toBe(position);
  },

  async 'Sprinkler (Tasmota)'(title) {
    const { app, home, bridge, hears } = await onBroker(title, { obey: tasmota({ POWER: 'OFF' }) });
    await app.shows('Sprinkler.InUse', 0);
    await app.write({ 'Sprinkler.SetDuration': 3, 'Sprinkler.Active': 1 });
    expect(await app.read('Sprinkler.InUse')).toBe(1);
    await bridge.stop();
    const again = await openHomeApp(
      await home.start({ env: { HAPSTACK_MDNS: 'off' } }),
      app.identity,
    );
    await hears('ON', 'OFF');
    await again.shows('Sprinkler.InUse', 0);
  },

  async 'Washing machine (Tasmota)'(title) {
    const { app, tells } = await onBroker(title, { own: { '6m': '1s' } });
    const draws = (Power, shown) =>
      tells(
        'tele/tasmota_A1B2C3/SENSOR',
        JSON.stringify({ ENERGY: { Power } }),
        'Washing Machine.OccupancyDetected',
        shown,
      );
    expect(await app.read('Washing Machine.OccupancyDetected')).toBe(0);
    await draws(1800, 1);
    await draws(2, 0);
  },

  async 'Dummy switch (No device)'(title) {
    const { app } = await run(title, { '5s': '300ms' });
    const states = await app.watch('Timer.On');
    await app.write({ 'Timer.On': true });
    await eventually(() => expect(states.map(Boolean)).toEqual([false]));
  },

  async 'Switch (MQTT)'(title) {
    const { app, hears, tells } = await onBroker(title);
    await app.write({ 'Switch.On': true });
    await hears('ON');
    await tells('switch/state', 'OFF', 'Switch.On', false);
  },

  async 'Lock (MQTT)'(title) {
    const { app, hears } = await onBroker(title);
    await app.shows('Lock.LockTargetState', 1);
    await app.write({ 'Lock.LockTargetState': 0 });
    await hears('UNLOCK');
    await app.shows('Lock.LockCurrentState', 0);
  },

  async 'Temperature sensor (MQTT)'(title) {
    const { app, home, tells } = await onBroker(title);
    expect(await app.read('Garden.CurrentTemperature')).toBe(NO_RESPONSE);
    const { stdout } = await home.run('doctor');
    expect(stdout).toMatch(
      /Garden is unknown.*"temperature_C" of the topic garden\/sensor.*remember/s,
    );
    await tells('garden/sensor', '{"temperature_C":-4.5}', 'Garden.CurrentTemperature', -4.5);
  },

  async 'Motion sensor (MQTT)'(title) {
    const { app, tells } = await onBroker(title, { own: { '30s': '1s' } });
    await tells('hall/motion', 'ON', 'Hall.MotionDetected', true);
    await app.shows('Hall.MotionDetected', false);
  },

  async 'Contact sensor (MQTT)'(title) {
    const { app, home, bridge, tells } = await onBroker(title);
    await tells('window/contact', 'closed', 'Window.ContactSensorState', 0);
    await bridge.stop();
    const again = await openHomeApp(
      await home.start({ env: { HAPSTACK_MDNS: 'off' } }),
      app.identity,
    );
    await again.shows('Window.ContactSensorState', 0);
  },

  async 'Camera (RTSP)'(title) {
    const clip = `${tempFolder()}/clip.mp4`;
    execFileSync('ffmpeg', [
      ...'-v error -f lavfi -i testsrc2=s=320x180:r=15 -t 1 -bf 0 -g 5'.split(' '),
      clip,
    ]);
    const camera = await startRtspCamera(clip, { password: 'secret' });
    onTestFinished(camera.close);
    const { app, bridge } = await run(title, { 'rtsp://192.168.1.30:554/stream': camera.url });
    const client = await connectAs(bridge.port, app.identity);
    const { aid } = (await client.accessories()).at(-1);
    const wanted = { aid, 'resource-type': 'image', 'image-width': 320, 'image-height': 180 };
    const { body } = await client.request('POST', '/resource', wanted);
    expect(await describePicture(body)).toBe('mjpeg 320x180');
  },

  async 'Temperature sensor (Command)'(title) {
    const { app } = await run(title, { './read-sensor': 'echo', attic: '21.5' });
    await app.shows('Thermometer.CurrentTemperature', 21.5);
  },

  async 'Button (Webhook)'(title) {
    const { app, bridge } = await run(title, { 8582: '0' });
    await bridge.logged(/Taking pushes/);
    const presses = await app.watch('Button.ProgrammableSwitchEvent');
    const [, port] = /Taking pushes on port (\d+)/.exec(bridge.log);
    await fetch(`http://127.0.0.1:${port}/ring?secret=a-long-random-secret`);
    await eventually(() => expect(presses).toEqual([0]));
  },
};

it.for([...printed.keys()])('%s', (title) => trials[title](title));
