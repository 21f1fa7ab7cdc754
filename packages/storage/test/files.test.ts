import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { explain } from '../src/errors.js';
import { fileStore } from '../src/index.js';
import { names, tempFolder } from './formats.js';

async function written() {
  const folder = join(tempFolder(), 'new', 'state');
  const warn = vi.fn();
  const store = fileStore(folder, { logger: { warn } });
  await store.write('a', names, ['removed']);
  await store.write('a', names, ['added']);
  const main = join(folder, 'a.state.json');
  return { folder, store, warn, main, copy: `${main}.copy` };
}

test('leaves two files, for their owner only', async () => {
  const { folder, store, main, copy } = await written();
  await store.checkWritable();
  expect(readdirSync(folder)).toEqual(['a.state.json', 'a.state.json.copy']);
  expect([folder, main, copy].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600, 0o600,
  ]);
});

test('writes only on change', async () => {
  const { store, main } = await written();
  const stamp = () => statSync(main, { bigint: true }).ctimeNs;
  const before = stamp();
  await store.write('a', names, ['added']);
  expect(stamp()).toBe(before);
});

test.each([
  ['missing', (path) => rmSync(path)],
  ['empty', (path) => writeFileSync(path, '')],
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 30))],
  ['not a list', (path) => writeFileSync(path, '{"format":"names","version":1,"data":1}')],
])('reads the last write from the copy when the file is %s', async (reason, damage) => {
  const { store, warn, main, copy } = await written();
  damage(main);
  expect(await store.read('a', names)).toEqual(['added']);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(reason));
  await store.write('a', names, ['added']);
  expect(readFileSync(main)).toEqual(readFileSync(copy));
});

test('finishes a first write that was cut off between its two files, and tells of no loss', async () => {
  const { store, warn, main, copy } = await written();
  renameSync(main, `${main}.new`);
  expect(await store.read('a', names)).toEqual(['added']);
  expect(warn).not.toHaveBeenCalled();
  expect(readFileSync(main)).toEqual(readFileSync(copy));
});

test('leaves a cut-off write of a newer release untouched', async () => {
  const { folder, store, main, copy } = await written();
  rmSync(main);
  for (const path of [copy, `${main}.new`]) writeFileSync(path, '{"format":"names","version":2}');
  const refusal = { code: 'STORAGE_NEWER_VERSION' };
  await expect(store.read('a', names)).rejects.toMatchObject(refusal);
  await expect(store.update('a', names, () => [])).rejects.toMatchObject(refusal);
  expect(readdirSync(folder)).toEqual(['a.state.json.copy', 'a.state.json.new']);
});

test('does not take a half-written file for one that is missing', async () => {
  const { store, warn, main } = await written();
  rmSync(main);
  writeFileSync(`${main}.new`, '{"format":"na');
  expect(await store.read('a', names)).toEqual(['added']);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('is missing'));
});

test('removes with a document what a killed write left of it', async () => {
  const { store, main, copy } = await written();
  for (const path of [main, copy]) writeFileSync(`${path}.new`, 'a key');
  await store.remove('a');
  expect(readdirSync(store.location).filter((file) => file.startsWith('a.'))).toEqual([]);
});

test('never reports damage as absence, nor quotes the file', async () => {
  const { store, main, copy } = await written();
  rmSync(main);
  writeFileSync(copy, '{"secret');
  const error = await store.read('a', names).catch((error) => error);
  expect(error.code).toBe('STORAGE_DAMAGED');
  expect(error.message).not.toContain('secret');
  await expect(store.update('a', names, () => [])).rejects.toThrow('damaged');
});

test('does not fall back from a newer file to an older copy', async () => {
  const { store, main } = await written();
  writeFileSync(main, '{"format":"names","version":2}');
  await expect(store.read('a', names)).rejects.toMatchObject({ code: 'STORAGE_NEWER_VERSION' });
});

test('a write that fails halfway changes neither file', async () => {
  const { store, main, copy } = await written();
  mkdirSync(`${main}.new`);
  await expect(store.write('a', names, ['lost'])).rejects.toMatchObject({ name: 'StorageError' });
  expect(readFileSync(copy, 'utf8')).toContain('added');
  expect(await store.read('a', names)).toEqual(['added']);
});

test('lists only its own files', async () => {
  const { folder, store } = await written();
  for (const file of ['config.json', 'Other.state.json']) writeFileSync(join(folder, file), '{}');
  expect(await store.list()).toEqual(['a']);
});

test('says when the folder is a file', async () => {
  const { main } = await written();
  await expect(fileStore(main).checkWritable()).rejects.toThrow('a file is where a folder');
});

test.each([
  ['ENOSPC', 'STORAGE_FULL'],
  ['EROFS', 'STORAGE_READ_ONLY'],
  ['EACCES', 'STORAGE_READ_ONLY'],
])('explains %s as %s', (code, expected) => {
  expect(explain({ code }, 'write to', '/state').code).toBe(expected);
});

test('clears the claim of a dead process whose pid is in use again', async () => {
  const { folder, store } = await written();
  const first = await store.lock();
  const [claim] = readdirSync(folder).filter((file) => file.startsWith('.lock'));
  await first.release();

  writeFileSync(join(folder, claim), '');
  await expect(store.lock()).rejects.toMatchObject({ code: 'STORAGE_IN_USE' });
  rmSync(join(folder, claim));

  writeFileSync(join(folder, claim.replace(/(\.\d+-)\w+/, '$1earlier')), '');
  await (await store.lock()).release();
  expect(readdirSync(folder)).toHaveLength(2);
});
