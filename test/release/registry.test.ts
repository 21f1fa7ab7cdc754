// The last commit, from a fresh clone to a registry on loopback and from there to a user.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../tools/temp-folder.js';
import { emptyProject, expectProgramsToWork, ROOT, run, start } from './installed.js';

const ADDRESS = '127.0.0.1:14873';
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Holds the `@hapstack` scope alone. Gives the `.npmrc` that sends that scope to it. */
async function startVerdaccio() {
  const folder = tempFolder();
  const packages = { '@hapstack/*': { access: '$all', publish: '$all' } };
  const config = { storage: './storage', listen: ADDRESS, web: { enable: false }, packages };
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  // Verdaccio needs a later Node than ours.
  const words = ['npx', '--yes', '--prefer-offline', 'verdaccio@6', '-c', 'config.yaml'];
  await start(folder, join(ROOT, 'scripts/with-node-24.sh'), words).says(/http address/);
  return `@hapstack:registry=http://${ADDRESS}/\n//${ADDRESS}/:_authToken=none\n`;
}

function manifestsOf(clone) {
  return ['packages', 'apps']
    .flatMap((top) =>
      readdirSync(join(clone, top)).map((name) => readJson(clone, top, name, 'package.json')),
    )
    .filter((manifest) => !manifest.private);
}

const LIBRARY_USER = `
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { Controller } from '@hapstack/controller';

const lamp = new Accessory({ id: 'lamp', name: 'Lamp' });
const { characteristics } = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
const server = await serve(lamp, { dataDir: './state', address: '127.0.0.1' });
const controller = await Controller.open({ dataDir: './keys' });
const device = await controller.pair('127.0.0.1:' + server.port, { code: server.setupCode });
await (await device.service(Lightbulb)).write({ On: true, Brightness: 60 });
console.log(characteristics.Brightness.value);
await Promise.all([controller.close(), server.close()]);
`;

test('a fresh clone starts, and what changesets publishes from it runs', async () => {
  const clone = tempFolder();
  await run(clone, 'git', ['clone', '--quiet', ROOT, '.']);
  const home = tempFolder();
  const folders = {
    XDG_CONFIG_HOME: join(home, 'config'),
    HAP_BRIDGE_DATA_DIR: join(home, 'data'),
  };
  const first = start(clone, 'npm', ['start'], folders);
  const [code] = await first.says(/\d{3}-\d{2}-\d{3}/);
  await first.stop();
  // Nothing listens on this port, so any download would fail.
  const offline = { ...folders, npm_config_registry: 'http://127.0.0.1:9/' };
  const second = start(clone, 'npm', ['start'], offline);
  await second.says(new RegExp(code));
  await second.stop();

  const npmrc = await startVerdaccio();
  writeFileSync(join(clone, '.npmrc'), npmrc);
  const changeset = (...words) => run(clone, 'npx', ['changeset', ...words]);
  await changeset('version');
  await changeset('publish', '--no-git-tag');

  const before = manifestsOf(clone);
  writeFileSync(
    join(clone, '.changeset/trial.md'),
    '---\n"@hapstack/storage": patch\n---\nA fix.\n',
  );
  await changeset('version');
  const after = manifestsOf(clone);
  const changed = after.filter(({ version }, index) => version !== before[index].version);
  expect(changed.map(({ name }) => name.replace('@hapstack/', '')).sort()).toEqual([
    'accessory-server',
    'bridge',
    'camera',
    'cli',
    'controller',
    'data-stream',
    'storage',
  ]);
  await changeset('publish', '--no-git-tag');

  const project = emptyProject();
  writeFileSync(join(project, '.npmrc'), npmrc);
  await run(project, 'npm', ['install', '--no-audit', ...after.map(({ name }) => name)]);
  for (const { name, version } of after) {
    const installed = join(project, 'node_modules', name);
    expect(readJson(installed, 'package.json').version).toBe(version);
    expect(readdirSync(installed)).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
  }
  expect(readdirSync(join(project, 'node_modules'))).not.toContain('@stoprocent');

  const entries = after.flatMap(({ name, exports = {} }) =>
    Object.keys(exports).map((subpath) => `import '${name}${subpath.slice(1)}';`),
  );
  writeFileSync(join(project, 'user.js'), entries.join('\n') + LIBRARY_USER);
  expect(await run(project, process.execPath, ['user.js'])).toBe('60\n');
  await expectProgramsToWork(project, 18582);
});
