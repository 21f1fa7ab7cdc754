// hapctl and the example lock as separate processes, each on the real noble or bleno.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Air } from '../tools/bluetooth/air.js';
import { dropAtRandom } from '../tools/bluetooth/drops.js';
import { SerialPorts } from '../tools/bluetooth/serial-ports.js';
import { hapctl } from '../tools/hapctl.js';
import { tempFolder } from '../tools/temp-folder.js';

const code = '031-45-154';
const current = 'Front Door.LockCurrentState';
const target = 'Front Door.LockTargetState';
const example = join(import.meta.dirname, '../../examples/ble-lock.mjs');
const until = (check) => vi.waitFor(check, 30_000);

async function scene(settings = {}) {
  const air = Object.assign(new Air(), settings);
  const ports = new SerialPorts(air);
  onTestFinished(() => ports.close());
  const adapter = async () => ({ ...(await ports.add()), HAPSTACK_BLE: '', HAPSTACK_MDNS: 'off' });

  const lock = spawn(process.execPath, [example, tempFolder(), code], {
    env: { ...process.env, ...(await adapter()) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void lock.kill('SIGKILL'));
  await once(lock.stdout, 'data');
  return { air, lock, adapter, ctl: hapctl(tempFolder(), await adapter()) };
}

const read = async (ctl, name: string) =>
  (await ctl.json('get', 'door', name)).characteristics[0].value;

it('discovers, pairs, lists, locks and unlocks, resumes, hears each kind of event and unpairs', async () => {
  const { air, lock, adapter, ctl } = await scene();
  expect(await ctl.json('discover', '--timeout', '2')).toMatchObject([
    { name: 'Front Door', category: 6, paired: false, transport: 'ble' },
  ]);
  expect(await ctl.json('pair', 'Front Door', '--code', code, '--as', 'door')).toMatchObject({
    transport: 'ble',
  });
  const [{ services }] = (await ctl.json('accessories', 'door')).accessories;
  expect(services.find(({ type }) => type === '45').characteristics).toContainEqual(
    expect.objectContaining({ type: '1E', perms: expect.arrayContaining(['tw']), value: 1 }),
  );

  const unlocking = await ctl.run('set', 'door', target, 'unlocked', '--verbose');
  expect(unlocking).toMatchObject({ status: 0, stderr: expect.stringContaining('resumed') });
  expect(await read(ctl, current)).toBe(0);

  const watch = ctl.start('watch', 'door', target, '--json', '--verbose');
  const heard = () =>
    watch.seen.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).value);
  await watch.says('stderr', 'Watching');
  lock.kill('SIGUSR2');
  await watch.says('stderr', 'by indication');

  // It lets go, and comes back once for the state number that the change raised.
  const { connections } = air;
  const advertising = () => [...air.controllers].some((one) => one.advertisement);
  await until(() => expect([air.connections, advertising()]).toEqual([connections + 1, true]));
  lock.kill('SIGUSR2');
  await watch.says('stderr', 'by broadcast');

  await hapctl(ctl.dataDir, await adapter()).json('set', 'door', target, 'locked');
  await watch.says('stderr', 'by state number');
  await until(() => expect(heard()).toEqual([1, 0, 1]));
  expect((await watch.stop()).status).toBe(0);

  expect((await ctl.run('unpair', 'door')).status).toBe(0);
  expect(await ctl.json('discover', '--timeout', '2')).toMatchObject([{ paired: false }]);

  lock.kill('SIGINT');
  expect(await once(lock, 'exit')).toEqual([0, null]);
  expect([...air.controllers].filter((one) => one.advertisement || one.scanning)).toEqual([]);
}, 120_000);

it('pairs at the MTU 23 over links that drop, and uses that pairing after an import', async () => {
  const { air, adapter, ctl } = await scene({ mtu: 23 });
  const drops = dropAtRandom(air, 300, 7);
  await ctl.json('pair', 'Front Door', '--code', code, '--as', 'door', '--transport', 'ble');

  const file = join(tempFolder(), 'pairings.json');
  await writeFile(file, (await ctl.run('export')).stdout);
  const other = hapctl(tempFolder(), await adapter());
  await other.json('import', file);
  expect(await read(other, current)).toBe(1);
  expect(drops()).toBeGreaterThan(0);
}, 120_000);

it('says what is missing where no adapter answers, and looks on over IP', async () => {
  const port = join(tempFolder(), 'nothing');
  const env = { BLUETOOTH_HCI_SOCKET_UART_PORT: port, HAPSTACK_BLE: '', HAPSTACK_MDNS: 'off' };
  const [asked, unasked] = await Promise.all([
    hapctl(tempFolder(), env).run('discover', '--transport', 'ble'),
    hapctl(tempFolder(), env).run('discover', '--timeout', '0.5', '--json'),
  ]);
  expect(asked).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(port) });
  expect(unasked).toMatchObject({ status: 0, stdout: '[]\n' });
});
