import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE, openHomeApp, startHome } from '../tools/home-app.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { connectAs } from '../tools/served.js';

async function setUp() {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const client = await connectAsync(broker.url, { reconnectPeriod: 0 });
  client.on('error', () => {});
  onTestFinished(() => client.endAsync(true));
  const publish = (topic, payload, retain = false) =>
    client.publishAsync(topic, typeof payload === 'string' ? payload : JSON.stringify(payload), {
      retain,
      qos: 1,
    });
  let devices = 0;

  /** Announces a device that answers `STATE` and `STATUS 10`, and notes every other command. */
  async function tasmota(name, settings, state = {}, sensors = {}) {
    const mac = `A4CF12AB000${++devices}`;
    const topic = (prefix, word) =>
      settings.ft ? `home/${mac.slice(-6)}/${prefix}/${word}` : `${prefix}/${name}/${word}`;
    const commands = [];
    client.on('message', (heard, payload) => {
      if (!heard.startsWith(topic('cmnd', ''))) return;
      const command = `${heard.split('/').at(-1)} ${payload}`.trim();
      if (command === 'STATE')
        void publish(topic('stat', settings.so?.[4] ? 'STATE' : 'RESULT'), state);
      else if (command === 'STATUS 10')
        void publish(topic('stat', 'STATUS10'), { StatusSNS: sensors });
      else commands.push(command);
    });
    await client.subscribeAsync(topic('cmnd', '+'));
    const config = {
      dn: name,
      fn: ['Tasmota', null],
      hn: `${name}-1234`,
      mac,
      md: 'Generic',
      sw: '14.3.0(tasmota)',
      t: name,
      ft: '%prefix%/%topic%/',
      tp: ['cmnd', 'stat', 'tele'],
      onln: 'Online',
      ofln: 'Offline',
      state: ['OFF', 'ON', 'TOGGLE', 'HOLD'],
      rl: [0, 0],
      swc: [-1, -1],
      swn: [null, null],
      btn: [0, 0],
      so: {},
      lk: 1,
      lt_st: 0,
      ty: 0,
      if: 0,
      sho: [],
      sht: [],
      ver: 1,
      ...settings,
    };
    const announce = (change = {}) =>
      publish(`tasmota/discovery/${mac}/config`, { ...config, ...change }, true);
    await publish(topic('tele', 'LWT'), 'Online', true);
    await publish(`tasmota/discovery/${mac}/sensors`, { sn: sensors, ver: 1 }, true);
    await announce();
    return {
      mac,
      state,
      announce,
      say: (prefix, word, payload) => publish(topic(prefix, word), payload, word === 'LWT'),
      /** Waits for exactly these commands since the last call. */
      async gets(...expected) {
        await eventually(() => expect(commands.toSorted()).toEqual(expected));
        commands.length = 0;
      },
    };
  }
  const start = (section = {}) => startHome({ mqtt: { url: broker.url }, tasmota: section });
  return { broker, publish, tasmota, start };
}

