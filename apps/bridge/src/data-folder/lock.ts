import type { Lock, Store } from '@hapstack/storage';
import { codeOf } from '@hapstack/util';
import { Failure } from '../failure.js';
import { connectToControlSocket } from './control-socket.js';

/** Held by a running bridge, and by a command that changes the state of a stopped one. */
export async function lockDataFolder(store: Store, advice: string): Promise<Lock> {
  const message = `The data folder ${store.location} is in use by a running hap-bridge. ${advice}`;
  if (await isAnswering(store.location)) throw new Failure('ALREADY_RUNNING', message);
  try {
    return await store.lock('hap-bridge');
  } catch (cause) {
    if (codeOf(cause) !== 'STORAGE_IN_USE') throw cause;
    throw new Failure('ALREADY_RUNNING', message, { cause });
  }
}

/** A bridge in another container cannot see the lock, but does reach a socket in the folder. */
async function isAnswering(dataDir: string): Promise<boolean> {
  const socket = await connectToControlSocket(dataDir).catch(() => undefined);
  return socket?.destroy() !== undefined;
}
