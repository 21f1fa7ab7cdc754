import { fileStore } from '@hapstack/storage';
import { count } from '@hapstack/util';
import { type ResetOutcome, resetAfterBackup } from '../backup/reset.js';
import { ask } from '../control/ask.js';
import { lockDataFolder } from '../data-folder/lock.js';
import { type LocationFlags, type Locations, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

/** With no device ids, of every bridge and standalone accessory. */
export async function resetPairings(ids: readonly string[], flags: LocationFlags): Promise<void> {
  const locations = locateForUpkeep(flags);
  const running = await ask(locations.dataDir, 'resetPairings', ids);
  const { backup, servers } = running ?? (await whileStopped(ids, locations));
  for (const { name, deviceId, removed } of servers) {
    console.log(printable(`${name} (${deviceId}): removed ${count(removed, 'pairing')}`));
  }
  console.log(`To undo this, restore ${backup}`);
  console.log(
    'If the Home app still lists it, remove it there. Then add it again with the code that ' +
      `"hap-bridge ${running ? 'status' : 'start'}" shows.`,
  );
}

async function whileStopped(
  ids: readonly string[],
  { dataDir, configFile }: Locations,
): Promise<ResetOutcome> {
  const store = fileStore(dataDir, { logger: console });
  const lock = await lockDataFolder(store, 'Stop it, and try again.');
  return resetAfterBackup(ids, { store, configFile }).finally(() => lock.release());
}
