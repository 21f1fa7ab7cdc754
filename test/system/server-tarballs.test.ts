import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { findIds, RawClient } from '../tools/raw-client.mjs';
import { connectAs } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const root = join(import.meta.dirname, '../..');
const run = promisify(execFile);

const program = `
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const dimmer = { set: (percent: number) => console.log(percent) };

const lamp = new Accessory({ id: 'desk-lamp', name: 'Desk Lamp' });
const light = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
light.characteristics.Brightness.clamp(5, 100).onSet((percent) => dimmer.set(percent));
light.characteristics.On.update(true);
const server = await serve(lamp, { dataDir: './state' });
console.log(server.setupCode, server.port);
server.once('disconnected', () => server.close());
`;

/**
 * Unpacks the tarballs of a package and of its siblings into `project`. Other dependencies are
 * linked from the checkout, because this test has no network.
 */
async function install(project, name, installed = new Set()) {
  if (installed.has(name)) return;
  installed.add(name);
  const source = join(root, 'packages', name.replace('@hapstack/', ''));
  const target = join(project, 'node_modules', name);
  mkdirSync(target, { recursive: true });
  const pack = ['pack', '--json', '--ignore-scripts', '--offline', '--pack-destination', project];
  const [{ filename }] = JSON.parse((await run('npm', pack, { cwd: source })).stdout);
  await run('tar', ['-xzf', join(project, filename), '-C', target, '--strip-components=1']);

  const { dependencies = {} } = JSON.parse(readFileSync(join(target, 'package.json'), 'utf8'));
  for (const dependency of Object.keys(dependencies)) {
    if (dependency.startsWith('@hapstack/')) await install(project, dependency, installed);
    else link(source, target, dependency);
  }
}

function link(from, to, name) {
  const path = join(to, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(realpathSync(join(from, 'node_modules', name)), path);
}

test('the first example compiles strictly and runs from tarballs, and a wrong type does not', async () => {
  const project = tempFolder();
  await install(project, '@hapstack/accessory-server');
  link(root, project, '@types/node');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  function compile(file, text) {
    writeFileSync(join(project, file), text);
    return run(join(root, 'node_modules/.bin/tsc'), [...flags, file], { cwd: project });
  }
  await compile('lamp.mts', program).catch(({ stdout }) => expect.unreachable(stdout));
  await expect(compile('wrong.mts', program.replace('(true)', "('on')"))).rejects.toMatchObject({
    stdout: expect.stringMatching(
      /^wrong\.mts\(10,\d+\): error TS2345: Argument of type 'string'.*\n$/,
    ),
  });

  const env = { ...process.env, HAPSTACK_MDNS: 'off' };
  const child = spawn(process.execPath, ['lamp.mjs'], { cwd: project, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const nextLine = async () => String(await once(child.stdout, 'data')).trim();
  const [code, port] = (await nextLine()).split(' ');
  const client = await connectAs(Number(port), await RawClient.pair(Number(port), code));
  const [brightness] = findIds(await client.accessories(), '8');
  const [dimmed] = await Promise.all([nextLine(), client.write([{ ...brightness, value: 1 }])]);
  expect(dimmed).toBe('5');
  client.close();
  expect(await once(child, 'exit')).toEqual([0, null]);
}, 120_000);
