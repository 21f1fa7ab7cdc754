// Reads a device's signatures. They are kept as bytes, so that a cache stays valid when their
// parser changes.
import {
  CharacteristicType,
  Opcode,
  PduStatus,
  ServiceType,
  type Signed,
  type SignedService,
} from '@hapstack/pdu';
import { endsEncryption } from '../gatt-names.js';
import type { Target } from './directory.js';
import type { DeviceLink } from './link.js';

/** Nothing for a service that is no part of the attribute database. */
export async function readSignatures(
  link: DeviceLink,
  index: number,
): Promise<SignedService | undefined> {
  const service = await link.directory.list(index);
  // Any procedure in the pairing service would end the encryption.
  if (!service || service.type === ServiceType.Pairing) return undefined;

  const read = async (target: Target, opcode: number, iid: number) => {
    const { status, body } = await link.transact(target, { opcode, iid });
    return status === PduStatus.Success ? body : new Uint8Array(0);
  };
  let signature: Uint8Array = new Uint8Array(0);
  const characteristics: Signed[] = [];
  for (const target of service.targets) {
    const { iid, type } = target;
    // Nothing vouches for the GATT table, so such a one may have been put in any service.
    if (endsEncryption(type)) continue;
    if (type === CharacteristicType.ServiceSignature) {
      signature = await read(target, Opcode.ServiceSignature, service.iid);
      characteristics.push({ iid, type, signature: new Uint8Array(0) });
    } else {
      const own = await read(target, Opcode.CharacteristicSignature, iid);
      characteristics.push({ iid, type, signature: own });
    }
  }
  return { iid: service.iid, type: service.type, signature, characteristics };
}
