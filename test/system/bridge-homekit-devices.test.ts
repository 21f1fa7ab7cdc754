// What hap-bridge passes on to a HomeKit device and back, as the device sees it on the wire.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Air } from '../tools/bluetooth/air.js';
import { SerialPorts } from '../tools/bluetooth/serial-ports.js';
import { bridgeHome, eventually, SETUP_CODE } from '../tools/bridge.js';
import { hapctl } from '../tools/hapctl.js';
import { importInto, republish } from '../tools/republished.js';
import { http, startScriptedDevice } from '../tools/scripted-device.js';
import { tempFolder } from '../tools/temp-folder.js';

const VENDOR = '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F00';
const part = (iid, type, format, perms, value, rest = {}) => ({
  iid,
  type,
  format,
  perms: perms.split(' '),
  value,
  ...rest,
});
const service = (iid, type, ...characteristics) => ({ iid, type, characteristics });
const accessory = (aid, name, ...services) => ({
  aid,
  services: [
    service(1, '3E', part(2, '14', 'bool', 'pw'), part(3, '23', 'string', 'pr', name)),
    ...services,
  ],
});
const gadget = accessory(
  1,
  'Gadget',
  service(10, '43', part(11, '25', 'bool', 'pr pw ev', 0), part(12, '8', 'int', 'pr pw ev', 30)),
  service(20, '45', part(21, '1E', 'uint8', 'pr pw ev tw', 1, { maxValue: 999 })),
  service(30, '89', part(31, '73', 'uint8', 'pr ev', null)),
  service(
    40,
    `${VENDOR}1`,
    part(41, `${VENDOR}2`, 'data', 'pr pw wr', '', { description: 'Command' }),
  ),
  service(50, '110', part(51, '120', 'tlv8', 'pr ev', 'AQEA')),
  service(60, '55', part(61, '4C', 'tlv8', 'pr pw', '')),
);

it('passes on requests with their details, and answers and presses back', async () => {
  const shed = accessory(2, 'Shed', service(10, '49', part(11, '25', 'bool', 'pr pw ev', 0)));
  const real = await startScriptedDevice({ database: { accessories: [gadget, shed] } });
  const ctl = hapctl();
  await importInto(ctl, { gadget: real });
  const { bridge, device, database, find, reads, events } = await republish(ctl, [
    { alias: 'gadget', exclude: 'Shed' },
  ]);
  const [on, level, bolt, button, command] = await Promise.all(
    ['On', 'Brightness', 'LockTargetState', 'ProgrammableSwitchEvent', 'Command'].map((name) =>
      find(`Gadget.${name}`),
    ),
  );
  const { accessories } = await database();
  expect(accessories).toHaveLength(2);
  expect(accessories[1].services.map(({ type }) => type)).toEqual([
    '3E',
    '43',
    '45',
    '89',
    `${VENDOR}1`,
  ]);
  await bridge.logged(/Left out of "Gadget": CameraRTPStreamManagement/);

  await reads(level, { value: 30 });
  const asked = real.received('GET /characteristics').length;
  await device.read([on, level]);
  expect(real.received('GET /characteristics')).toHaveLength(asked);

  await device.write([
    { ...level, value: 20 },
    { ...on, value: true },
  ]);
  expect(real.writes.at(-1)).toMatchObject([{ iid: 12, value: 20 }, { iid: 11 }]);
  await device.write([{ ...bolt, value: 0, authData: Uint8Array.of(1, 2, 3) }]);
  expect(real.received('PUT /prepare')).toHaveLength(1);
  expect(real.writes.at(-1)).toMatchObject([{ iid: 21, value: 0, authData: 'AQID' }]);
  await device.identify({ aid: on.aid });
  expect(real.writes.at(-1)).toMatchObject([{ aid: 1, iid: 2 }]);

  const answer = (...characteristics) =>
    real.answer('PUT /characteristics', http(207, { characteristics }));
  answer({ aid: 1, iid: 41, status: 0, value: 'BwgJ' });
  const [response] = await device.write([{ ...command, value: Uint8Array.of(1) }]);
  expect([...response.value]).toEqual([7, 8, 9]);
  answer({ aid: 1, iid: 12, status: -70403 }, { aid: 1, iid: 11, status: 0 });
  const results = await device.write([
    { ...level, value: 90 },
    { ...on, value: false },
  ]);
  expect(results.map(({ status }) => status)).toEqual([-70403, 0]);
  await reads(level, { value: 20 });

  const presses = await events(button);
  real.update('1.31', 0);
  real.update('1.31', 0);
  await eventually(() => expect(presses).toEqual([0, 0]));
  real.values.set('1.12', 77);
  real.hangUp();
  await reads(level, { value: 77 });
  real.update('1.31', 2);
  await eventually(() => expect(presses).toEqual([0, 0, 2]));
});

