import { fileStore } from '@hapstack/storage';
import { codeOf, messageOf } from '@hapstack/util';
import { decodeBackup } from '../backup/format.js';
import { restoreBackup } from '../backup/restore.js';
import { loadConfig } from '../config/index.js';
import { describeServer, storedServers } from '../data-folder/stored-servers.js';
import { Failure } from '../failure.js';
import { readWhole } from '../files.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';
import { INSTALL_MISSING, planProcesses } from '../sources/homebridge/processes.js';

export async function restore(file: string, flags: LocationFlags): Promise<void> {
  const { dataDir, configFile } = locateForUpkeep(flags);
  const bytes = await readWhole(file);
  const backup = await decodeBackup(bytes, file).catch((cause: unknown) => {
    const message = printable(messageOf(cause).replace(/\.?$/, '. Nothing was restored.'));
    throw new Failure(codeOf(cause) ?? 'NOT_A_BACKUP', message, { cause });
  });
  const { savedState, savedConfig } = await restoreBackup(backup, { dataDir, configFile });

  const lines = [
    `Restored the backup of ${backup.createdAt} into ${dataDir}.`,
    ...(await storedServers(fileStore(dataDir))).map((server) => `  ${describeServer(server)}`),
    savedState && `The state that it replaced is in ${savedState}`,
    backup.config ? `The config is ${configFile}` : 'The backup holds no config.',
    savedConfig && `The config that it replaced is in ${savedConfig}`,
    'Stop the bridge on the old machine before you start this one.',
  ];
  for (const line of lines) if (line) console.log(printable(line));
  if (!backup.config) return;
  const loaded = await loadConfig(configFile).catch((error: unknown) =>
    console.error(`\nwarning: The config does not yet load here.\n${messageOf(error)}`),
  );
  const { homebridge } = loaded?.config ?? {};
  const { processes = [] } = homebridge ? await planProcesses(homebridge, dataDir) : {};
  const missing = processes.flatMap(({ name, remedy }) => (remedy === INSTALL_MISSING ? name : []));
  if (missing.length > 0)
    console.log(printable(`Run "hap-bridge install" to install ${missing.join(', ')} as before.`));
  for (const { obstacle, remedy } of processes)
    if (obstacle && remedy !== INSTALL_MISSING)
      console.log(printable(`Since ${obstacle}, run "${remedy}".`));
}
