import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Lightbulb } from '@hapstack/accessory-model';
import { expect, onTestFinished, test } from 'vitest';
import {
  bridgeHome,
  eventually,
  pairWith,
  runBridge,
  SETUP_CODE,
  startBridge,
} from '../tools/bridge.js';
import { tempFolder } from '../tools/temp-folder.js';

const lamp = (id) => ({
  id,
  services: [{ type: 'Lightbulb', characteristics: { Brightness: 40 } }],
});
const statusOf = async (home) => JSON.parse((await home.run('status', '--json')).stdout);

test('a first start writes a starter config and shows the codes, which stay out of the log', async () => {
  const folder = tempFolder();
  const env = { HOME: folder, XDG_CONFIG_HOME: '', XDG_DATA_HOME: '' };
  const bridge = await startBridge([], env);
  await eventually(() => expect(bridge.stdout).toMatch(/█.*X-HM:\/\/\w{13}/s));
  const [code] = /\d{3}-\d\d-\d{3}/.exec(bridge.stdout);
  const device = await pairWith(bridge, code);
  expect((await device.service(Lightbulb)).name).toBe('Desk Lamp');
  expect(await bridge.stop('SIGINT')).toBe(0);
  expect(bridge.log).toContain(`The config is ${folder}`);
  expect(bridge.log).not.toContain(code);
});

test('pairing and values outlive a stop, and the log says so, as JSON on request', async () => {
  const home = bridgeHome({ accessories: [lamp('desk')] });
  const first = await home.start();
  const light = await (await pairWith(first)).service(Lightbulb);
  await light.write({ Brightness: 75 });
  expect(await first.stop('SIGTERM')).toBe(0);
  expect(await statusOf(home)).toMatchObject({ running: false, servers: [{ paired: true }] });

  const second = await home.start({ flags: ['--log-format', 'json'] });
  expect(await light.characteristics.Brightness.read()).toBe(75);
  await second.stop();
  const messages = second.log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).message);
  expect(messages).toContainEqual(expect.stringContaining('paired with 1 controller'));
  expect(second.stdout).toBe('');
});

test('a saved config takes effect, a broken one is reported, and what is missing can be forgotten', async () => {
  const home = bridgeHome({ accessories: [lamp('desk')] });
  const bridge = await home.start();
  const device = await pairWith(bridge);
  const names = async () =>
    (await device.database({ refresh: true })).accessories.slice(1).map(({ name }) => name);

  writeFileSync(`${home.configFile}~`, JSON.stringify({ accessories: [lamp('hall')] }));
  renameSync(`${home.configFile}~`, home.configFile);
  await bridge.logged('hap-bridge forget desk');
  expect((await names()).sort()).toEqual(['desk', 'hall']);

  home.save('accessories:\n  - id: hall\n    services: [Lightbolb]\n');
  bridge.child.kill('SIGHUP');
  await bridge.logged(/not reloaded.*config\.yaml:3:16.*Lightbulb/s);
  const { stdout } = await home.run('status');
  expect(stdout).toMatch(
    /not in effect.*Paired with 1.*Connections: 1.*desk \(desk\): it is no longer/s,
  );

  expect(await home.run('forget', 'hall')).toMatchObject({ status: 1 });
  expect(await home.run('forget', '--all')).toMatchObject({ status: 0 });
  expect(await names()).toEqual(['hall']);
});

test('a stopped bridge forgets too', async () => {
  const home = bridgeHome({ accessories: [lamp('desk'), lamp('hall')] });
  const first = await home.start();
  await pairWith(first);
  await first.stop('SIGKILL');
  home.save({ accessories: [lamp('hall')] });
  expect((await home.run('forget', 'desk')).stdout).toContain('Forgot desk');
  await (await home.start()).logged('with 1 accessory');
});

test('a taken port or a bad config gets one message, and nothing is stored', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  onTestFinished(() => void holder.close());
  const home = bridgeHome({ listen: '127.0.0.1', port: holder.address().port, accessories: [] });
  expect(await home.run('start')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^.*already in use.*\n$/),
  });

  home.save({ setupCode: '123-45-678', accessories: [] });
  const refused = await home.run('start');
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('setupCode') });
  expect(refused.stderr).not.toMatch(/^\s+at /m);
  expect((await statusOf(home)).servers).toEqual([]);
});

test('init writes a config that passes check, and never overwrites one', async () => {
  const home = bridgeHome();
  expect(await home.run('init')).toMatchObject({ status: 0 });
  expect(await home.run('check')).toMatchObject({ status: 0, stderr: '' });
  home.save({ accessories: [] });
  expect(await home.run('init')).toMatchObject({ status: 1 });
  expect(readFileSync(home.configFile, 'utf8')).toContain(SETUP_CODE);
  expect(existsSync(home.dataDir)).toBe(false);

  const json = join(home.folder, 'bridge.json');
  await runBridge(['init', '--config', json]);
  expect(JSON.parse(readFileSync(json, 'utf8')).accessories[0].id).toBe('desk-lamp');
});

test('wrong usage exits with 2', async () => {
  expect(await runBridge(['stat'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('start'),
  });
});
