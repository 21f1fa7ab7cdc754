import { readServerState, type ServerState } from '@hapstack/accessory-server/state';
import type { Store } from '@hapstack/storage';
import { count } from '@hapstack/util';
import { StoredAccessoryList, standIn } from './accessory-list.js';
import { bridgeNumberOf, scopeOf, storedScopes, storeOf } from './scopes.js';

export interface StoredServer {
  readonly scope: string;
  /** For people. A bridge's real name is in the config. */
  readonly name: string;
  readonly state: ServerState;
}

/** Every bridge and standalone accessory that has an identity, the first bridge first. */
export async function storedServers(store: Store): Promise<StoredServer[]> {
  const servers: StoredServer[] = [];
  let standalone: ReadonlyMap<string, string> | undefined;
  for (const scope of await storedScopes(store)) {
    const state = await readServerState(storeOf(store, scope));
    if (!state) continue;
    const number = bridgeNumberOf(scope);
    if (!number) standalone ??= await standaloneNames(store).catch(() => new Map());
    const name = number ? `Bridge ${number}` : (standalone?.get(scope) ?? scope);
    servers.push({ scope, name, state });
  }
  return servers;
}

/** By scope. */
async function standaloneNames(store: Store): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const [id, { place, description }] of (await StoredAccessoryList.open(store)).entries) {
    if (place !== 'standalone') continue;
    names.set(scopeOf(place, id), description ? standIn(description, 'stopped').name : id);
  }
  return names;
}

/** Such as `Bridge 1 (0E:11:22:33:44:55) is paired with 2 controllers`. */
export function describeServer({ name, state }: Pick<StoredServer, 'name' | 'state'>): string {
  const { length } = state.pairings;
  const pairing = length > 0 ? `paired with ${count(length, 'controller')}` : 'not paired';
  return `${name} (${state.deviceId}) is ${pairing}`;
}
