// HAP-python's `accessory.state`: the keys and the pairings, and no aids or iids.
import { idFromBytes, type Pairing, parseDeviceId } from '@hapstack/pairing';
import {
  bytesOfHex,
  configNumberOf,
  fieldsWithKey,
  isAdmin,
  pairingsOf,
  parseOrSkip,
  seedOf,
} from '../identity.js';
import type { OldIdentity } from '../old-home.js';
import { cannotImport, fieldsOf } from '../source-file.js';

export async function parseStateFile(data: unknown, file: string): Promise<OldIdentity> {
  const state = fieldsWithKey(data, 'private_key', file);
  if (!parseOrSkip(parseDeviceId, state.mac)) {
    throw cannotImport(file, 'its "mac" is not a device id');
  }
  const properties = new Map(Object.entries(fieldsOf(state.client_properties)));
  const sent = new Map(Object.entries(fieldsOf(state.client_uuid_to_bytes)));
  const controller = (uuid: string): Omit<Pairing, 'publicKey'> => {
    const admin = isAdmin(fieldsOf(properties.get(uuid)).permissions, file);
    const bytes = bytesOfHex(sent.get(uuid));
    // Without its bytes the id's letter case is lost. iOS uses upper case.
    return bytes
      ? { id: idFromBytes(bytes), admin }
      : { id: uuid.toUpperCase(), admin, anyCase: true };
  };
  return {
    deviceId: String(state.mac).trim(),
    seed: await seedOf(state.private_key, state.public_key, file),
    pairings: pairingsOf(state.paired_clients, controller, file),
    configNumber: configNumberOf(state.config_version, file),
  };
}
