import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { expect, it, onTestFinished } from 'vitest';
import { hapctl } from '../tools/hapctl.js';
import { tempFolder } from '../tools/temp-folder.js';

async function pairLamp(user, name) {
  const lamp = new Accessory({ id: name, name });
  const { Brightness } = lamp.addService(Lightbulb, { Brightness: 40 }).characteristics;
  const server = await serve(lamp, { dataDir: tempFolder(), port: 0, eventInterval: 0 });
  onTestFinished(() => server.close());
  await user.json('pair', `127.0.0.1:${server.port}`, '--code', server.setupCode, '--as', name);
  return Brightness;
}

it('runs several commands at once on one data folder', async () => {
  const user = hapctl();
  const [first] = await Promise.all(['a', 'b', 'c'].map((name) => pairLamp(user, name)));
  const watch = user.start('watch', 'a', 'Brightness');
  await watch.says('stderr', 'Watching');
  await Promise.all([user.json('set', 'a', 'Brightness', '9'), user.json('unpair', 'b')]);
  await watch.says('stdout', '9%');
  expect((await user.json('list')).map(({ alias }) => alias).toSorted()).toEqual(['a', 'c']);

  // As `hapctl watch | head -1` does.
  watch.child.stdout.destroy();
  first.update(10);
  expect(await watch.done).toMatchObject({ status: 0, stderr: 'Watching a. Ctrl-C stops.\n' });
});
