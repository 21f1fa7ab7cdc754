// What a user does with a found device, on the built bridge and mosquitto.
import { expect, it } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { startBroker } from '../tools/discovery/peers.js';
import { NO_RESPONSE, startHome } from '../tools/home-app.js';

const lamp = {
  schema: 'json',
  uniq_id: 'lamp',
  stat_t: 'lamp',
  cmd_t: 'lamp/set',
  sup_clrm: ['hs', 'color_temp'],
  dev: { ids: 'lamp', name: 'Desk Lamp' },
};

async function scene(more = {}) {
  const { broker, client, heard, config } = await startBroker();
  await client.subscribeAsync('lamp/set');
  const retain = (topic, data) =>
    client.publishAsync(topic, data && JSON.stringify(data), { retain: true, qos: 1 });
  await retain('lamp', { state: 'ON', brightness: 51 });
  await retain('homeassistant/light/lamp/config', lamp);
  const started = await startHome({ ...config, ...more });
  return { ...started, broker, config, heard, retain };
}

it('prints it as config, which takes its place when pasted', async () => {
  const { home, bridge, app, broker, heard } = await scene();
  await app.shows('Desk Lamp.Brightness', 20);
  const events = await app.watch('Desk Lamp.Brightness');
  expect((await home.run('found')).stdout).toContain('mqtt-lamp  Desk Lamp');
  const { stdout } = await home.run('found', 'Desk Lamp');
  const entry = stdout.replace('name: Desk Lamp', 'name: Mine');
  home.save(`setupCode: ${SETUP_CODE}
port: 0
mqtt: { url: "${broker.url}" }
mqttDiscovery: {}
accessories:
${entry}`);
  expect((await home.run('check')).status).toBe(0);
  await app.shows('Mine.Brightness', 20);
  expect(await app.write({ 'Mine.Hue': 120, 'Mine.Saturation': 50 })).toBe(0);
  await eventually(() =>
    expect(heard.get('lamp/set')).toBe('{"state":"ON","color":{"h":120,"s":50}}'),
  );
  expect([events.filter((value) => value !== 20), bridge.log.match(/ warn .*/g)]).toEqual([
    [],
    null,
  ]);
});

it('has it take over an accessory of the config, with its aid and iids', async () => {
  const old = { id: 'old', name: 'Old', services: [{ type: 'Lightbulb', id: 'bulb' }] };
  const { home, app, config, retain } = await scene({ accessories: [old] });
  const events = await app.watch('Old.On');
  home.save({ ...config, mqttDiscovery: { devices: { lamp: { id: 'old', name: 'New' } } } });
  await app.shows('New.Brightness', 20);
  await retain('lamp', { state: 'OFF' });
  await eventually(() => expect(events.at(-1)).toBe(0));
});

it('lists it as No Response once it is removed, until it is forgotten', async () => {
  const { home, app, retain } = await scene();
  await app.shows('Desk Lamp.On', true);
  expect((await home.run('forget', 'mqtt-lamp')).status).toBe(1);
  await retain('homeassistant/light/lamp/config', '');
  await app.shows('Desk Lamp.On', NO_RESPONSE);
  expect((await home.run('forget', 'mqtt-lamp')).status).toBe(0);
  await expect(app.read('Desk Lamp.On')).rejects.toThrow();
});

it('names in doctor what was skipped', async () => {
  const { home, bridge, retain } = await scene();
  await retain('homeassistant/switch/odd/config', { stat_t: 'odd' });
  await bridge.logged(/Skipping homeassistant\/switch\/odd\/config: it has no command_topic/);
  expect((await home.run('doctor')).stdout).toMatch(/switch\/odd\/config.*no command_topic/);
});
