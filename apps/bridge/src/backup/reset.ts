import type { AccessoryServer } from '@hapstack/accessory-server';
import { resetPairings } from '@hapstack/accessory-server/state';
import type { Store } from '@hapstack/storage';
import { storeOf } from '../data-folder/scopes.js';
import { describeServer, storedServers } from '../data-folder/stored-servers.js';
import { Failure } from '../failure.js';
import { quote } from '../schema/scalar.js';
import { backUpBefore } from './create.js';

export interface ResetOutcome {
  readonly backup: string;
  readonly servers: readonly {
    readonly name: string;
    readonly deviceId: string;
    /** How many pairings it had. */
    readonly removed: number;
  }[];
}

export interface ResetOptions {
  readonly store: Store;
  readonly configFile: string;
  /** By scope, where the bridge is running. */
  readonly running?: ReadonlyMap<string, AccessoryServer>;
}

/** Backs up, and unpairs the servers with these device ids, or else all. Nothing else changes. */
export async function resetAfterBackup(
  deviceIds: readonly string[],
  { store, configFile, running }: ResetOptions,
): Promise<ResetOutcome> {
  const all = await storedServers(store);
  const digitsOf = (id: string): string => id.replace(/[\s:-]/g, '').toUpperCase();
  const named = deviceIds.map((id) => {
    const server = all.find(({ state }) => digitsOf(state.deviceId) === digitsOf(id));
    if (server) return server;
    const known = all.map((one) => `\n  ${describeServer(one)}`).join('');
    throw new Failure('UNKNOWN_DEVICE_ID', `Nothing here has the device id ${quote(id)}.${known}`);
  });
  const chosen = named.length > 0 ? [...new Set(named)] : all;
  const backup = await backUpBefore('reset-pairings', store, configFile);
  for (const { scope } of chosen) {
    await (running?.get(scope)?.resetPairings() ?? resetPairings(storeOf(store, scope)));
  }
  const servers = chosen.map(({ name, state: { deviceId, pairings } }) => ({
    name,
    deviceId,
    removed: pairings.length,
  }));
  return { backup, servers };
}
