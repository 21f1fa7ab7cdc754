import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE } from '../tools/home-app.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { startPlugins } from '../tools/plugins.js';

const PLUG = `import { Accessory, Switch } from '@hapstack/accessory-model';
  export default async ({ bridge, mqtt, options, logger }) => {
    logger.info(options);
    const plug = new Accessory({ id: 'plug', name: 'Plug' });
    const { On } = plug.addService(Switch).characteristics;
    On.setUnknown().onSet((on) => mqtt.publish('plug/set', on ? 'ON' : 'OFF', { qos: 1 }));
    await mqtt.publish('plug/hello', 'here', { retain: true });
    await mqtt.subscribe('plug/+/state', ({ payload }) => On.update(payload === 'ON'));
    await mqtt.onConnection((connected) => plug.setAvailable(connected));
    bridge.addAccessory(plug);
  };`;
const plugins = [{ id: 'plug', module: './plug.mjs', options: { password: 'open-sesame' } }];

test("a plugin uses the bridge's broker, also across an outage", async () => {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const { app, bridge } = await startPlugins(
    { mqtt: { url: broker.url }, plugins },
    { 'plug.mjs': PLUG },
  );
  const device = await connectAsync(broker.url, { reconnectPeriod: 100 });
  onTestFinished(() => device.endAsync(true));
  const heard = [];
  device.on('error', () => {}).on('message', (_, payload) => heard.push(String(payload)));
  await device.subscribeAsync(['plug/set', 'plug/hello']);

  await app.shows('Plug.On', NO_RESPONSE);
  await device.publishAsync('plug/1/state', 'ON', { retain: true });
  await app.shows('Plug.On', true);
  expect(await app.write({ 'Plug.On': false })).toBe(0);
  await eventually(() => expect(heard).toEqual(['here', 'OFF']));

  await broker.kill();
  await app.shows('Plug.On', NO_RESPONSE);
  await broker.restart();
  await device.publishAsync('plug/2/state', 'ON', { retain: true, qos: 1 });
  await app.shows('Plug.On', true);
  expect(bridge.log).toContain("{ password: '***' }");
  expect(bridge.log).not.toContain('Restarting');
});

test('a plugin that needs a broker is told that the config has none', async () => {
  const { bridge } = await startPlugins({ plugins }, { 'plug.mjs': PLUG });
  await bridge.logged(/Restarting in 1 s: the plugin threw Error: the config names no MQTT broker/);
});
