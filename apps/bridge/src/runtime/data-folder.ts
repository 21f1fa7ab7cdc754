import { connect } from 'node:net';
import type { Lock, Store } from '@hapstack/storage';
import { codeOf } from '@hapstack/util';
import { socketPathOf } from '../control/socket-path.js';
import { Failure } from '../failure.js';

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

/** The lock ends at a container's namespaces, and a socket in the folder does not. */
function isAnswering(dataDir: string): Promise<boolean> {
  const socket = connect(socketPathOf(dataDir));
  return new Promise<boolean>((resolve) => {
    socket.on('connect', () => resolve(true)).on('error', () => resolve(false));
  }).finally(() => socket.destroy());
}
