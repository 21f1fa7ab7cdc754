import { join } from 'node:path';
import { fileStore } from '@hapstack/storage';
import { createBackup } from '../backup/create.js';
import { textOfBackup } from '../backup/format.js';
import { omissionsOf } from '../backup/omissions.js';
import { ask } from '../control/ask.js';
import { Failure } from '../failure.js';
import { isFolder, readIfThere, timeStamp, writePrivate } from '../files.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

/** In a folder, the file is named after the time. */
export async function backup(target: string, flags: LocationFlags): Promise<void> {
  const inFolder = /[/\\]$/.test(target) || (await isFolder(target));
  const file = inFolder ? join(target, `hap-bridge-${timeStamp()}.json`) : target;
  const { dataDir, configNamed, configFile: usual } = locateForUpkeep(flags);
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
  for (const omission of await omissionsOf({ configFile, dataDir }))
    console.log(printable(omission));
}
