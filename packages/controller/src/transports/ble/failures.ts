// Bluetooth's failures, under the codes that the same failures have over IP.
import type { DeviceConnection } from '@hapstack/accessory-model/link';
import { BleError, type BleErrorCode } from '@hapstack/ble-transport/controller';
import { ControllerError, type ControllerErrorCode } from '../../error.js';

const codes: Partial<Record<BleErrorCode, ControllerErrorCode>> = {
  BLE_NO_LIBRARY: 'TRANSPORT_UNAVAILABLE',
  BLE_NO_ADAPTER: 'TRANSPORT_UNAVAILABLE',
  BLE_NO_PERMISSION: 'TRANSPORT_UNAVAILABLE',
  BLE_NOT_FOUND: 'UNREACHABLE',
  BLE_LINK_LOST: 'UNREACHABLE',
  BLE_WRITE_UNCERTAIN: 'WRITE_UNCONFIRMED',
};

export function translate<Thrown>(cause: Thrown): Thrown | ControllerError {
  if (!(cause instanceof BleError)) return cause;
  const code = codes[cause.code];
  return code ? new ControllerError(code, cause.message, { cause }) : cause;
}

export function rethrow(cause: unknown): never {
  throw translate(cause);
}

export function withTranslation(inner: DeviceConnection): DeviceConnection {
  return {
    transport: inner.transport,
    pairing: (...request) => inner.pairing(...request).catch(rethrow),
    identify: (signal) => inner.identify(signal).catch(rethrow),
    readDatabase: (signal) => inner.readDatabase(signal).catch(rethrow),
    read: (...request) => inner.read(...request).catch(rethrow),
    write: (...request) => inner.write(...request).catch(rethrow),
    snapshot: (...request) => inner.snapshot(...request),
    encrypt: (keys) => inner.encrypt(keys),
    close: () => inner.close(),
  };
}
