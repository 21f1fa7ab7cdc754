// What a user does with both programs once they are installed in `project`.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { tempFolder } from '../tools/temp-folder.js';

export const ROOT = join(import.meta.dirname, '../..');

/** A user's environment, without what `npm run` adds to ours. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_(local_)?prefix)|INIT_CWD|VITEST)/.test(name),
  ),
);

/** Gives the standard output. */
export async function run(cwd, program, words, env = {}) {
  const options = { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 2 ** 26 };
  const { stdout } = await promisify(execFile)(program, words, options).catch((error) =>
    expect.unreachable(`${error.message}\n${error.stdout}`),
  );
  return stdout;
}

export function emptyProject() {
  const project = tempFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  return project;
}

/** In a process group of its own, as at a terminal. `stop` is Ctrl-C, and gives the exit status. */
export function start(cwd, program, words, env = {}) {
  const child = spawn(program, words, { cwd, env: { ...USER_ENV, ...env }, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  async function stop() {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGINT');
    return (await closed)[0];
  }
  onTestFinished(async () => void (await stop()));
  async function says(pattern) {
    while (!pattern.test(output)) {
      if (child.exitCode !== null) expect.unreachable(`${program} ended:\n${output}`);
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    return pattern.exec(output);
  }
  return { stop, says };
}

const CONFIG = `
setupCode: ${SETUP_CODE}
web: { port: 18581 }
mqtt: { url: "mqtt://127.0.0.1:9" }
plugins: [{ id: garden, module: ./sprinkler.mjs, options: { zones: { lawn: Lawn } } }]
accessories:
  - { id: lamp, name: Lamp, services: [{ type: Lightbulb, characteristics: { On: false } }] }
  - id: remote
    name: Remote
    services: [{ type: Switch, characteristics: { On: { mqtt: { get: remote } } } }]
  - { id: porch, name: Porch, camera: { source: test-pattern } }
`;

/** Uses each part that loads late or lies beside the program: the page, a plugin, MQTT, a camera. */
export async function expectProgramsToWork(project, webPort) {
  const bin = (name) => join(project, 'node_modules/.bin', name);
  const home = tempFolder();
  writeFileSync(join(home, 'config.yaml'), CONFIG.replace('18581', webPort));
  copyFileSync(join(ROOT, 'examples/plugin/sprinkler.mjs'), join(home, 'sprinkler.mjs'));
  const flags = ['--config', 'config.yaml', '--data-dir', 'data'];
  const bridge = start(home, bin('hap-bridge'), ['start', ...flags]);
  const [, port] = await bridge.says(/is listening on port (\d+)/);
  await bridge.says(/ECONNREFUSED|refused/);

  const hapctl = (...words) => run(home, bin('hapctl'), [...words, '--data-dir', 'keys']);
  await hapctl('pair', `127.0.0.1:${port}`, '--code', SETUP_CODE, '--as', 'home');
  await hapctl('set', 'home', 'Lamp.On', 'on');
  const value = async (target) =>
    JSON.parse(await hapctl('get', 'home', target, '--json')).characteristics[0].value;
  expect(Number(await value('Lamp.On'))).toBe(1);
  await eventually(async () => expect(await value('Lawn.SetDuration')).toBe(600));
  expect(await hapctl('accessories', 'home')).toContain('CameraRTPStreamManagement');

  const site = `http://127.0.0.1:${webPort}/`;
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(site)).text());
  const { status, headers } = await fetch(new URL(script, site));
  expect([status, headers.get('content-type')]).toEqual([200, expect.stringMatching(/javascript/)]);
  expect(await bridge.stop()).toBe(0);
}
