import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE, openHomeApp, single } from '../tools/home-app.js';
import { listedIds, startPlugins } from '../tools/plugins.js';
import { findIds } from '../tools/raw-client.mjs';
import { decodeTlv } from '../tools/raw-pairing.mjs';
import { connectAs } from '../tools/served.js';

const workshop = (more = {}) => ({ plugins: [{ id: 'shop', module: './workshop.mjs', ...more }] });

async function startWorkshop(more, files) {
  const started = await startPlugins(workshop(more), files);
  await started.app.shows('Panel.On', false);
  const accessories = await started.client.accessories();
  return { ...started, id: (type) => findIds(accessories, type)[0] };
}

const pidOf = ({ sources }) => Number(/process (\d+)/.exec(sources[0].detail)[1]);

test('handlers get writes and answer them, and events go to the others', async () => {
  const { app, bridge, client, id } = await startWorkshop();
  const own = await app.watch('Lamp.Brightness');
  const others = await (await openHomeApp(bridge, app.identity)).watch('Lamp.Brightness');

  const scene = { 'Lamp.On': true, 'Panel.Identify': true, 'Lamp.Brightness': 20 };
  expect(await app.write(scene)).toBe(0);
  await bridge.logged(`lamp {"On":true,"Brightness":20} by ${app.identity.id}`);
  await eventually(() => expect(others).toEqual([20]));
  expect(await app.write({ 'Lamp.Brightness': 13 })).toBe(-70403);
  expect(await app.write({ 'Lamp.Brightness': 14 })).toBe(NO_RESPONSE);
  await bridge.logged('Brightness: the handler failed: "the dimmer has hung up"');
  expect(await app.write({ 'Lamp.Brightness': 101 })).toBe(-70410);
  expect(await app.read('Lamp.Brightness')).toBe(20);
  expect(await app.write({ 'Lamp.Brightness': 1 })).toBe(0);
  await eventually(() => expect([own, others]).toEqual([[5], [20, 5]]));

  const presses = await app.watch('Door.ProgrammableSwitchEvent');
  for (const _ of [1, 2]) await app.write({ 'Door.Identify': true });
  await eventually(() => expect(presses).toEqual([0, 0]));

  const doubler = id('5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101');
  const value = Buffer.of(1, 2, 0x90, 0x01).toString('base64');
  const [response] = (await client.write([{ ...doubler, value, r: true }])).json.characteristics;
  expect(Buffer.from(response.value, 'base64')).toEqual(Buffer.of(1, 2, 0x20, 0x03));
  expect((await client.read([doubler])).json.characteristics[0].value).toBe('');

  // Adaptive lighting names the iids that the bridge has chosen.
  const [{ value: supported }] = (await client.read([id('144')])).json.characteristics;
  const named = decodeTlv(Buffer.from(supported, 'base64')).filter(([type]) => type === 1);
  expect(named.map(([, entry]) => entry[2])).toEqual([id('8').iid, id('CE').iid]);

  const picture = ({ aid }) =>
    client.request('POST', '/resource', {
      aid,
      'resource-type': 'image',
      'image-width': 640,
      'image-height': 480,
    });
  expect(String((await picture(id('1E'))).body)).toBe('picture of 640');
  expect((await picture(doubler)).json.status).toBe(-70409);

  expect(await app.write({ 'Door.LockTargetState': 0 })).toBe(-70410);
  await client.request('PUT', '/prepare', { ttl: 30_000, pid: 5 });
  expect((await client.write([{ ...id('1E'), value: 0 }], 5)).status).toBe(204);
  expect(await app.read('Door.LockCurrentState')).toBe(0);
  client.close();
  await bridge.logged(/door timed true.*the caller has left/s);
  expect(bridge.log).not.toContain('Restarting');
});

test('readings and availability follow the device, and a restart sends no default', async () => {
  const { app, bridge, home, put, status } = await startWorkshop();
  expect(await app.read('Probe.CurrentTemperature')).toBe(NO_RESPONSE);
  await app.shows('Meter.CurrentRelativeHumidity', 55);
  const temperatures = await app.watch('Probe.CurrentTemperature');
  const humidities = await app.watch('Meter.CurrentRelativeHumidity');
  put('temperature', '21.5');
  put('humidity', '60');
  await app.shows('Probe.CurrentTemperature', 21.5);
  await app.shows('Meter.CurrentRelativeHumidity', 60);
  await eventually(() => expect([temperatures, humidities]).toEqual([[21.5], [60]]));

  rmSync(join(home.folder, 'temperature'));
  await app.shows('Probe.CurrentTemperature', NO_RESPONSE);
  const before = await status();
  expect(before.unavailable).toEqual([
    { id: 'plugin:shop/probe', name: 'Probe', reason: 'the probe is unplugged', missing: false },
  ]);
  put('humidity', '0');
  process.kill(pidOf(before));
  await bridge.logged('start 2');
  await eventually(() => expect(humidities).toEqual([60, 0]));
  put('temperature', '22');
  await eventually(() => expect(temperatures).toEqual([21.5, 22]));
  expect((await status()).sources).toMatchObject([
    { name: 'plugin:shop', state: 'up', detail: expect.stringMatching(/after 1 restart$/) },
  ]);
});

