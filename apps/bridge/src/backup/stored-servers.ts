import { readServerState, type ServerState } from '@hapstack/accessory-server/state';
import type { Store } from '@hapstack/storage';
import { count } from '../printable.js';
import { bridgeNumberOf, storedScopes, storeOf } from '../runtime/scopes.js';

export interface StoredServer {
  readonly scope: string;
  /** For people. Its real name is in the config. */
  readonly name: string;
  readonly state: ServerState;
}

/** Every bridge and standalone accessory that has an identity, the first bridge first. */
export async function storedServers(store: Store): Promise<StoredServer[]> {
  const servers: StoredServer[] = [];
  for (const scope of await storedScopes(store)) {
    const state = await readServerState(storeOf(store, scope));
    const number = bridgeNumberOf(scope);
    if (state) servers.push({ scope, name: number ? `Bridge ${number}` : scope, state });
  }
  return servers;
}

/** Such as `Bridge 1 (0E:11:22:33:44:55) is paired with 2 controllers`. */
export function describeServer({ name, state }: Pick<StoredServer, 'name' | 'state'>): string {
  const { length } = state.pairings;
  const pairing = length > 0 ? `paired with ${count(length, 'controller')}` : 'not paired';
  return `${name} (${state.deviceId}) is ${pairing}`;
}
