import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileStore, memoryMedium, StorageError, Store } from '@hapstack/storage';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, onTestFinished, test } from 'vitest';
import { backUpBefore } from '../../src/backup/create.js';
import { ask } from '../../src/control/ask.js';
import { listenForCommands } from '../../src/control/listen.js';
import { StoredAccessoryList } from '../../src/data-folder/accessory-list.js';
import { idsOf, lamp, pair, run } from './harness.js';

function watchedStore() {
  const medium = memoryMedium();
  const disk = { full: false, written: 0 };
  async function save(name, text) {
    if (disk.full) throw new StorageError('STORAGE_FULL', 'the disk is full');
    disk.written += text.length;
    await medium.save(name, text);
  }
  return { disk, store: new Store({ ...medium, save }) };
}

test('no id is shown from a full disk, and the stop says what it could not save', async () => {
  const { store, disk } = watchedStore();
  const first = await run([lamp('desk')], { store });
  const { client } = await pair(first.server());
  disk.full = true;
  await first.edit([lamp('desk'), lamp('door')]);
  await first.edit([lamp('desk'), lamp('heater'), lamp('door')]);
  expect(Object.keys(await idsOf(client))).toEqual(['desk']);
  await expect(first.stop()).rejects.toThrow(/not saved.*the disk is full/);
});

test('a rename writes one entry, and many are folded into the whole list', async () => {
  const { store, disk } = watchedStore();
  const lamps = Array.from({ length: 100 }, (_, index) => lamp(`l${index}`));
  const { edit, stop } = await run(lamps, { store });
  const namesStored = async () =>
    [...(await StoredAccessoryList.open(store)).entries.values()].filter(({ description }) =>
      description.includes('Renamed'),
    );
  disk.written = 0;
  for (let index = 0; index < 11; index++) {
    lamps[index] = lamp(`l${index}`, { name: `Renamed ${index}` });
    await edit(lamps);
    if (index === 0) expect(disk.written).toBeLessThan(3000);
    expect(await namesStored()).toHaveLength(index + 1);
  }
  await stop();
  expect(await store.list()).not.toContain('accessory-changes');
});

test('the ten newest automatic backups are kept, and files of the user', async () => {
  const store = fileStore(tempFolder());
  await (await run([lamp('desk')], { store })).stop();
  const folder = join(store.location, 'backups');
  const old = Array.from(
    { length: 12 },
    (_, day) => `202001${10 + day}T000000-000Z-before-import.json`,
  );
  mkdirSync(folder);
  for (const name of ['0-mine.json', ...old]) writeFileSync(join(folder, name), '');
  const path = await backUpBefore('restore', store, join(folder, 'absent.yaml'));
  expect(readdirSync(folder).sort()).toEqual([
    '0-mine.json',
    ...old.slice(3),
    path.slice(folder.length + 1),
  ]);
});

async function answerIn(dataDir) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  await listenForCommands(dataDir, { status: async () => 'here' }, stop.signal);
}

test.each([
  ['a long path', 'long'.repeat(30), () => {}],
  ['no room for its socket', 'data', (folder) => mkdirSync(join(folder, 'control.sock'))],
])('a bridge is found through a link to a data folder with %s', async (_, name, prepare) => {
  const [folder, link] = [join(tempFolder(), name), join(tempFolder(), 'link')];
  mkdirSync(folder);
  symlinkSync(folder, link);
  prepare(folder);
  expect(await ask(link, 'status')).toBeUndefined();
  await answerIn(folder);
  expect([await ask(link, 'status'), await ask(folder, 'status')]).toEqual(['here', 'here']);
});
