import { decodeDocument, StorageError, type Store } from '@hapstack/storage';
import { OWNER, STATE, stateFormat, VALUES, valuesFormat } from './formats.js';
import type { ServerState } from './server-state.js';

/** Gives `undefined` where no server has run. It may also be called while one is running. */
export async function readServerState(store: Store): Promise<ServerState | undefined> {
  const state = await store.read(STATE, stateFormat);
  if (state || !(await store.list()).includes(VALUES)) return state;
  throw new StorageError(
    'STORAGE_DAMAGED',
    `${store.location} holds a server's values but not its identity. Restore a backup, or ` +
      'empty the folder to start again as a new accessory',
  );
}

/** Replaces the identity, the pairings and the ids. Stored values stay. */
export function writeServerState(store: Store, state: ServerState): Promise<void> {
  return whileStopped(store, () => store.write(STATE, stateFormat, state));
}

/** Forgets the pairings and the count of wrong codes, and gives how many pairings there were. */
export function resetPairings(store: Store): Promise<number> {
  return whileStopped(store, async () => {
    const state = await readServerState(store);
    if (state) await store.write(STATE, stateFormat, { ...state, pairings: [], failedAttempts: 0 });
    return state?.pairings.length ?? 0;
  });
}

/** Forgets the stored values of the bridged accessory with this `id`. Its ids stay reserved. */
export function forgetValues(store: Store, id: string): Promise<void> {
  return whileStopped(store, async () => {
    const values = await store.read(VALUES, valuesFormat);
    if (values?.delete(id)) await store.write(VALUES, valuesFormat, values);
  });
}

/**
 * Checks the text of a document from a backup, and throws the `StorageError` that a server would
 * meet. `name` may include scopes. Gives `false` for a name that is not one of a server's.
 */
export function checkServerDocument(name: string, text: string): boolean {
  const own = name.slice(name.lastIndexOf('/') + 1);
  if (own === STATE) decodeDocument(stateFormat, text, JSON.stringify(name));
  if (own === VALUES) decodeDocument(valuesFormat, text, JSON.stringify(name));
  return own === STATE || own === VALUES;
}

async function whileStopped<T>(store: Store, work: () => Promise<T>): Promise<T> {
  const lock = await store.lock(OWNER);
  return work().finally(() => lock.release());
}
