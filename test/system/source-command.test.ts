import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE, single, startHome } from '../tools/home-app.js';
import { tempFolder } from '../tools/temp-folder.js';

const script = (text, ...words) => ['sh', '-c', text, 'sh', ...words];
/** Notes its child's pid in a file of that name, and neither of them heeds SIGTERM. */
const stubborn = (name) => script(`trap '' TERM; sleep 100 & echo $! > ${name}; wait`);

const pidIn = (folder, name) =>
  eventually(() => Number(/^\d+(?=\n)/.exec(readFileSync(join(folder, name), 'utf8'))[0]));

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
const ends = (pid) => eventually(() => expect(isRunning(pid)).toBe(false));

it('reads and writes through programs, and passes text as one argument', async () => {
  const folder = tempFolder();
  const [level, label] = [join(folder, 'level'), join(folder, 'label')];
  writeFileSync(level, '30\n');
  const store = (name) => script(`printf %s "$1" > ${name}`, '{value}');
  const lamp = single('lamp', 'Lightbulb', {
    Brightness: { command: { get: ['cat', 'level'], set: store('level'), interval: '100ms' } },
    ConfiguredName: { command: { set: store('label') } },
    On: { command: { set: ['./missing', '{value}'] } },
  });
  const { app, bridge } = await startHome({ accessories: [lamp] }, folder);
  await app.shows('lamp.Brightness', 30);
  expect(await app.write({ 'lamp.Brightness': 55 })).toBe(0);
  expect(readFileSync(level, 'utf8')).toBe('55');

  const odd = 'a "b"; $(touch made) $&';
  expect(await app.write({ 'lamp.ConfiguredName': odd })).toBe(0);
  expect(readFileSync(label, 'utf8')).toBe(odd);
  expect(existsSync(join(folder, 'made'))).toBe(false);
  expect(await app.write({ 'lamp.ConfiguredName': '--help' })).toBe(-70410);
  expect(await app.write({ 'lamp.On': true })).toBe(NO_RESPONSE);
  await bridge.logged('there is no such program');
  expect(await app.read('lamp.On')).toBe(false);

  rmSync(level);
  await app.shows('lamp.Brightness', NO_RESPONSE);
  await bridge.logged(/cat exited with status 1: .*level/);
  writeFileSync(level, '80');
  await app.shows('lamp.Brightness', 80);
  expect(await bridge.stop()).toBe(0);
});

it('reads the lines of one program for all who watch it, and starts it again', async () => {
  const folder = tempFolder();
  const lines = join(folder, 'lines');
  writeFileSync(lines, '{"t":20,"rh":50}\n');
  const watch = script('test -f lines && echo $$ >> pids && exec tail -n 1 -f lines');
  const accessories = [
    single('warm', 'TemperatureSensor', { CurrentTemperature: { command: { watch, field: 't' } } }),
    single('damp', 'HumiditySensor', {
      CurrentRelativeHumidity: { command: { watch, field: 'rh' } },
    }),
  ];
  const { app } = await startHome({ accessories }, folder);
  await app.shows('damp.CurrentRelativeHumidity', 50);
  appendFileSync(lines, `{"t":99}${' '.repeat(200_000)}\n{"rh":51}\r\n`);
  await app.shows('damp.CurrentRelativeHumidity', 51);
  expect(await app.read('warm.CurrentTemperature')).toBe(20);
  expect(readFileSync(join(folder, 'pids'), 'utf8')).toMatch(/^\d+\n$/);

  rmSync(lines);
  process.kill(await pidIn(folder, 'pids'), 'SIGKILL');
  await app.shows('warm.CurrentTemperature', NO_RESPONSE);
  writeFileSync(lines, '{"t":22}\n');
  await app.shows('warm.CurrentTemperature', 22);
});

it.for(['SIGTERM', 'SIGKILL'])(
  'ends programs and their children at a deadline, a reload and %s',
  async (signal) => {
    const folder = tempFolder();
    const watching = (id) => single(id, 'Switch', { On: { command: { watch: stubborn(id) } } });
    const staying = [
      single('slow', 'Switch', { On: { command: { set: stubborn('slow'), timeout: '500ms' } } }),
      single('loud', 'Switch', { On: { command: { get: ['yes'], interval: '1h' } } }),
      single('chatty', 'Switch', { On: { command: { watch: ['yes', 'ON'] } } }),
      watching('kept'),
    ];
    const accessories = [...staying, watching('removed')];
    const { app, bridge, home } = await startHome({ accessories }, folder);
    const [kept, removed] = [await pidIn(folder, 'kept'), await pidIn(folder, 'removed')];
    await bridge.logged('yes printed more than');
    expect(await app.read('loud.On')).toBe(NO_RESPONSE);
    await app.shows('chatty.On', true);

    expect(await app.write({ 'slow.On': true })).toBe(NO_RESPONSE);
    await ends(await pidIn(folder, 'slow'));
    expect(isRunning(removed)).toBe(true);
    home.save({ accessories: staying });
    await ends(removed);
    expect(isRunning(kept)).toBe(true);
    await bridge.stop(signal);
    await ends(kept);
  },
);
