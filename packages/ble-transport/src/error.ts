import { PduError } from '@hapstack/pdu';

export type BleErrorCode =
  /** The optional Bluetooth library is not installed, or does not load. */
  | 'BLE_NO_LIBRARY'
  /** There is no adapter, or it is off. */
  | 'BLE_NO_ADAPTER'
  /** The process may not use the adapter. */
  | 'BLE_NO_PERMISSION'
  /** The device is not advertising. */
  | 'BLE_NOT_FOUND'
  /** The link could not be made, or ended. Nothing was changed on the device. */
  | 'BLE_LINK_LOST'
  /** The link ended after a write had left, so the write may have taken effect. */
  | 'BLE_WRITE_UNCERTAIN'
  /** The peer sent bytes that the protocol does not allow. */
  | 'BLE_MALFORMED'
  /** Bluetooth has no way to carry this. */
  | 'BLE_UNSUPPORTED';

export class BleError extends Error {
  override readonly name: string = 'BleError';
  readonly code: BleErrorCode;

  constructor(code: BleErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function malformed(reason: string): BleError {
  return new BleError('BLE_MALFORMED', reason);
}

/** Runs a codec of the pdu package, and gives its errors the codes of this one. */
export function withBleErrors<T>(codec: () => T): T {
  try {
    return codec();
  } catch (cause) {
    if (!(cause instanceof PduError)) throw cause;
    const code = cause.code === 'PDU_TOO_LARGE' ? 'BLE_UNSUPPORTED' : 'BLE_MALFORMED';
    throw new BleError(code, cause.message, { cause });
  }
}
