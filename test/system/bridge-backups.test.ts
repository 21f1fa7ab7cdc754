import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { HttpClient } from 'hap-controller';
import { expect, it } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome, pairWith, SETUP_CODE } from '../tools/bridge.js';
import { tempFolder } from '../tools/temp-folder.js';

const lamp = (id) => ({
  id,
  services: [{ type: 'Lightbulb', characteristics: { Brightness: 40 } }],
});
/** Makes root heed permissions. */
const WITHOUT_PRIVILEGES = 'setpriv --bounding-set=-dac_override';
const CONFIG = { advertise: false, accessories: [lamp('desk')] };

async function pairedHome() {
  const home = bridgeHome(CONFIG);
  const bridge = await home.start();
  const client = new HttpClient('bridge', '127.0.0.1', bridge.port);
  await client.pairSetup(SETUP_CODE);
  const keys = client.getLongTermData();
  const clientOf = ({ port }) => new HttpClient('bridge', '127.0.0.1', port, keys);
  return { home, bridge, clientOf, listing: await client.getAccessories() };
}

it('serves the same controller from a backup, taken while running and restored elsewhere', async () => {
  const { home, bridge, clientOf, listing } = await pairedHome();
  const file = join(tempFolder(), 'home.backup');
  expect((await home.run('backup', file)).status).toBe(0);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await home.run('restore', file)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Stop it'),
  });
  await bridge.stop();

  const moved = bridgeHome();
  expect((await moved.run('restore', file)).stdout).toContain('is paired with 1 controller');
  expect(await clientOf(await moved.start()).getAccessories()).toEqual(listing);
}, 60_000);

it('resets only the pairings of a running bridge, after a backup that undoes it', async () => {
  const { home, bridge, clientOf, listing } = await pairedHome();
  const { stdout } = await home.run('reset-pairings');
  expect(stdout).toContain('removed 1 pairing');
  await expect(clientOf(bridge).getAccessories()).rejects.toThrow();
  await pairWith(bridge);
  await bridge.stop();

  expect((await home.run('restore', /restore (.*)/.exec(stdout)[1])).status).toBe(0);
  const again = await home.start();
  await again.logged('is paired with 1 controller');
  expect(await clientOf(again).getAccessories()).toEqual(listing);
}, 60_000);

it('reads a truncated state file from its copy, and stops when both are cut short', async () => {
  const { home, bridge, clientOf, listing } = await pairedHome();
  const file = join(tempFolder(), 'home.backup');
  await home.run('backup', file);
  await bridge.stop();
  const state = join(home.dataDir, 'server.state.json');
  truncateSync(state, 100);
  const mended = await home.start();
  expect(mended.log).toMatch(/server\.state\.json is damaged: it is cut short.*Using its copy/);
  expect(await clientOf(mended).getAccessories()).toEqual(listing);
  await mended.stop();

  for (const path of [state, `${state}.copy`]) truncateSync(path, 100);
  const cut = readFileSync(state, 'utf8');
  const refused = await home.run('start');
  expect([refused.status, readFileSync(state, 'utf8')]).toEqual([1, cut]);
  expect(refused.stderr).toMatch(/is damaged: it is cut short.*Restore a backup/);
  expect(refused.stderr).not.toMatch(/\n\s+at /);

  await home.run('restore', file);
  expect(await clientOf(await home.start()).getAccessories()).toEqual(listing);
}, 60_000);

/** Runs `script` where `$DISK` is a small disk of its own, which holds a copy of the data folder. */
function onSmallDisk(home, script) {
  const env = { ...process.env, DISK: tempFolder(), DATA: home.dataDir, BRIDGE: BRIDGE_PROGRAM };
  const prelude = `mount -t tmpfs -o size=256k,mode=700 tmpfs "$DISK" && cp -p "$DATA"/*.state.* "$DISK"
    bridge() { $AS "${process.execPath}" "$BRIDGE" "$@" -c "${home.configFile}" -d "$DISK" 2>&1; }
    bridge_in_background() {
      $AS "${process.execPath}" "$BRIDGE" start -c "${home.configFile}" -d "$DISK" >"$DATA/log" 2>&1 &
      until grep -qs 'is listening' "$DATA/log" || ! kill -0 $! 2>/dev/null; do sleep 0.1; done
      kill $! 2>/dev/null; wait $!; cat "$DATA/log"
    }`;
  const after = 'cat "$DISK/server.state.json" >&2';
  const words = ['--mount', 'sh', '-c', [prelude, script, after].join('\n')];
  return spawnSync('unshare', words, { env, encoding: 'utf8', timeout: 50_000 });
}

it.each([
  ['a full disk', 'cat /dev/zero >"$DISK/filler" 2>/dev/null', /the disk is full/],
  ['a read-only disk', 'mount -o remount,ro "$DISK"', /the file system is read-only/],
  [
    'a read-only folder',
    `chmod 500 "$DISK"; AS='${WITHOUT_PRIVILEGES}'`,
    /permission (is )?denied/,
  ],
])(
  'names %s, and keeps its identity',
  async (_, spoil, cause) => {
    const { home, bridge } = await pairedHome();
    const file = join(tempFolder(), 'home.backup');
    await home.run('backup', file);
    await bridge.stop();
    home.save({ ...CONFIG, accessories: [lamp('desk'), lamp('new')] });
    const commands = [
      'bridge_in_background',
      'bridge doctor',
      'bridge reset-pairings',
      `bridge restore ${file}`,
    ];
    const { stdout, stderr } = onSmallDisk(home, `${spoil}\n${commands.join('\necho ====\n')}`);
    expect(stdout.split('====')).toEqual(commands.map(() => expect.stringMatching(cause)));
    expect(stdout).not.toMatch(/\n\s+at |not paired/);
    expect(stderr).toBe(readFileSync(join(home.dataDir, 'server.state.json'), 'utf8'));
    expect(readdirSync(home.folder).sort()).toEqual(['config.yaml', 'data']);
  },
  60_000,
);

it('refuses a data folder that a bridge in another container runs on', async () => {
  const home = bridgeHome(CONFIG);
  await (await home.start()).logged('the data folder');
  const container = ['--net', '--pid', '--fork', '--kill-child', '--mount-proc'];
  const second = [BRIDGE_PROGRAM, 'start', '-c', home.configFile, '-d', home.dataDir];
  const { status, stderr } = spawnSync('unshare', [...container, process.execPath, ...second], {
    encoding: 'utf8',
    timeout: 30_000,
    killSignal: 'SIGKILL',
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('in use by a running hap-bridge')]);
  expect(JSON.parse((await home.run('status', '--json')).stdout).running).toBe(true);
}, 60_000);
