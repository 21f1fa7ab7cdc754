import type { BleAccessoryState } from '@hapstack/ble-transport/accessory';
import type { DocumentFormat } from '@hapstack/storage';

export const BLUETOOTH = 'bluetooth';

/** The state holds for one identity and one firmware, and starts afresh with another. */
export interface StoredBluetooth extends BleAccessoryState {
  readonly deviceId: string;
  readonly firmware: string;
  /** The public keys, in hex, of the controllers that may know the broadcast key. */
  readonly controllers: readonly string[];
}

const isWithin = (value: unknown, high: number): boolean =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= high;

const isBytes = (value: unknown, length: number): boolean =>
  value instanceof Uint8Array && value.length === length;

export const bluetoothFormat: DocumentFormat<StoredBluetooth> = {
  name: 'hapstack bluetooth state',
  version: 1,
  parse(data) {
    const { stateNumber, broadcast, advertisingId, broadcasts, controllers } = Object(
      data,
    ) as StoredBluetooth;
    const sound =
      isWithin(stateNumber, 0xffff) &&
      (!broadcast || (isBytes(broadcast.key, 32) && isWithin(broadcast.usesLeft, 0x7fff))) &&
      (!advertisingId || isBytes(advertisingId, 6)) &&
      Array.isArray(controllers) &&
      Array.isArray(broadcasts) &&
      broadcasts.every((one) => isWithin(one?.iid, 0xffff) && isWithin(one.interval, 3));
    if (!sound) throw new Error('the state number or the broadcast settings are not valid');
    return data as StoredBluetooth;
  },
};