it('finds relays, lights and a fan, asks for their state, and drives them', async () => {
  const { tasmota, start } = await setUp();
  const plug = await tasmota(
    'Plug',
    { rl: [1], state: ['AUS', 'AN', 'UM', 'HALT'] },
    { POWER: 'AN' },
    { ENERGY: { Power: [5, 7.5], Voltage: 230 } },
  );
  const pair = await tasmota(
    'Pair',
    { rl: [0, 1], ft: 'home/%id%/%prefix%', so: { 4: 1 } },
    { POWER2: 'OFF' },
  );
  const bulb = await tasmota(
    'Bulb',
    { rl: [2], lt_st: 5 },
    { POWER: 'ON', Dimmer: 40, HSBColor: '120,80,40', CT: 300 },
  );
  const fan = await tasmota('Fan', { rl: [2, 1, 1, 1], if: 1 }, { POWER1: 'OFF', FanSpeed: 0 });
  const { app, bridge } = await start();

  await app.shows('Plug.On', true);
  const client = await connectAs(bridge.port, app.identity);
  await eventually(async () => {
    const all = (await client.accessories())
      .flatMap(({ services }) => services)
      .flatMap(({ characteristics }) => characteristics);
    expect(all.find(({ type }) => type.startsWith('E863F10D'))?.value).toBe(12.5);
  });
  expect(await app.write({ 'Plug.On': false })).toBe(0);
  await plug.gets('Power1 AUS');
  await plug.say('tele', 'LWT', 'Offline');
  await app.shows('Plug.On', NO_RESPONSE);
  await plug.say('tele', 'LWT', 'Online');
  await app.shows('Plug.On', true);

  await app.shows('Pair.On', false);
  await pair.say('stat', 'POWER2', 'ON');
  await pair.say('stat', 'POWER', { POWER2: 'ON' });
  await app.shows('Pair.On', true);

  await app.shows('Bulb.Hue', 120);
  await app.shows('Bulb.ColorTemperature', 300);
  await bulb.say('tele', 'STATE', { Dimmer: 70 });
  await app.shows('Bulb.Brightness', 70);
  await app.write({ 'Bulb.Hue': 200, 'Bulb.Saturation': 50, 'Bulb.Brightness': 10 });
  await bulb.gets('Dimmer 10', 'HsbColor1 200', 'HsbColor2 50');
  await app.write({ 'Bulb.On': false, 'Bulb.Brightness': 90 });
  await bulb.gets('Power1 OFF');

  await app.shows('Fan.Active', 0);
  await app.write({ 'Fan.Active': 1 });
  await fan.gets('FanSpeed 1');
  await app.write({ 'Fan.Active': 1, 'Fan.RotationSpeed': 100 });
  await fan.gets('FanSpeed 3');
  await app.write({ 'Fan.Active': 0, 'Fan.RotationSpeed': 50 });
  await fan.gets('FanSpeed 0');
  expect(bridge.log).not.toMatch(/warn.*(sent|leaving out|Skipping)/);
});

it('finds shutters, sensors, buttons and switches', async () => {
  const { tasmota, start } = await setUp();
  const Shutter1 = { Position: 30, Direction: 0, Target: 30, Tilt: 0 };
  const blind = await tasmota(
    'Blind',
    { rl: [3, 3], sho: [1], sht: [[-45, 45, 20]] },
    {},
    { Shutter1 },
  );
  const readings = {
    ESP32: { Temperature: 120 },
    AM2301: { Temperature: 68, Humidity: 40 },
    Door: 'OFF',
    TempUnit: 'F',
  };
  const hall = await tasmota('Hall', { btn: [1], swc: [15], swn: ['Door'] }, {}, readings);
  const { app } = await start();

  await app.shows('Blind.CurrentPosition', 70);
  await app.write({ 'Blind.TargetPosition': 100, 'Blind.TargetHorizontalTiltAngle': 90 });
  await blind.gets('ShutterPosition1 0', 'ShutterTilt1 45');
  await blind.say('stat', 'RESULT', { Shutter1: { Position: 20, Direction: -1, Target: 0 } });
  await app.shows('Blind.PositionState', 1);
  await app.write({ 'Blind.HoldPosition': true });
  await blind.gets('ShutterStop1');
  await blind.say('stat', 'RESULT', { Shutter1: { Position: 10, Direction: 0, Target: 0 } });
  await app.shows('Blind.TargetPosition', 90);

  await app.shows('Hall.CurrentTemperature', 20);
  await app.shows('Hall.ContactSensorState', 1);
  await hall.say('tele', 'SENSOR', { AM2301: { Temperature: null, Humidity: 55 } });
  await app.shows('Hall.CurrentRelativeHumidity', 55);
  expect(await app.read('Hall.CurrentTemperature')).toBe(NO_RESPONSE);
  const presses = await app.watch('Hall.ProgrammableSwitchEvent');
  for (const Action of ['SINGLE', 'TRIPLE', 'DOUBLE', 'HOLD'])
    await hall.say('stat', 'RESULT', { Button1: { Action } });
  await hall.say('stat', 'RESULT', { Door: { Action: 'ON' } });
  await app.shows('Hall.ContactSensorState', 0);
  await eventually(() => expect(presses).toEqual([0, 1, 2]));
});

