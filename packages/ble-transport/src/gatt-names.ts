// The types and UUIDs that both ends look for.
import { fullUuid, isButton as reportsPresses } from '@hapstack/accessory-model';
import type { PairingEndpoint } from '@hapstack/accessory-model/link';

/** The characteristic that holds the iid of its service. */
export const SERVICE_IID_UUID = 'e604e95da759481787d3aa005083a0d1';
/** The descriptor that holds the iid of its characteristic. */
export const CHARACTERISTIC_IID_UUID = 'dc46f0fe81d24616b5d96abdd796939a';

export const ServiceType = { Information: '3E', Pairing: '55', Protocol: 'A2' } as const;

export const CharacteristicType = {
  Identify: '14',
  Version: '37',
  PairingFeatures: '4F',
  ServiceSignature: 'A5',
} as const;

export const endpointTypes: Readonly<Record<PairingEndpoint, string>> = {
  'pair-setup': '4C',
  'pair-verify': '4E',
  pairings: '50',
};

export function isButton(type: string): boolean {
  return reportsPresses({ uuid: fullUuid(type) ?? type });
}

/** A procedure on one of these ends the encryption of its link, and runs in plaintext. */
export function endsEncryption(type: string): boolean {
  return type === '4C' || type === '4E' || type === CharacteristicType.PairingFeatures;
}

/** Bluetooth carries one accessory. */
export const AID = 1;
