import { type Accessory, Bridge } from '@hapstack/accessory-model';
import {
  type TransportName,
  transportNames,
  transportTraits,
} from '@hapstack/accessory-model/link';
import { loadCrypto } from '@hapstack/crypto';
import { fileStore } from '@hapstack/storage';
import { ServerError } from './error.js';
import { startIp } from './ip.js';
import { checkOptions, type ServeOptions } from './options.js';
import { Role } from './role.js';
import { AccessoryServer, type Listener } from './server.js';
import { OWNER } from './state/formats.js';
import { readServerState } from './state/stopped-server.js';
import { readValues } from './state/stored-values.js';

/** Each adds its transport to the role. One that is on the network gives its port. */
const starters: Record<TransportName, (role: Role) => Promise<Listener | undefined>> = {
  ip: startIp,
  thread: async (role) => (await import('./thread.js')).startThread(role),
  ble: async (role) => void (await (await import('./ble/start.js')).startBle(role)),
};

/**
 * Serves an accessory, or a bridge with all that is on it, until `close`. If it rejects, nothing
 * was advertised and nothing stored has changed.
 */
export async function serve(accessory: Accessory, given: ServeOptions): Promise<AccessoryServer> {
  if (!Array.isArray(accessory?.services)) {
    throw new ServerError('INVALID_OPTION', 'serve needs an Accessory or a Bridge');
  }
  const options = checkOptions(given);
  const { transports = ['ip'] } = options;
  for (const { carriesBridges, label } of transports.map((name) => transportTraits[name])) {
    if (carriesBridges || !(accessory instanceof Bridge)) continue;
    throw new ServerError(
      'INVALID_OPTION',
      `${label} carries one accessory: serve a bridge over IP`,
    );
  }
  const { dataDir = '', logger, store = fileStore(dataDir, { logger }) } = options;
  const crypto = await loadCrypto();
  const lock = await store.lock(OWNER);
  let role: Role | undefined;
  try {
    const state = await readServerState(store);
    const values = await readValues(store, logger);
    role = new Role({ root: accessory, options, crypto, store, state, values });
    role.prepare();
    let listener: Listener | undefined;
    for (const name of transportNames.filter((one) => transports.includes(one))) {
      const started = await starters[name](role);
      listener ??= started;
    }
    const server = new AccessoryServer(role, listener, lock);
    await role.start();
    return server;
  } catch (error) {
    await Promise.allSettled([role?.close()]);
    await lock.release();
    throw error;
  }
}
