import type { Lock, Store } from '@hapstack/storage';
import { codeOf, Failure } from '../failure.js';

/** Held by a running bridge, and by a command that changes the state of a stopped one. */
export async function lockDataFolder(store: Store, advice: string): Promise<Lock> {
  try {
    return await store.lock('hap-bridge');
  } catch (cause) {
    if (codeOf(cause) !== 'STORAGE_IN_USE') throw cause;
    const message = `The data folder ${store.location} is in use by a running hap-bridge. ${advice}`;
    throw new Failure('ALREADY_RUNNING', message, { cause });
  }
}
