import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE, openHomeApp, single } from '../tools/home-app.js';
import { listedIds, startPlugins } from '../tools/plugins.js';
import { findIds } from '../tools/raw-client.mjs';
import { connectAs } from '../tools/served.js';

const faulty = (id, more = {}) => ({ id, module: './faulty.mjs', env: { LAMP: id }, ...more });

async function startLamps(plugins) {
  const accessories = [single('Virtual', 'Switch', { On: true })];
  const started = await startPlugins({ accessories, plugins });
  for (const { id } of plugins) await started.app.shows(`${id}.Brightness`, 40);
  const has = (file) => existsSync(join(started.home.folder, file));
  return { ...started, spins: (id) => eventually(() => expect(has(`${id}.spinning`)).toBe(true)) };
}

const TOO_LARGE = /used more than 160 MiB of memory \(memoryLimit\)/;
const FAULTS = [
  ['throw', {}, /threw Error: the fuse has blown \(.*faulty\.mjs:\d+/],
  ['reject', {}, /left a rejection unhandled: Error: nobody waits for this/],
  ['exit', {}, /exited with status 3/],
  ['spin', { hangTimeout: '3s' }, /did not respond for 3 s \(hangTimeout\)/],
  ['leakObjects', { memoryLimit: 160 }, TOO_LARGE],
  ['leakBuffers', { memoryLimit: 160 }, TOO_LARGE],
  ['babble', {}, /sent what the bridge refuses/],
];

test('after each kind of failure a plugin is restarted, with its ids and values', async () => {
  const plugins = FAULTS.map(([id, limits]) => faulty(id, limits));
  const { app: first, bridge, client, put } = await startLamps(plugins);
  const ids = await listedIds(client);
  const suffer = async ([id, , reason]) => {
    const app = await openHomeApp(bridge, first.identity);
    const target = `${id}.Brightness`;
    expect(await app.write({ [target]: 70 })).toBe(0);
    put(`${id}.fault`, `running ${id}`);
    await app.shows(target, NO_RESPONSE);
    put(`${id}.fault`, '');
    await bridge.logged(new RegExp(`${id}] Restarting in 1 s: the plugin ${reason.source}`));
    expect(await app.read('Virtual.On')).toBe(true);
    await app.shows(target, 70);
    expect(await app.write({ [target]: 80 })).toBe(0);
  };
  await Promise.all(FAULTS.map(suffer));
  expect(await listedIds(client)).toEqual(ids);
});

test('while one plugin spins and another crashes in a loop, the rest is answered', async () => {
  const plugins = [faulty('Spinner', { hangTimeout: '1h' }), faulty('Crasher'), faulty('Well')];
  const { app, bridge, put, spins } = await startLamps(plugins);
  put('Spinner.fault', 'running spin');
  put('Crasher.fault', 'running throw');
  await spins('Spinner');
  for (let turn = 0; !bridge.log.includes('Restarting in 4 s'); turn++) {
    expect(await app.write({ 'Well.Brightness': turn % 100 })).toBe(0);
    expect(await app.read('Well.Brightness')).toBe(turn % 100);
    expect(await app.read('Virtual.On')).toBe(true);
    expect(await app.read('Spinner.Brightness')).toBe(40);
  }
  expect(bridge.log.match(/\S+ Restarting in \d+ s/g)).toEqual(
    [1, 2, 4].map((seconds) => `[plugin:Crasher] Restarting in ${seconds} s`),
  );
});

test('a write that a plugin dies of is answered', async () => {
  const { app, put } = await startLamps([faulty('Sick')]);
  put('Sick.fault', 'identifying exit');
  expect(await app.write({ 'Sick.Identify': true })).toBe(NO_RESPONSE);
});

test('plugins that fail as the bridge starts keep all that they had listed, and recover', async () => {
  const faults = { Loads: 'loading throw', Builds: 'building throw', Spins: 'building spin' };
  const names = Object.keys(faults);
  const first = await startLamps(
    names.map((id) => faulty(id, id === 'Spins' ? { hangTimeout: '3s' } : {})),
  );
  const { home, put, status } = first;
  const ids = await listedIds(first.client);
  const { configNumber } = (await status()).servers[0];
  await first.bridge.stop();

  for (const id of names) put(`${id}.fault`, faults[id]);
  const bridge = await home.start({ env: { HAPSTACK_MDNS: 'off' } });
  const client = await connectAs(bridge.port, first.app.identity);
  const app = await openHomeApp(bridge, first.app.identity);
  expect(await listedIds(client)).toEqual(ids);
  for (const id of names) {
    await bridge.logged(`[plugin:${id}] Restarting in 1 s`);
    expect(await app.read(`${id}.Brightness`)).toBe(NO_RESPONSE);
    expect(await app.write({ [`${id}.Brightness`]: 1 })).toBe(NO_RESPONSE);
  }
  expect(await app.read('Virtual.On')).toBe(true);
  expect(await listedIds(client)).toEqual(ids);
  expect((await status()).sources).toMatchObject([
    { name: 'plugin:Loads', state: 'down', detail: expect.stringContaining('failed to load') },
    { name: 'plugin:Builds', state: 'down', detail: expect.stringContaining('fuse has blown') },
    { name: 'plugin:Spins', state: 'down', detail: expect.stringContaining('did not respond') },
  ]);

  for (const id of names) put(`${id}.fault`, '');
  for (const id of names) await app.shows(`${id}.Brightness`, 40);
  expect((await status()).servers[0].configNumber).toBe(configNumber);
});

/** An orphan that nobody has collected counts as gone. */
function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

test('the last words of a plugin are heard, though a request is sent after it has gone', async () => {
  // It holds the bridge still, and sends no heartbeat that would be read ahead of the request.
  const plugin = `import { existsSync, writeFileSync } from 'node:fs';
    import { Accessory, Switch } from '@hapstack/accessory-model';
    export default ({ bridge, logger }) => {
      const lamp = bridge.addAccessory(new Accessory({ id: 'a', name: 'Lamp' }));
      lamp.addService(Switch);
      lamp.every(20, () => {
        if (!existsSync('begin')) return;
        process.kill(process.ppid, 'SIGSTOP');
        writeFileSync('pid', String(process.pid));
        while (!existsSync('end'));
        logger.info('goodbye');
        process.exit();
      });
    };`;
  const { app, bridge, client, home, put } = await startPlugins(
    { plugins: [{ id: 'last', module: './last.mjs' }] },
    { 'last.mjs': plugin, pid: '' },
  );
  onTestFinished(() => void bridge.child.kill('SIGCONT'));
  await app.shows('Lamp.On', false);
  const [on] = findIds(await client.accessories(), '25');
  const pid = () => readFileSync(join(home.folder, 'pid'), 'utf8');
  put('begin', '');
  await eventually(() => expect(pid()).not.toBe(''));
  const answer = client.write([{ ...on, value: true }]);
  rmSync(join(home.folder, 'begin'));
  put('end', '');
  await eventually(() => expect(isRunning(pid())).toBe(false));
  bridge.child.kill('SIGCONT');
  expect((await answer).json.characteristics[0].status).toBe(NO_RESPONSE);
  await bridge.logged('Restarting in 1 s');
  expect(bridge.log).toContain('goodbye');
});

test.for(['SIGTERM', 'SIGKILL'])('no process outlives a bridge that gets %s', async (signal) => {
  const more = { options: { helper: true }, hangTimeout: '1h' };
  const { bridge, home, put, spins } = await startLamps([
    faulty('Idle', more),
    faulty('Busy', more),
  ]);
  put('Busy.fault', 'running spin');
  await spins('Busy');
  const pids = ['Idle', 'Busy'].flatMap((id) =>
    JSON.parse(readFileSync(join(home.folder, `${id}.pids`), 'utf8')),
  );
  expect(pids.filter(isRunning)).toHaveLength(4);
  expect(await bridge.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
  await eventually(() => expect(pids.filter(isRunning)).toEqual([]));
});
