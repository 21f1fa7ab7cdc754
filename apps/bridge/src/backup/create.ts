import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Store } from '@hapstack/storage';
import { refuseUnfinished } from '../data-folder/unfinished.js';
import { Failure } from '../failure.js';
import { fileFailure, readIfThere, timeStamp, writePrivate } from '../files.js';
import { listPluginFiles, readPluginFiles } from '../sources/homebridge/files.js';
import { storageOf } from '../sources/homebridge/storage.js';
import { checkDocuments, type Documents, encodeBackup } from './format.js';

const KEPT_BACKUPS = 10;
const AUTOMATIC_BACKUP = /^\d{8}T\d{6}-\d{3}Z-before-[a-z-]+\.json$/;

/** The text of a backup, which holds the keys. The bridge may be running. */
export async function createBackup(store: Store, configFile: string): Promise<string> {
  const documents = await readDocuments(store);
  await refuseUnfinished(store);
  if (documents.size === 0) {
    throw new Failure(
      'NOTHING_TO_BACK_UP',
      `No bridge has run on ${store.location}. Give its data folder with --data-dir.`,
    );
  }
  await checkDocuments(documents);
  const config = await readIfThere(configFile);
  const storage = storageOf(store.location);
  const homebridgeFiles = await readPluginFiles(
    storage,
    await listPluginFiles(storage),
    (file, cause) => {
      throw fileFailure('read', file, cause);
    },
  );
  return encodeBackup({ createdAt: new Date().toISOString(), documents, config, homebridgeFiles });
}

/** Writes a backup into the data folder before `command` changes it, and gives its path. */
export async function backUpBefore(
  command: string,
  store: Store,
  configFile: string,
): Promise<string> {
  const path = `${safetyPath(command, store)}.json`;
  await writePrivate(path, await createBackup(store, configFile));
  await removeOldBackups(path).catch(() => {});
  return path;
}

/** The new one stays even if the clock is wrong, and so does whatever a user has put there. */
async function removeOldBackups(newest: string): Promise<void> {
  const folder = dirname(newest);
  const names = (await readdir(folder)).filter((name) => AUTOMATIC_BACKUP.test(name));
  const older = names.map((name) => join(folder, name)).filter((path) => path !== newest);
  for (const path of older.sort().slice(0, 1 - KEPT_BACKUPS)) await rm(path);
}

export function safetyPath(command: string, store: Store): string {
  return join(store.location, 'backups', `${timeStamp()}-before-${command}`);
}

export async function readDocuments(store: Store): Promise<Documents> {
  const documents = new Map<string, string>();
  for (const name of await store.list()) {
    const text = await store.readRaw(name);
    if (text !== undefined) documents.set(name, text);
  }
  return documents;
}
