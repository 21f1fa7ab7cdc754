import { fileStore } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
import { lockDataFolder } from '../data-folder/lock.js';
import { Failure } from '../failure.js';
import { readIfThere, readWhole, replaceConfig, timeStamp, writePrivate } from '../files.js';
import type { Locations } from '../locations.js';
import { writePluginFiles } from '../sources/homebridge/files.js';
import { storageOf } from '../sources/homebridge/storage.js';
import { type Backup, decodeBackup } from './format.js';
import { replaceDocuments } from './replace.js';

export interface Restored {
  /** Where the state that was replaced has been saved. */
  readonly savedState: string | undefined;
  /** Where a different config that was replaced has been kept. */
  readonly savedConfig: string | undefined;
}

export async function restoreBackup(
  { documents, config, homebridgeFiles = [] }: Backup,
  { dataDir, configFile }: Pick<Locations, 'dataDir' | 'configFile'>,
): Promise<Restored> {
  const store = fileStore(dataDir);
  const lock = await lockDataFolder(store, 'Stop it, and restore again.');
  try {
    let savedConfig: string | undefined;
    const savedState = await replaceDocuments(store, {
      command: 'restore',
      configFile,
      documents,
      keeps: () => false,
      async first() {
        savedConfig = config && (await placeConfig(configFile, config));
        await writePluginFiles(storageOf(dataDir), homebridgeFiles);
      },
    });
    return { savedState, savedConfig };
  } finally {
    await lock.release();
  }
}

/**
 * Restores, and calls `start`. If the bridge does not start from the backup, what was there is put
 * back and started. Gives the place where the replaced state has been saved.
 */
export async function restoreAndStart(
  backup: Backup,
  locations: Pick<Locations, 'dataDir' | 'configFile'>,
  start: () => Promise<void>,
): Promise<string | undefined> {
  let savedState: string | undefined;
  try {
    ({ savedState } = await restoreBackup(backup, locations));
    await start();
    return savedState;
  } catch (cause) {
    if (savedState)
      await restoreBackup(await decodeBackup(await readWhole(savedState), savedState), locations);
    await start();
    const message = `The backup was not restored, and the bridge runs as before. ${messageOf(cause)}`;
    throw new Failure('NOT_RESTORED', message, { cause });
  }
}

async function placeConfig(file: string, config: Uint8Array): Promise<string | undefined> {
  try {
    const present = await readIfThere(file);
    if (present?.equals(config)) return undefined;
    const kept = present && `${file}.${timeStamp()}-before-restore`;
    if (kept) await writePrivate(kept, present);
    await replaceConfig(file, config);
    return kept;
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    const advice = 'Nothing was restored. Name another place for the config with --config.';
    throw new Failure(cause.code, `${cause.message} ${advice}`, { cause });
  }
}
