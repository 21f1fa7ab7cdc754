// The types of service and characteristic that both ends treat specially.
import { fullUuid, isButton as reportsPresses } from '@hapstack/accessory-model';
import type { PairingEndpoint } from '@hapstack/accessory-model/link';

/** A PDU names no accessory, so its transports carry only this one. */
export const AID = 1;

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
