import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findIds, RawClient } from '../tools/raw-client.mjs';
import { decodeTlv, encodeTlv, removePairing } from '../tools/raw-pairing.mjs';
import { connectAs } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** Starts an example, pairs unless `identity` is given, and speaks to it by characteristic type. */
async function start(name, { args = [], dataDir = tempFolder(), identity } = {}) {
  const program = join(import.meta.dirname, '../../examples', `${name}.mjs`);
  const child = spawn(process.execPath, [program, dataDir, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  const prints = (text) => eventually(() => expect(output).toContain(text));
  await prints('Setup code');
  const [, code, port] = /Setup code (\S+), port (\d+)/.exec(output);
  identity ??= await RawClient.pair(Number(port), code);
  const client = await connectAs(Number(port), identity);
  const accessories = await client.accessories();
  const id = (type) => findIds(accessories, type)[0];
  return {
    ...{ child, client, id, prints, dataDir, identity },
    read: async (type) => (await client.read([id(type)])).json.characteristics[0],
    write: (type, value, rest) => client.write([{ ...id(type), value, ...rest }]),
    subscribe: (type) => client.write([{ ...id(type), ev: true }]),
    hears: (values) =>
      eventually(() => expect(client.events.flat().map(({ value }) => value)).toEqual(values)),
    async stop() {
      child.kill('SIGTERM');
      expect(await once(child, 'exit')).toEqual([0, null]);
    },
  };
}

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** A day at 400 mired, less 1 for each percent of brightness. */
function transition(brightnessIid, temperatureIid) {
  const point = (ramp) => hex(`0104 000080bf 0204 0000c843 0304 ${ramp}`);
  const curve = encodeTlv([
    [1, point('00000000')],
    [0, []],
    [1, point('005c2605')],
    [2, [brightnessIid]],
    [3, hex('0104 0a000000 0204 64000000')],
  ]);
  const configuration = encodeTlv([
    [1, [temperatureIid]],
    [2, hex(`0110 ${'11'.repeat(16)} 0208 00488257b0000000`)],
    [3, [1]],
    [5, curve],
  ]);
  return encodeTlv([[2, encodeTlv([[1, configuration]])]]).toString('base64');
}

test('the colour lamp takes a colour, and adapts across a restart until it is unpaired', async () => {
  const lamp = await start('color-lamp');
  const red = Object.entries({ 25: 1, 8: 20, 13: 0, '2F': 100 });
  await lamp.client.write(red.map(([type, value]) => ({ ...lamp.id(type), value })));
  await lamp.prints('rgb 51 0 0');

  const [brightness, temperature] = [lamp.id('8').iid, lamp.id('CE').iid];
  const supported = decodeTlv(Buffer.from((await lamp.read('144')).value, 'base64'));
  expect(supported.filter(([type]) => type === 1).map(([, entry]) => [...entry])).toEqual([
    [1, 1, brightness, 2, 1, 1],
    [1, 1, temperature, 2, 1, 2],
  ]);
  const answer = await lamp.write('143', transition(brightness, temperature), { r: true });
  expect(answer.json.characteristics).toMatchObject([{ status: 0 }]);
  expect((await lamp.read('CE')).value).toBe(380);
  await lamp.stop();

  const again = await start('color-lamp', lamp);
  await again.write('8', 50);
  expect([(await again.read('24B')).value, (await again.read('CE')).value]).toEqual([1, 350]);
  await removePairing(again.client, again.identity);
  await again.stop();
  const reset = await start('color-lamp', { dataDir: lamp.dataDir });
  expect((await reset.read('24B')).value).toBe(0);
});

test('the sensor follows its file, and does not respond without it', async () => {
  const file = join(tempFolder(), 'temperature');
  writeFileSync(file, '21500\n');
  const sensor = await start('polled-sensor', { args: [file, '20'] });
  await eventually(async () => expect((await sensor.read('11')).value).toBe(21.5));
  await sensor.subscribe('11');
  writeFileSync(file, '22300\n');
  await sensor.hears([22.3]);
  rmSync(file);
  await eventually(async () => expect((await sensor.read('11')).status).toBe(-70402));
  await sensor.stop();
});

test('the lock opens for a timed write only', async () => {
  const lock = await start('lock');
  await lock.subscribe('1D');
  expect((await lock.write('1E', 0)).json.characteristics[0].status).toBe(-70410);
  await lock.client.request('PUT', '/prepare', { ttl: 30_000, pid: 5 });
  expect((await lock.client.write([{ ...lock.id('1E'), value: 0 }], 5)).status).toBe(204);
  await lock.hears([0]);
  await lock.prints(`unlocking for "${lock.identity.id}"`);
});

test('the television obeys its remote', async () => {
  const television = await start('television');
  for (const [type, value] of Object.entries({ B0: 1, E7: 2, E1: 8, EA: 0 })) {
    await television.write(type, value);
  }
  await television.prints('power on\ninput 2\nkey Select\nvolume up\n');
  const order = Buffer.from((await television.read('136')).value, 'base64');
  expect(order).toEqual(hex('0104 01000000 0000 0104 02000000'));
});

test('the button tells double, long and single presses apart', async () => {
  const button = await start('button');
  await button.subscribe('73');
  button.child.stdin.write('down\nup\ndown\nup\ndown\n');
  await button.hears([1, 2]);
  button.child.stdin.write('up\ndown\nup\n');
  await button.hears([1, 2, 0]);
  await button.stop();
});

test('the control point answers commands, and refuses what does not decode', async () => {
  const feeder = await start('control-point');
  async function command(bytes) {
    const type = '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101';
    const response = await feeder.write(type, hex(bytes).toString('base64'), { r: true });
    const [{ status, value }] = response.json.characteristics;
    return status || Buffer.from(value, 'base64');
  }
  expect(await command('0101 02 0202 f401')).toEqual(hex('0104 f4010000'));
  expect(await command('0101 01 0202 2800')).toEqual(hex('0104 cc010000'));
  expect(await command('0101 09 0202 2800')).toBe(-70410);
});

test('the bridge changes under a connected controller, and keeps its aids', async () => {
  const bridge = await start('changing-bridge');
  let number = 1;
  async function aidsAfter(line) {
    bridge.child.stdin.write(`${line}\n`);
    await bridge.prints(`configuration ${++number}`);
    return (await bridge.client.accessories()).map(({ aid }) => aid);
  }
  expect(await aidsAfter('remove Hall')).toEqual([1]);
  expect(await aidsAfter('add Kitchen')).toEqual([1, 3]);
  expect(await aidsAfter('add Hall')).toEqual([1, 2, 3]);
  await bridge.stop();
});