it('keeps a device through a rename, a restart and a broker that forgot it, and skips bad ones', async () => {
  const { broker, publish, tasmota, start } = await setUp();
  const plug = await tasmota('Plug', { rl: [1] }, { POWER: 'ON' });
  await tasmota('Other', { rl: [1] });
  await publish('tasmota/discovery/0000000000AA/config', '{"t":"#","ft":"%topic%"}', true);
  await publish('tasmota/discovery/0000000000BB/config', '{"rl":', true);
  const { app, bridge, home } = await start({
    exclude: ['Other'],
    devices: { [plug.mac]: { type: 'light' } },
  });
  await app.shows('Plug.On', true);
  await bridge.logged(/0000000000AA\/config: its topic holds a wildcard/);
  await bridge.logged(/0000000000BB\/config: it is not a JSON object/);
  expect((await home.run('found', 'Plug')).stdout).toMatch(
    /type: Lightbulb[\s\S]*cmnd\/Plug\/Power1/,
  );
  await expect(app.read('Other.On')).rejects.toThrow();

  const events = await app.watch('Plug.On');
  await plug.announce({ dn: 'Kettle' });
  await app.shows('Kettle.On', true);
  await plug.say('stat', 'RESULT', { POWER: 'OFF' });
  await eventually(() => expect(events.map(Boolean)).toContain(false));

  await bridge.stop();
  await broker.restart();
  const again = await openHomeApp(
    await home.start({ env: { HAPSTACK_MDNS: 'off' } }),
    app.identity,
  );
  const device = await connectAsync(broker.url);
  onTestFinished(() => device.endAsync(true));
  await device.publishAsync('tele/Plug/STATE', '{"POWER":"ON"}', { retain: true });
  await again.shows('Kettle.On', true);
});

it('drives split lights, separate channels, Tuya dimmers and lights that dim without switching', async () => {
  const { tasmota, start } = await setUp();
  const lit = { POWER1: 'ON', POWER2: 'OFF', Dimmer1: 40, Dimmer2: 70, CT: 300 };
  const split = await tasmota('Split', { rl: [2, 2], lt_st: 5, lk: 0 }, lit);
  const channel = await tasmota('Pwm', { rl: [1, 2], lt_st: 1, so: { 68: 1 } }, { Channel2: 15 });
  const tuya = await tasmota('Tuya', { rl: [2], lt_st: 1, ty: 1 }, { POWER: 'ON', Dimmer: 5 });
  const apart = await tasmota('Apart', { rl: [2], lt_st: 1, so: { 20: 1 } }, { POWER: 'OFF' });
  const { app, home } = await start();

  await app.shows('Split.Brightness', 40);
  await app.shows('Pwm.Brightness', 15);
  await app.shows('Tuya.Brightness', 5);
  await app.shows('Apart.On', false);
  for (const name of ['Split', 'Pwm', 'Tuya', 'Apart'])
    await app.write({ [`${name}.Brightness`]: 20 });
  await split.gets('Dimmer1 20');
  await channel.gets('Channel2 20');
  await tuya.gets('Dimmer3 20');
  await apart.gets('Dimmer 20', 'Power1 ON');
  await app.write({ 'Apart.On': false, 'Apart.Brightness': 50 });
  await apart.gets('Power1 OFF');
  expect((await home.run('found', 'Split')).stdout).toMatch(/Split Colour.*Split White.*Dimmer2/s);
});

it('follows the unit of each report, and keeps the readings of a sleeper across a restart', async () => {
  const { publish, tasmota, start } = await setUp();
  const readings = { BME280: { Temperature: 68 }, BH1750: { Illuminance: 7 }, TempUnit: 'F' };
  const shed = await tasmota('Shed', { dslp: 1 }, {}, readings);
  const { app, bridge, home } = await start();
  await app.shows('Shed.CurrentTemperature', 20);
  await app.shows('Shed.CurrentAmbientLightLevel', 7);
  await shed.say('tele', 'SENSOR', { BME280: { Temperature: 22 }, TempUnit: 'C' });
  await app.shows('Shed.CurrentTemperature', 22);

  await bridge.stop();
  for (const key of Object.keys(readings)) delete readings[key];
  await publish('tele/Shed/LWT', 'Offline', true);
  const again = await openHomeApp(
    await home.start({ env: { HAPSTACK_MDNS: 'off' } }),
    app.identity,
  );
  await again.shows('Shed.CurrentTemperature', 22);
});

it('skips a topic for which the broker would hang up', async () => {
  const { tasmota, start } = await setUp();
  await tasmota('Plug', { rl: [1] }, { POWER: 'ON' });
  const shared = await tasmota('Shared', { rl: [1] });
  const deep = await tasmota('Deep', { rl: [1] });
  await shared.announce({ ft: '$share/' });
  await deep.announce({ t: '/'.repeat(199), ft: '%topic%%topic%' });
  const { app, bridge } = await start();
  for (const { mac } of [shared, deep]) await bridge.logged(`${mac}/config: its topic is not one`);
  await app.shows('Plug.On', true);
});
