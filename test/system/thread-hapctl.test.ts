// hapctl and hap-bridge with a device on Thread, found by mDNS.
import { writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { Accessory, Lightbulb, ThreadTransport } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import multicastDns from 'multicast-dns';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Air } from '../tools/bluetooth/air.js';
import { attachLibraries } from '../tools/bluetooth/in-process.js';
import { SerialPorts } from '../tools/bluetooth/serial-ports.js';
import { hapctl } from '../tools/hapctl.js';
import { republish } from '../tools/republished.js';
import { tempFolder } from '../tools/temp-folder.js';

const code = '031-45-154';

async function bulb(name, options = {}) {
  const accessory = new Accessory({ id: 'bulb', name });
  const light = accessory.addService(Lightbulb, { On: false, Brightness: 40 });
  const { ThreadControlPoint } = accessory.addService(ThreadTransport).characteristics;
  const store = memoryStore();
  const device = {
    accessory,
    light,
    ThreadControlPoint,
    async start(more = {}) {
      device.server = await serve(accessory, {
        store,
        setupCode: code,
        transports: ['thread'],
        ...options,
        ...more,
      });
    },
  };
  await device.start();
  onTestFinished(() => device.server.close());
  return device;
}

/** Answers for devices as a border router does. Each registration is `[instance, id, port]`. */
function borderRouter(registrations) {
  const mdns = multicastDns();
  const { address } = Object.values(networkInterfaces())
    .flat()
    .find(({ internal, family }) => !internal && family === 'IPv4');
  const type = '_hap._udp.local';
  const records = ([instance, id, port, paired = true]) => {
    const name = `${instance}.${type}`;
    const target = `host-${port}.local`;
    return [
      { name: type, type: 'PTR', ttl: 120, data: name },
      { name, type: 'SRV', ttl: 120, data: { port, target } },
      { name, type: 'TXT', ttl: 120, data: [`id=${id}`, 'c#=1', 'pv=1.2', `sf=${paired ? 0 : 1}`] },
      { name: target, type: 'A', ttl: 120, data: address },
    ];
  };
  const announce = () => mdns.respond({ answers: registrations.flatMap(records) });
  mdns.on('query', ({ questions }) => questions.some(({ name }) => name === type) && announce());
  onTestFinished(() => new Promise((resolve) => mdns.destroy(resolve)));
  return announce;
}

it('discovers, identifies, pairs, drives, moves and unpairs', async () => {
  const device = await bulb('Mesh Bulb');
  const identified = vi.fn();
  device.accessory.onIdentify(identified);
  const ctl = hapctl();
  await vi.waitFor(() => expect(device.server.advertisement.state).toBe('advertised'), 20_000);
  expect(await ctl.json('discover')).toContainEqual(
    expect.objectContaining({ transport: 'thread', id: device.server.deviceId, paired: false }),
  );
  await ctl.json('identify', 'Mesh Bulb');
  expect(identified).toHaveBeenCalledOnce();
  const paired = await ctl.json(
    'pair',
    'Mesh Bulb',
    '--transport',
    'thread',
    '--code',
    code,
    '--as',
    'bulb',
  );
  expect(paired.transport).toBe('thread');
  await ctl.json('set', 'bulb', 'Brightness', '60', '--timed');
  const { stdout, stderr } = await ctl.run('get', '--value', 'bulb', 'Brightness', '--verbose');
  expect(stdout).toBe('60\n');
  expect(stderr).not.toContain('Database');

  const watch = ctl.start('watch', 'bulb', 'Brightness');
  await watch.says('stderr', 'Watching');
  await device.server.close();
  device.light.update({ Brightness: 7 });
  await device.start({ port: 56840 });
  await watch.says('stdout', '7');
  await watch.stop();
  expect(await ctl.json('list')).toMatchObject([{ transport: 'thread', port: 56840 }]);

  const other = hapctl();
  const file = join(tempFolder(), 'pairings.json');
  await ctl.run('export', file);
  await other.json('import', file);
  expect(await other.json('pairings', 'bulb')).toMatchObject([{ self: true }]);
  await other.json('unpair', 'bulb');
  expect(device.server.paired).toBe(false);
}, 90_000);

it('passes over a stale registration, and the bridge serves the device again', async () => {
  const device = await bulb('Hall Bulb', { advertise: false });
  const { deviceId, port } = device.server;
  const silent = multicastDns({ port: 56850, multicast: false });
  onTestFinished(() => void silent.destroy());
  borderRouter([
    ['Hall Bulb', deviceId, port, false],
    ['Hall Bulb 2', deviceId, 56850, false],
  ]);
  const ctl = hapctl();
  await ctl.json('pair', deviceId, '--code', code, '--as', 'bulb');

  const {
    bridge,
    device: home,
    find,
    reads,
  } = await republish(ctl, ['bulb'], { HAPSTACK_MDNS: '' });
  await bridge.logged(/over Thread/);
  const level = await find('Hall Bulb.Brightness');
  device.light.update({ Brightness: 9 });
  await reads(level, { value: 9 });
  await home.write([{ ...level, value: 10 }]);
  expect(device.light.characteristics.Brightness.value).toBe(10);
  await device.server.close();
  await home.write([{ ...level, value: 11 }]);
  await reads(level, { status: -70402 });
  await device.start();
  await reads(level, { value: 10 });
}, 90_000);

it('moves a Bluetooth device into a mesh, and shows its key nowhere', async () => {
  const air = new Air();
  attachLibraries(air);
  const ports = new SerialPorts(air);
  onTestFinished(() => ports.close());
  const device = await bulb('Door Bulb', { transports: ['thread', 'ble'], advertise: false });
  const { deviceId, port } = device.server;
  const registrations = [];
  const announce = borderRouter(registrations);
  const key = 'a5'.repeat(16);
  device.ThreadControlPoint.setProps({ perms: ['pr', 'pw'] }).onSet((value) => {
    if (!Buffer.from(value).toString('hex').includes(key)) return;
    registrations.push(['Door Bulb', deviceId, port]);
    announce();
  });
  await device.server.settled();
  const ctl = hapctl(tempFolder(), { ...(await ports.add()), HAPSTACK_BLE: '' });
  expect(await ctl.json('pair', deviceId, '--code', code, '--as', 'bulb')).toMatchObject({
    transport: 'ble',
  });

  const dataset = `000300000f0208${'11'.repeat(8)}0304486f6d65010212340510${key}`;
  const refused = await ctl.run('thread', 'join', 'bulb', dataset);
  const file = join(tempFolder(), 'dataset');
  writeFileSync(file, `${dataset}\nDone\n`);
  const joined = await ctl.run('thread', 'join', 'bulb', file, '--verbose', '--timeout', '40');
  expect([refused.status, joined.status], joined.stderr).toEqual([2, 0]);
  expect(JSON.stringify([refused, joined])).not.toMatch(/a5a5|paWl/i);
  expect(await ctl.json('list')).toMatchObject([{ transport: 'thread', port }]);
}, 90_000);