it('keeps a Bluetooth lock available while it is idle, and follows it down and up', async () => {
  const air = new Air();
  const ports = new SerialPorts(air);
  onTestFinished(() => ports.close());
  const adapter = async () => ({ ...(await ports.add()), HAPSTACK_BLE: '', HAPSTACK_MDNS: 'off' });
  const example = join(import.meta.dirname, '../../examples/ble-lock.mjs');
  const lockFolder = tempFolder();
  async function startLock() {
    const child = spawn(process.execPath, [example, lockFolder, '031-45-154'], {
      env: { ...process.env, ...(await adapter()) },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    return child;
  }
  const lock = await startLock();
  const ctl = hapctl(tempFolder(), await adapter());
  await ctl.json('pair', 'Front Door', '--code', '031-45-154', '--as', 'door');

  const { bridge, device, find, reads, events } = await republish(ctl, ['door'], await adapter());
  const current = await find('Front Door.LockCurrentState');
  await reads(current, { value: 1 });
  const heard = await events(current);
  // The lock takes one link at a time, so this gets through only once the bridge has let go.
  await ctl.json('set', 'door', 'Front Door.LockTargetState', 'unlocked');
  await reads(current, { value: 0 });
  const target = await find('Front Door.LockTargetState');
  expect(await device.write([{ ...target, value: 1 }])).toMatchObject([{ status: 0 }]);
  await reads(current, { value: 1 });
  await eventually(() => expect(heard).toEqual([0, 1]));
  expect(bridge.log).not.toMatch(/Trying again/);

  lock.kill('SIGINT');
  await once(lock, 'exit');
  expect(await device.write([{ ...target, value: 0 }])).toMatchObject([{ status: -70402 }]);
  expect(await device.read([current])).toMatchObject([{ status: -70402 }]);
  await startLock();
  await reads(current, { value: 1 });
  await reads(target, { value: 1 });
}, 120_000);

it('passes on values between steps, numbers unnamed services, and logs lost information', async () => {
  const range = { minValue: 7.155556, maxValue: 40, minStep: 0.1 };
  const valve = (index) =>
    service(
      100 + 10 * index,
      'D0',
      part(101 + 10 * index, 'B0', 'uint8', 'pr pw ev', 0),
      part(102 + 10 * index, '23', 'string', 'pr', ''),
    );
  const garden = accessory(
    1,
    'Garden',
    service(
      10,
      '4A',
      part(11, '11', 'float', 'pr ev', 27.9, { minStep: 0.5 }),
      part(12, '35', 'float', 'pr pw ev', 20, range),
    ),
    ...[0, 1, 2].map(valve),
  );
  garden.services[0].characteristics.push(part(4, '220', 'data', 'pr', 'AQID'));
  const real = await startScriptedDevice({ database: { accessories: [garden] } });
  const ctl = hapctl();
  await importInto(ctl, { garden: real });
  const { bridge, device, database, find, reads } = await republish(ctl, ['garden']);

  const current = await find('Garden.CurrentTemperature');
  await reads(current, { value: 27.9 });
  real.update('1.11', 21.37);
  await reads(current, { value: 21.37 });
  const target = await find('Garden.TargetTemperature');
  await device.write([{ ...target, value: 37.77777, exact: true }]);
  expect(real.writes.at(-1)).toMatchObject([{ iid: 12, value: 37.77777 }]);

  const listed = await database();
  expect(listed.characteristic(current).description).toMatchObject({ minStep: 0.5 });
  const valves = listed.accessories[1].services.filter(({ type }) => type === 'D0');
  expect(valves.map(({ name }) => name)).toEqual(['Garden 1', 'Garden 2', 'Garden 3']);
  await bridge.logged(/Left out of "Garden": ProductData/);
});

it('gives the present reason of an outage, and takes up a new address', async () => {
  const database = { accessories: [gadget] };
  const real = await startScriptedDevice({ database });
  const ctl = hapctl();
  await importInto(ctl, { gadget: real });
  const { home, find, reads } = await republish(ctl, ['gadget']);
  const level = await find('Gadget.Brightness');
  await reads(level, { value: 30 });
  const says = (text) =>
    eventually(async () => expect((await home.run('status')).stdout).toMatch(text));

  await real.stop();
  await says(/ECONNREFUSED/);
  await startScriptedDevice({ database, id: '0E:99:99:99:99:99', port: real.port });
  await says(/could not prove that it is "gadget".*hapctl address/s);
  await real.listen();
  await ctl.json('address', 'gadget', real.address);
  await reads(level, { value: 30 });
}, 90_000);

it('does not pass on the default that a device lists for what it does not know', async () => {
  const characteristics = { SmokeDetected: { command: { get: ['echo', 'starting'] } } };
  const accessories = [
    { id: 'hall', name: 'Hall', services: [{ type: 'SmokeSensor', characteristics }] },
  ];
  const real = await bridgeHome({ port: 0, accessories }).start({ env: { HAPSTACK_MDNS: 'off' } });
  const ctl = hapctl();
  await ctl.json('pair', `127.0.0.1:${real.port}`, '--code', SETUP_CODE, '--as', 'real');
  const { bridge, device, find } = await republish(ctl, ['real']);
  const smoke = await find('Hall.SmokeDetected');
  await bridge.logged(/Connected to/);
  expect(await device.read([smoke])).toMatchObject([{ status: -70402 }]);
});
