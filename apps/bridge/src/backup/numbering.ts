import { readServerState, writeServerState } from '@hapstack/accessory-server/state';
import { memoryStore, type Store } from '@hapstack/storage';
import { storeOf } from '../data-folder/scopes.js';
import { storedServers } from '../data-folder/stored-servers.js';
import { readDocuments } from './create.js';
import type { Documents } from './format.js';

/**
 * A controller reads the accessories again only when `c#` changes, so a server that is put back to
 * an earlier state goes on from the number that it has reached since.
 */
export async function withLatestNumbers(documents: Documents, present: Store): Promise<Documents> {
  const draft = memoryStore();
  for (const [name, text] of documents) await draft.writeRaw(name, text);
  for (const { scope, state } of await storedServers(draft)) {
    const now = await readServerState(storeOf(present, scope)).catch(() => undefined);
    if (now?.deviceId !== state.deviceId || now.configNumber <= state.configNumber) continue;
    const { configNumber, fingerprint } = now;
    await writeServerState(storeOf(draft, scope), { ...state, configNumber, fingerprint });
  }
  return readDocuments(draft);
}
