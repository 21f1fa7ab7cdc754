// How a data stream is agreed on over HAP: the service's TLV8 values, and the keys.
import type { Connection } from '@hapstack/accessory-model';
import type { SessionKeys } from '@hapstack/accessory-model/link';
import * as tlv from '@hapstack/tlv8';
import { DataStreamError } from './error.js';

const { enumeration, list, optional, required, struct } = tlv;

export const SALT_LENGTH = 32;
const Salt = tlv.sizedBytes(SALT_LENGTH);
const Transport = enumeration({ tcp: 0 });

export const SupportedTransports = struct({
  transports: list(1, struct({ type: required(1, Transport) })),
});

export const SetupRequest = struct({
  command: required(1, enumeration({ start: 0 })),
  transport: required(2, Transport),
  salt: required(3, Salt),
});

export const SetupResponse = struct({
  status: required(1, enumeration({ success: 0, error: 1, busy: 2 })),
  tcp: optional(2, struct({ port: required(1, tlv.uint16) })),
  salt: optional(3, Salt),
});
export type SetupResponse = tlv.Infer<typeof SetupResponse>;

export async function deriveKeys(
  role: 'accessory' | 'controller',
  connection: Pick<Connection, 'deriveKey'>,
  salts: { readonly controller: Uint8Array; readonly accessory: Uint8Array },
): Promise<SessionKeys> {
  if (!connection.deriveKey)
    throw new DataStreamError('SETUP_FAILED', 'this HAP connection cannot derive keys');
  const salt = Buffer.concat([salts.controller, salts.accessory]);
  const fromController = await connection.deriveKey(salt, 'HDS-Write-Encryption-Key');
  const fromAccessory = await connection.deriveKey(salt, 'HDS-Read-Encryption-Key');
  return role === 'accessory'
    ? { sendKey: fromAccessory, receiveKey: fromController }
    : { sendKey: fromController, receiveKey: fromAccessory };
}
