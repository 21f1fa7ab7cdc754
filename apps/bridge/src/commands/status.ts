import { fileStore } from '@hapstack/storage';
import { ask } from '../control/ask.js';
import { storedServers } from '../data-folder/stored-servers.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import type { PairingStatus } from '../runtime/status.js';
import { describeRunning, describeStopped } from './status-text.js';

export async function status(flags: LocationFlags & { readonly json?: boolean }): Promise<void> {
  const { dataDir } = locateForUpkeep(flags);
  const running = await ask(dataDir, 'status');
  const servers = running ? [] : await storedPairings(dataDir);
  if (flags.json) console.log(JSON.stringify(running ?? { running: false, servers }, null, 2));
  else console.log(running ? await describeRunning(running) : describeStopped(dataDir, servers));
}

async function storedPairings(dataDir: string): Promise<PairingStatus[]> {
  const servers = await storedServers(fileStore(dataDir, { logger: console }));
  return servers.map(({ name, state: { deviceId, pairings, setupCode } }) => ({
    name,
    deviceId,
    paired: pairings.length > 0,
    controllers: pairings.map(({ id, admin }) => ({ id, admin })),
    ...(pairings.length === 0 && { setupCode }),
  }));
}
