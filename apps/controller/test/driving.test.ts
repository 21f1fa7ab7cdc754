import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { jpeg, pairedHome } from './home.js';

const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });

it("lists the accessories for people, and in HAP's shape", async () => {
  const { run, json, light } = await pairedHome();
  await json('accessories', 'home');
  light.Brightness.update(55);
  const { stdout } = await run('accessories', 'home');
  expect(stdout).toMatch(/2\.\d+ +Desk Lamp\.Brightness +55% +read write notify +0 to 100%\n/);
  const { accessories } = await json('accessories', 'home');
  const service = accessories.find(({ aid }) => aid === 2).services.find((it) => it.type === '43');
  expect(service.characteristics).toContainEqual(
    expect.objectContaining({ type: '8', format: 'int', value: 55, unit: 'percentage' }),
  );
});

it('lists no value for what the device does not know', async () => {
  const { run, light } = await pairedHome();
  light.Brightness.setUnknown();
  expect((await run('accessories', 'home')).stdout).toMatch(/Desk Lamp\.Brightness +read write/);
});

it('writes several values and reads them back', async () => {
  const { run, json, light, thermostat } = await pairedHome();
  const set = await run('set', 'home', 'desk lamp.on', 'on', 'brightness', '50%');
  expect(set).toMatchObject({ status: 0, stderr: '' });
  expect([light.On.value, light.Brightness.value]).toEqual([true, 50]);
  const { stdout } = await run('get', 'home', 'Desk Lamp.On', 'Brightness');
  expect(stdout).toBe('Desk Lamp.On          on\nDesk Lamp.Brightness  50%\n');
  expect(await json('get', 'home', 'Brightness')).toMatchObject({
    characteristics: [{ aid: 2, iid: expect.any(Number), value: 50 }],
  });

  for (const [typed, value] of [
    ['-4', -4],
    ['-2,5', -2.5],
    ['-1C', -1],
  ]) {
    await json('set', 'home', 'TargetTemperature', typed);
    expect(thermostat.TargetTemperature.value).toBe(value);
  }
  expect((await run('set', 'home', 'TargetTemperature', '70F')).stderr).toContain(
    'rounded to 21°C',
  );
});

it('writes nothing when one of the values is refused', async () => {
  const { run, light } = await pairedHome();
  const { status, stderr } = await run('set', 'home', 'Desk Lamp.On', 'on', 'Brightness', '150');
  expect([status, stderr]).toEqual([1, expect.stringContaining('0 to 100%')]);
  expect([light.On.value, light.Brightness.value]).toEqual([false, 40]);
});

it('keeps ids and values exact to 64 bits', async () => {
  const { run, counter } = await pairedHome();
  await run('set', 'home', 'Counter', '18446744073709551615');
  expect(counter.value).toBe(18446744073709551615n);
  const { stdout } = await run('get', 'home', 'Counter', '--json');
  const shape = /"aid":17000000000000000001,"iid":(\d+),"value":18446744073709551615,/;
  const byId = await run('get', 'home', `17000000000000000001.${shape.exec(stdout)[1]}`, '--json');
  expect(byId.stdout).toBe(stdout);
  expect((await run('accessories', 'home', '--json')).stdout).toContain('17000000000000000001');
});

it('reports each failed item by meaning and number, and keeps the rest', async () => {
  const { run, lamp } = await pairedHome();
  lamp.setAvailable(false);
  const read = await run('get', 'home', 'Brightness', '9.9', 'Hall.Name', '--json');
  expect(read.status).toBe(1);
  expect(JSON.parse(read.stdout).characteristics).toMatchObject([
    { aid: 2, iid: expect.any(Number), status: -70402, error: expect.stringContaining('reach') },
    { aid: 9, iid: 9, status: -70409, error: expect.any(String) },
    { aid: 3, iid: expect.any(Number), value: 'Hall' },
  ]);
  expect(read.stderr).toContain('`hapctl accessories home`');
  const write = await run('set', 'home', 'Brightness', '5');
  expect(write).toMatchObject({ status: 1, stdout: '' });
  expect(write.stderr).toMatch(/Brightness: .*\(-70402\)\nCheck that/);
});

it('watches until it is stopped, or for a count', async () => {
  const { start, run, light } = await pairedHome();
  const all = start(['watch', 'home', '--json']);
  const one = start(['watch', 'home', 'Brightness', '--count', '1']);
  for (const { seen } of [all, one]) await eventually(() => expect(seen.stderr).toContain('Watch'));
  light.On.update(true);
  light.Brightness.update(7);
  expect((await one.done).stdout).toMatch(/^[\d:]{8} {2}Desk Lamp\.Brightness {2}7%\n$/);
  await eventually(() => expect(all.seen.stdout).toContain('"value":7'));
  const { status, stdout } = await all.stop();
  const values = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).value);
  expect([status, values.toSorted()]).toEqual([0, [7, true]]);

  const first = await run('watch', 'home', 'Brightness', '--initial', '--count', '1', '--json');
  expect(JSON.parse(first.stdout)).toMatchObject({ aid: 2, value: 7 });
  expect((await run('watch', 'home', '9.9')).status).toBe(1);
});

it('sends a picture to a pipe or a file', async () => {
  const { run, json, dataDir, asked } = await pairedHome();
  expect((await run('snapshot', 'home', '--size', '640x360')).bytes).toEqual(jpeg);
  expect(asked).toMatchObject([{ width: 640, height: 360 }]);
  const file = join(dataDir, 'porch.jpg');
  expect(await json('snapshot', 'home', 'porch', '-o', file)).toEqual({ file, aid: 5, bytes: 7 });
  expect(readFileSync(file)).toEqual(jpeg);
  expect((await run('snapshot', 'home', 'Hall', '-o', file)).status).toBe(1);
  expect(readFileSync(file)).toEqual(jpeg);
});