test('services and accessories come and go while it runs, and keep their ids', async () => {
  const { app, client, status } = await startWorkshop();
  const first = await listedIds(client);
  const events = await app.watch('Panel.On');
  const other = await openHomeApp({ port: (await status()).servers[0].port }, app.identity);
  expect(await other.write({ 'Panel.On': true })).toBe(0);
  await app.shows('Panel.RotationSpeed', 30);
  await app.shows('Extra.MotionDetected', true);
  expect(await app.read('Panel.On')).toBe(true);
  const grown = await listedIds(client);
  expect(grown).toEqual(expect.arrayContaining(first));

  expect(await other.write({ 'Panel.On': false })).toBe(0);
  await eventually(async () => expect(findIds(await client.accessories(), '29')).toEqual([]));
  await app.shows('Extra.MotionDetected', NO_RESPONSE);
  await eventually(() => expect(events.map(Boolean)).toEqual([true, false]));

  expect(await app.write({ 'Panel.On': true })).toBe(0);
  await app.shows('Extra.MotionDetected', true);
  await eventually(async () => expect(await listedIds(client)).toEqual(grown));
});

test('stored values and ids outlast a reload and a restart of the bridge', async () => {
  const env = { TOKEN: { file: 'token' } };
  const { app, bridge, client, home, status } = await startWorkshop({ env }, { token: 'hunter22' });
  await bridge.logged('options {}, token ');
  expect(bridge.log).not.toContain('hunter22');
  const ids = await listedIds(client);
  expect(await app.write({ 'Lamp.Brightness': 70 })).toBe(0);

  const before = await status();
  home.save({ ...workshop({ env }), name: 'Renamed' });
  await app.shows('Renamed.Name', 'Renamed');
  expect(pidOf(await status())).toBe(pidOf(before));

  home.save(workshop({ options: { television: true } }));
  await bridge.logged(/options {"television":true}.*start 2/s);
  await app.shows('Lamp.Brightness', 70);
  await bridge.logged('Television is listening');
  expect(() => process.kill(pidOf(before), 0)).toThrow('ESRCH');
  expect((await status()).servers[0].configNumber).toBe(before.servers[0].configNumber);

  home.save({ accessories: [] });
  await app.shows('Lamp.Brightness', NO_RESPONSE);
  expect(await bridge.stop()).toBe(0);
  home.save(workshop());
  const again = await home.start({ env: { HAPSTACK_MDNS: 'off' } });
  await again.logged('start 3');
  await (await openHomeApp(again, app.identity)).shows('Lamp.Brightness', 70);
  expect(await listedIds(await connectAs(again.port, app.identity))).toEqual(ids);
});

test('a plugin takes over an accessory of the config by its UUID', async () => {
  const id = '7a1f0c52-3b0e-4c57-9d1b-52a0e6c1f001';
  const plugin = `import { Accessory, Switch } from '@hapstack/accessory-model';
    export default ({ bridge }) =>
      bridge.addAccessory(new Accessory({ id: '${id}', name: 'Old' })).addService(Switch, { On: true });`;
  const { app, client, home } = await startPlugins(
    { accessories: [single(id, 'Switch', { On: false }, { name: 'Old' })] },
    { 'heir.mjs': plugin },
  );
  const ids = await listedIds(client);
  home.save({ plugins: [{ id: 'heir', module: './heir.mjs' }] });
  await app.shows('Old.On', true);
  expect(await listedIds(client)).toEqual(ids);
});

test('a plugin is found as a package, a folder or CommonJS, and what is none is named', async () => {
  const body = (name) =>
    `({ bridge }) => bridge.addAccessory(new hap.Accessory({ id: 'a', name: '${name}' })).addService(hap.Switch, { On: true })`;
  const esm = (name) =>
    `import * as hap from '@hapstack/accessory-model';\nexport default ${body(name)};`;
  const manifest = (name) =>
    JSON.stringify({ name, type: 'module', exports: { import: './lib/main.js' } });
  const modules = [
    ...['@acme/package', './folder', './old.cjs'],
    ...['absent', './absent.mjs', './constant.mjs', './typo.mjs'],
  ];
  const { app, bridge } = await startPlugins(
    { plugins: modules.map((module, at) => ({ id: `p${at}`, module })) },
    {
      'node_modules/@acme/package/package.json': manifest('@acme/package'),
      'node_modules/@acme/package/lib/main.js': esm('Package'),
      'node_modules/@hapstack/accessory-model/index.js': 'throw new Error("its own copy");',
      'folder/package.json': manifest('folder'),
      'folder/lib/main.js': esm('Folder'),
      'old.cjs': `const hap = require('@hapstack/accessory-model');\nmodule.exports = ${body('Old')};`,
      'constant.mjs': 'export default 5;',
      'typo.mjs': '\nexport default () => {{;\n)',
    },
  );
  for (const name of ['Package', 'Folder', 'Old']) await app.shows(`${name}.On`, true);
  await bridge.logged(/p3.*the package absent is not installed\. Run "npm install"/);
  await bridge.logged(/p4.*there is no module at .*absent\.mjs/);
  await bridge.logged(/p5.*the default export of .*constant\.mjs is not a function/);
  await bridge.logged(/p6.*SyntaxError.*typo\.mjs:3/);
});
