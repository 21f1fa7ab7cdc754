import { resolve } from 'node:path';
import { fileStore } from '@hapstack/storage';
import { createBackup } from '../backup/create.js';
import { readIfThere, writePrivate } from '../backup/files.js';
import { textOfBackup } from '../backup/format.js';
import { ConfigError, loadConfig } from '../config/index.js';
import { ask } from '../control/ask.js';
import { Failure } from '../failure.js';
import { type LocationFlags, locate } from '../locations.js';

export async function backup(file: string, flags: LocationFlags): Promise<void> {
  const { dataDir, configNamed, configFile: usual } = locate(flags);
  const running = configNamed ? undefined : await ask(dataDir, 'status').catch(() => undefined);
  const configFile = running?.configFile ?? usual;
  const present = await readIfThere(file);
  if (present?.length && textOfBackup(present) === undefined) {
    const message = `${file} exists and is not a backup, so it was left as it is. Choose another name.`;
    throw new Failure('NOT_A_BACKUP', message);
  }
  await writePrivate(file, await createBackup(fileStore(dataDir, { logger: console }), configFile));

  console.log(`Backed up ${dataDir} to ${file}. It holds the bridge's keys: keep it private.`);
  if (!(await readIfThere(configFile))) {
    console.error(`warning: It holds no config, since there is none at ${configFile}.`);
    return;
  }
  console.log(`It includes the config ${configFile}.`);
  const { files } = await loadConfig(configFile).catch((error: unknown) => {
    if (error instanceof ConfigError) return error;
    throw error;
  });
  for (const other of files.filter((one) => one !== resolve(configFile))) {
    console.log(`Not included, though the config needs it: ${other}`);
  }
}
