// The bridge with a real avahi-daemon that keeps port 5353 to itself, on a D-Bus of the test's own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, isolatedHost, lamp } from '../tools/isolated-host.js';
import { tempFolder } from '../tools/temp-folder.js';

function start(program, words, env) {
  const child = spawn(program, words, { stdio: 'ignore', env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill());
  return child;
}

async function startBus(folder) {
  const socket = join(folder, 'bus');
  const rules =
    '<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>';
  const settings = `<listen>unix:path=${socket}</listen><policy context="default">${rules}</policy>`;
  writeFileSync(join(folder, 'bus.conf'), `<busconfig>${settings}</busconfig>`);
  start('dbus-daemon', ['--nofork', '--config-file', join(folder, 'bus.conf')]);
  await eventually(() => expect(existsSync(socket)).toBe(true));
  return { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${socket}` };
}

/** In the host's network, and with a /run of its own for its pid file. */
function startAvahi(folder, env, pid, isAlone) {
  const file = join(folder, 'avahi.conf');
  writeFileSync(file, `[server]\nhost-name=pi\ndisallow-other-stacks=${isAlone ? 'yes' : 'no'}\n`);
  const script =
    'mount -t tmpfs run /run && exec avahi-daemon --no-drop-root --no-chroot --no-rlimits -f "$0"';
  return start(
    'nsenter',
    [`--net=/proc/${pid}/ns/net`, 'unshare', '--mount', 'sh', '-c', script, file],
    env,
  );
}

it('advertises through avahi, follows its restart, and takes a free name', async (context) => {
  const folder = tempFolder();
  const env = await startBus(folder);
  const host = isolatedHost(context, { env });
  const port = await host.run('serve', 'lamp', lamp, { advertiser: 'avahi' });
  const problem = async () => (await host.status('lamp')).problem;
  await eventually(async () => expect(await problem()).toBe('avahi-daemon is not running'));

  const alone = startAvahi(folder, env, host.pid, true);
  expect((await host.advertised('lamp')).name).toBe('Desk Lamp 85AA');
  alone.kill();
  await once(alone, 'exit');
  await eventually(async () => expect(await problem()).toBeDefined());

  // This one shares the port, so that the test can listen beside it.
  startAvahi(folder, env, host.pid, false);
  await host.advertised('lamp');
  await host.run('browse');
  await host.browserSays({ event: 'seen', hostName: 'pi.local', port, paired: false });
  await host.run('call', 'lamp', 'announce', { ...lamp, paired: true, configNumber: 4 });
  await host.browserSays({ paired: true, configNumber: 4 });
  await host.run('call', 'lamp', 'reannounce');
  const twin = { ...lamp, deviceId: '0E:00:00:00:85:AA' };
  await host.run('serve', 'twin', twin, { advertiser: 'avahi' });
  expect((await host.advertised('twin')).name).toBe('Desk Lamp 85AA #2');
  expect((await host.run('seen')).browser.map(({ event }) => event)).not.toContain('lost');

  await host.run('call', 'lamp', 'close');
  const goodbye = expect.objectContaining({ event: 'lost', id: lamp.deviceId });
  await eventually(async () => expect((await host.run('seen')).browser).toContainEqual(goodbye));
  expect(await host.finish()).toEqual([]);
}, 120_000);
