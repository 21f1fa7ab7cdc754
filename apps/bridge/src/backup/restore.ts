import { fileStore } from '@hapstack/storage';
import { lockDataFolder } from '../data-folder/lock.js';
import { Failure } from '../failure.js';
import type { Locations } from '../locations.js';
import { readIfThere, replaceConfig, timeStamp, writePrivate } from './files.js';
import type { Backup } from './format.js';
import { replaceDocuments } from './replace.js';

export interface Restored {
  /** Where the state that was replaced has been saved. */
  readonly savedState: string | undefined;
  /** Where a different config that was replaced has been kept. */
  readonly savedConfig: string | undefined;
}

export async function restoreBackup(
  { documents, config }: Backup,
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
      },
    });
    return { savedState, savedConfig };
  } finally {
    await lock.release();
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
