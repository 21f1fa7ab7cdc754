// The keys of a session, as both roles derive them.
import { hkdf } from '@hapstack/crypto';
import { SESSION_ID_LENGTH } from './messages.js';

export type Role = 'accessory' | 'controller';

/** One end's keys for an encrypted connection. */
export interface SessionKeys {
  readonly sendKey: Uint8Array;
  readonly receiveKey: Uint8Array;
}

/** What lets a controller resume a session, once. The secret is as sensitive as the session. */
export interface ResumeTicket {
  readonly id: Uint8Array;
  readonly secret: Uint8Array;
}

/** What both roles hold after pair-verify or pair-resume. */
export interface VerifiedSession {
  readonly keys: SessionKeys;
  /** Derives the key for Bluetooth broadcasts from this session's shared secret. */
  broadcastKey(): Uint8Array;
  /** A 32-byte key for another use, by HKDF-SHA-512 from this session's shared secret. */
  deriveKey(salt: Uint8Array | string, info: string): Uint8Array;
}

function keysForRole(
  role: Role,
  fromAccessory: Uint8Array,
  fromController: Uint8Array,
): SessionKeys {
  return role === 'accessory'
    ? { sendKey: fromAccessory, receiveKey: fromController }
    : { sendKey: fromController, receiveKey: fromAccessory };
}

export function verifiedSession(
  role: Role,
  secret: Uint8Array,
  controllerPublicKey: Uint8Array,
): VerifiedSession {
  return {
    keys: keysForRole(
      role,
      hkdf(secret, 'Control-Salt', 'Control-Read-Encryption-Key'),
      hkdf(secret, 'Control-Salt', 'Control-Write-Encryption-Key'),
    ),
    broadcastKey: () => hkdf(secret, controllerPublicKey, 'Broadcast-Encryption-Key'),
    deriveKey: (salt, info) => hkdf(secret, salt, info),
  };
}

/** The accessory's keys after a transient pair-setup. */
export function transientKeys(srpKey: Uint8Array): SessionKeys {
  return {
    sendKey: hkdf(srpKey, 'SplitSetupSalt', 'AccessoryEncrypt-Control'),
    receiveKey: hkdf(srpKey, 'SplitSetupSalt', 'ControllerEncrypt-Control'),
  };
}

/** The ticket after a full pair-verify. Both ends work its id out, so it is never sent. */
export function firstTicket(secret: Uint8Array): ResumeTicket {
  const id = hkdf(
    secret,
    'Pair-Verify-ResumeSessionID-Salt',
    'Pair-Verify-ResumeSessionID-Info',
    SESSION_ID_LENGTH,
  );
  return { id, secret };
}
