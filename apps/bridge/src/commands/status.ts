import { readServerState } from '@hapstack/accessory-server/state';
import { fileStore } from '@hapstack/storage';
import { ask } from '../control/ask.js';
import { type LocationFlags, locate } from '../locations.js';
import { bridgeNumberOf, storedScopes, storeOf } from '../runtime/scopes.js';
import type { PairingStatus } from '../runtime/status.js';
import { describeRunning, describeStopped } from './status-text.js';

export async function status(flags: LocationFlags & { readonly json?: boolean }): Promise<void> {
  const { dataDir } = locate(flags);
  const running = await ask(dataDir, 'status');
  const servers = running ? [] : await storedServers(dataDir);
  if (flags.json) console.log(JSON.stringify(running ?? { running: false, servers }, null, 2));
  else console.log(running ? await describeRunning(running) : describeStopped(dataDir, servers));
}

async function storedServers(dataDir: string): Promise<PairingStatus[]> {
  const store = fileStore(dataDir, { logger: console });
  const servers: PairingStatus[] = [];
  for (const scope of await storedScopes(store)) {
    const state = await readServerState(storeOf(store, scope));
    if (!state) continue;
    const number = bridgeNumberOf(scope);
    const paired = state.pairings.length > 0;
    servers.push({
      name: number ? `Bridge ${number}` : scope,
      deviceId: state.deviceId,
      paired,
      controllers: state.pairings.map(({ id, admin }) => ({ id, admin })),
      ...(!paired && { setupCode: state.setupCode }),
    });
  }
  return servers;
}
