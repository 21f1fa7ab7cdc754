import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, copyFileSync, cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome, SETUP_CODE } from '../tools/bridge.js';
import { tempFolder } from '../tools/temp-folder.js';

const CONFIG = { name: 'Doctored', accessories: [{ id: 'fan', services: ['Switch'] }] };

async function doctor(home) {
  const { status, stdout } = await home.run('doctor', '--json');
  expect(stdout).not.toContain(SETUP_CODE);
  return { status, ...JSON.parse(stdout) };
}

const finding = (level, check, message) =>
  expect.objectContaining({ level, check, message: expect.stringMatching(message) });

it('finds the advertisement of a running bridge, and a second one with its identity', async () => {
  const home = bridgeHome(CONFIG);
  const { port } = await home.start();
  const running = await doctor(home);
  expect(running).toMatchObject({ status: 0, ok: true, running: true });
  expect(running.findings).toContainEqual(
    finding('ok', 'advertisement', `Doctored is found at .*, port ${port}`),
  );

  const twin = bridgeHome({ ...CONFIG, port });
  cpSync(join(home.dataDir, 'server.state.json'), join(twin.dataDir, 'server.state.json'));
  const stopped = await doctor(twin);
  expect(stopped).toMatchObject({ status: 1, ok: false, running: false });
  expect(stopped.findings.filter(({ level }) => level === 'problem')).toEqual([
    finding('problem', 'port', 'already in use'),
    finding('problem', 'advertisement', `Another program at .*, port ${port}`),
  ]);
}, 60_000);

it("says only to use sudo where the data folder is another user's", () => {
  const { dataDir, configFile } = bridgeHome(CONFIG);
  mkdirSync(dataDir, 0o700);
  chownSync(dataDir, 65534, 65534);
  const unprivileged = ['--bounding-set=-dac_override,-dac_read_search', process.execPath];
  const words = [BRIDGE_PROGRAM, 'doctor', '--json', '-c', configFile, '-d', dataDir];
  const { stdout } = spawnSync('setpriv', [...unprivileged, ...words], { encoding: 'utf8' });
  expect(JSON.parse(stdout).findings).toEqual([finding('problem', 'data folder', 'closed to')]);
}, 60_000);

it("starts a program that has Bluetooth's capability, under the unit's limits", () => {
  const unit = readFileSync(
    join(import.meta.dirname, '../../apps/bridge/hap-bridge.service'),
    'utf8',
  );
  const allowed = /^CapabilityBoundingSet=(.*)/m
    .exec(unit)[1]
    .toLowerCase()
    .replaceAll('cap_', ',+');
  const folder = tempFolder();
  chmodSync(folder, 0o755);
  const program = join(folder, 'grep');
  copyFileSync('/bin/grep', program);
  expect(spawnSync('setcap', ['cap_net_raw+eip', program]).status).toBe(0);
  const capabilities = (...flags) => {
    const sandbox = ['--reuid=65534', '--no-new-privs', ...flags, 'env'];
    const { stdout } = spawnSync('setpriv', [...sandbox, program, 'CapEff', '/proc/self/status']);
    return /[0-9a-f]{16}/.exec(stdout)?.[0].replace(/^0+(?=.)/, '');
  };
  const bounds = `--bounding-set=-all${allowed}`;
  expect(capabilities('--bounding-set=-all')).toBeUndefined();
  expect(capabilities(bounds)).toBe('0');
  expect(capabilities(bounds, '--inh-caps=+net_raw', '--ambient-caps=+net_raw')).toBe('2000');
});

it('ships a unit that systemd accepts without a remark', () => {
  const folder = join(import.meta.dirname, '../../apps/bridge');
  const { files } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(files).toContain('hap-bridge.service');
  const unit = join(folder, 'hap-bridge.service');
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', unit], { encoding: 'utf8' });
  const remarks = stderr.split('\n').filter((line) => line.includes('hap-bridge'));
  expect([status, remarks]).toEqual([0, []]);
}, 60_000);
