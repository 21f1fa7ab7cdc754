import { type Accessory, Bridge } from '@hapstack/accessory-model';
import { loadCrypto } from '@hapstack/crypto';
import { fileStore } from '@hapstack/storage';
import { ServerError } from './error.js';
import { startIp } from './ip.js';
import { checkOptions, type ServeOptions } from './options.js';
import { Role } from './role.js';
import { AccessoryServer } from './server.js';
import { OWNER } from './state/formats.js';
import { readServerState } from './state/stopped-server.js';
import { readValues } from './state/stored-values.js';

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
  if (transports.includes('ble') && accessory instanceof Bridge) {
    throw new ServerError(
      'INVALID_OPTION',
      'Bluetooth carries one accessory: serve a bridge over IP',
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
    const ip = transports.includes('ip') ? await startIp(role) : undefined;
    if (transports.includes('ble')) await (await import('./ble/start.js')).startBle(role);
    const server = new AccessoryServer(role, ip, lock);
    await role.start();
    return server;
  } catch (error) {
    await Promise.allSettled([role?.close()]);
    await lock.release();
    throw error;
  }
}
