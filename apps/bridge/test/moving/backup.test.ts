import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { readServerState, writeServerState } from '@hapstack/accessory-server/state';
import { fileStore, Store } from '@hapstack/storage';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createBackup, readDocuments } from '../../src/backup/create.js';
import { decodeBackup, encodeBackup } from '../../src/backup/format.js';
import { resetAfterBackup } from '../../src/backup/reset.js';
import { restoreBackup } from '../../src/backup/restore.js';
import { backup as backupCommand } from '../../src/commands/backup.js';
import { storedServers } from '../../src/data-folder/stored-servers.js';
import { refuseUnfinished } from '../../src/data-folder/unfinished.js';
import { folder, save } from '../config/files.js';
import { importing, persist, places } from './sources.js';

const decode = (text) => decodeBackup(Buffer.from(text), 'The backup');

/** Two paired bridges and a config. */
async function home() {
  await importing('homebridge', { ...persist(), ...persist('0F0000000002', {}, {}) });
  const { dataDir, configFile } = places();
  const store = fileStore(dataDir);
  const text = await createBackup(store, configFile);
  return { dataDir, configFile, store, text, backup: await decode(text) };
}

it('restores every document and the config, also after Windows has saved the file', async () => {
  const { store, configFile, text } = await home();
  const resaved = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const target = places('moved');
  expect(await restoreBackup(await decode(resaved), target)).toEqual({});
  expect(await readDocuments(fileStore(target.dataDir))).toEqual(await readDocuments(store));
  expect(readFileSync(target.configFile)).toEqual(readFileSync(configFile));
});

it('refuses a file that is changed, cut short, newer or no backup', async () => {
  const { text, backup } = await home();
  const withServer = (change) => {
    const server = change(backup.documents.get('server'));
    return encodeBackup({ ...backup, documents: new Map(backup.documents).set('server', server) });
  };
  const newer = (one) => one.replace('"version": 1', '"version": 2');
  for (const [bad, cause] of [
    [text.replace('0E:11', '0E:12'), 'checksum'],
    [text.slice(0, -9), 'cut short'],
    [newer(text), 'newer release'],
    [withServer(newer), 'newer release'],
    [withServer((one) => one.replace('seed', 'weed')), 'secret key'],
    ['name: Home', 'not a file that "hap-bridge backup" wrote'],
    ['', 'is empty'],
  ]) {
    await expect(decode(bad)).rejects.toThrow(cause);
  }
});

it('keeps the damaged state and the different config that a restore replaces', async () => {
  const { dataDir, configFile, store, backup } = await home();
  for (const copy of ['', '.copy']) truncateSync(join(dataDir, `server.state.json${copy}`), 90);
  await store.writeRaw('bridge-3/server', backup.documents.get('bridge-2/server'));
  writeFileSync(configFile, 'mine');
  await expect(createBackup(store, configFile)).rejects.toThrow('damaged');

  const { savedState, savedConfig } = await restoreBackup(backup, places());
  expect(readFileSync(join(savedState, 'server.state.json'))).toHaveLength(90);
  expect(readFileSync(savedConfig, 'utf8')).toBe('mine');
  expect(await readDocuments(store)).toEqual(backup.documents);
});

it('does not turn the configuration number back', async () => {
  const { store, backup } = await home();
  const state = await readServerState(store);
  await writeServerState(store, { ...state, configNumber: 12, fingerprint: 'later', pairings: [] });
  await restoreBackup(backup, places());
  expect(await readServerState(store)).toEqual({
    ...state,
    configNumber: 12,
    fingerprint: 'later',
  });
});

it('marks a restore that stops halfway, and ends it without losing what was saved', async () => {
  const { dataDir, configFile, store, backup } = await home();
  const { writeRaw } = Store.prototype;
  const failing = vi.spyOn(Store.prototype, 'writeRaw').mockImplementation(function (name, text) {
    if (this.location === dataDir && name === 'server') throw new Error('the disk is full');
    return writeRaw.call(this, name, text);
  });
  onTestFinished(() => failing.mockRestore());
  await expect(restoreBackup(backup, places())).rejects.toThrow(/disk is full.*will not start/);
  failing.mockRestore();
  await expect(refuseUnfinished(store)).rejects.toThrow(/did not finish.*before-restore/);
  await expect(createBackup(store, configFile)).rejects.toThrow('did not finish');

  const { savedState } = await restoreBackup(backup, places());
  expect(readdirSync(join(dataDir, 'backups'))).toHaveLength(1);
  expect(existsSync(savedState)).toBe(true);
  expect(await readDocuments(store)).toEqual(backup.documents);
});

it('restores nothing where the config cannot be written', async () => {
  const { backup } = await home();
  const { dataDir } = places('moved');
  const configFile = join(save('a file'), 'config.yaml');
  await expect(restoreBackup(backup, { dataDir, configFile })).rejects.toThrow('with --config');
  expect(await fileStore(dataDir).list()).toEqual([]);
});

it('overwrites neither another file, nor a backup with that of an empty folder', async () => {
  const { dataDir, configFile: config, text } = await home();
  await expect(backupCommand(config, { dataDir, config })).rejects.toThrow('is not a backup');
  const file = save(text, 'backup.json');
  const empty = places('empty').dataDir;
  await expect(backupCommand(file, { dataDir: empty, config })).rejects.toThrow(
    'No bridge has run',
  );
  expect(readFileSync(file, 'utf8')).toBe(text);
});

it('resets the pairings of the named bridge alone, and nothing else of it', async () => {
  const { store, configFile, backup } = await home();
  const [first, second] = await storedServers(store);
  await expect(resetAfterBackup(['Attic'], { store, configFile })).rejects.toThrow(
    /Nothing here.*Bridge 2 \(0F:00:00:00:00:02\)/s,
  );
  const outcome = await resetAfterBackup(['0f0000000002'], { store, configFile });
  expect(outcome.servers).toEqual([
    { name: 'Bridge 2', deviceId: '0F:00:00:00:00:02', removed: 2 },
  ]);
  expect(await storedServers(store)).toEqual([
    first,
    { ...second, state: { ...second.state, pairings: [] } },
  ]);
  expect((await decode(readFileSync(outcome.backup))).documents).toEqual(backup.documents);
});

it('takes a backup whose date a JSON tool has written in its own way', async () => {
  const { text, backup } = await home();
  const { documents } = await decode(text.replace('Z"', '+00:00"'));
  expect(documents).toEqual(backup.documents);
});

it('leaves a config readable for those who could read the one that it replaces', async () => {
  const { configFile, backup } = await home();
  writeFileSync(configFile, 'mine');
  chmodSync(configFile, 0o640);
  await restoreBackup(backup, places());
  expect(statSync(configFile).mode & 0o777).toBe(0o640);
});

it('names the file in a folder by the time, and says what else the config needs', async () => {
  const { dataDir, configFile: config } = await home();
  const secret = save('hunter2', 'broker.txt');
  const mqtt = { url: 'mqtt://127.0.0.1', username: 'me', password: { file: secret } };
  writeFileSync(config, JSON.stringify({ mqtt, homekit: ['hue'] }));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const target = join(folder(), 'nightly');
  await backupCommand(`${target}/`, { dataDir, config });
  expect(readdirSync(target)).toEqual([expect.stringMatching(/^hap-bridge-\d{8}T.*\.json$/)]);
  expect(log.mock.calls.flat().slice(2)).toEqual([
    `Not included, though the config needs it: ${secret}`,
    "Not included, though the config needs it: the keys for hue, in hapctl's data folder",
  ]);
});
