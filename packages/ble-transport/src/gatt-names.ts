// What both ends look for in the GATT table.
import { CharacteristicType } from '@hapstack/pdu';

/** The characteristic that holds the iid of its service. */
export const SERVICE_IID_UUID = 'e604e95da759481787d3aa005083a0d1';
/** The descriptor that holds the iid of its characteristic. */
export const CHARACTERISTIC_IID_UUID = 'dc46f0fe81d24616b5d96abdd796939a';

/** A procedure on one of these ends the encryption of its link, and runs in plaintext. */
export function endsEncryption(type: string): boolean {
  return type === '4C' || type === '4E' || type === CharacteristicType.PairingFeatures;
}
