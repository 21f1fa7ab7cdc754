import { describe, expect, test } from 'vitest';
import { fileStore, memoryStore } from '../src/index.js';
import { anything, names, tempFolder } from './formats.js';

describe.each([
  ['on files', () => fileStore(tempFolder())],
  ['in memory', memoryStore],
])('a store %s', (_, open) => {
  test('writes, lists and removes', async () => {
    const store = open();
    expect(await store.read('a', names)).toBeUndefined();
    await store.write('a', names, ['x']);
    expect(await store.read('a', names)).toEqual(['x']);
    expect(await store.list()).toEqual(['a']);
    await store.remove('a');
    expect(await store.read('a', names)).toBeUndefined();
    expect(await store.list()).toEqual([]);
  });

  test('keeps bigints, bytes and keys that look like them', async () => {
    const store = open();
    const value = [2n ** 64n - 1n, Uint8Array.of(0, 255), { $bigint: '1' }, { $$bytes: 2n }];
    await store.write('a', anything, [...value, JSON.parse('{"__proto__":{"x":1}}')]);
    const read = await store.read('a', anything);
    expect(read.slice(0, 4)).toEqual(value);
    expect(Object.keys(read[4])).toEqual(['__proto__']);
  });

  test.each([['text'], [[Number.NaN]], [[new Map()]]])('refuses to write %o', async (value) => {
    const store = open();
    await expect(store.write('a', names, value)).rejects.toMatchObject({
      code: 'STORAGE_INVALID_VALUE',
    });
    expect(await store.list()).toEqual([]);
  });

  test('migrates one version at a time', async () => {
    const store = open();
    await store.write('a', names, ['one']);
    const migrations = { 1: (data) => [...data, 'two'], 2: (data) => [...data, 'three'] };
    const third = { ...names, version: 3, migrations };
    expect(await store.read('a', third)).toEqual(['one', 'two', 'three']);
  });

  test('refuses a newer version untouched', async () => {
    const store = open();
    await store.write('a', { ...names, version: 2 }, ['new']);
    const before = await store.readRaw('a');
    const newer = { code: 'STORAGE_NEWER_VERSION' };
    await expect(store.read('a', names)).rejects.toMatchObject(newer);
    await expect(store.write('a', names, [])).rejects.toMatchObject(newer);
    await expect(store.update('a', names, () => [])).rejects.toMatchObject(newer);
    expect(await store.readRaw('a')).toBe(before);
  });

  test('does not take one format for another', async () => {
    const store = open();
    await store.write('a', anything, []);
    await expect(store.read('a', names)).rejects.toThrow('does not hold names');
  });

  test('applies updates in order, also after one that fails', async () => {
    const store = open();
    const add = (name) => store.update('a', names, async (all = []) => [...all, name]);
    const fail = () => store.update('a', names, () => Promise.reject(new Error('no')));
    await Promise.allSettled([add('x'), fail(), add('y'), add('z')]);
    expect(await store.read('a', names)).toEqual(['x', 'y', 'z']);
  });

  test('has one owner at a time for each lock', async () => {
    const store = open();
    const lock = await store.lock();
    await expect(store.lock()).rejects.toMatchObject({ code: 'STORAGE_IN_USE' });
    await (await store.within('other').lock()).release();
    await lock.release();
    await (await store.lock()).release();
  });

  test('moves every document, of every scope, to another store', async () => {
    const [from, to] = [open(), open()];
    const all = ['../up', 'Lamp', 'lamp', '', 'con', '-rf', '客厅 💡', '\ud800', 'é'.repeat(500)];
    for (const name of all) await from.within('inner').write(name, names, [name]);
    for (const name of await from.list()) await to.writeRaw(name, await from.readRaw(name));
    for (const name of all) expect(await to.within('inner').read(name, names)).toEqual([name]);
    await expect(to.writeRaw('a', '{')).rejects.toMatchObject({ code: 'STORAGE_DAMAGED' });
  });
});
