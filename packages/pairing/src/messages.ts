// The TLV8 form of every pairing message, for both roles.
import { KEY_LENGTH } from '@hapstack/crypto';
import {
  bytes,
  type Codec,
  type Infer,
  optional,
  required,
  sizedBytes,
  struct,
  uint,
  uint8,
  uint32,
} from '@hapstack/tlv8';
import { idFromBytes, idToBytes, MAX_ID_LENGTH } from './pairing-id.js';

/** The record types of pairing messages. */
export const PairingType = {
  Method: 0x00,
  Identifier: 0x01,
  Salt: 0x02,
  PublicKey: 0x03,
  Proof: 0x04,
  EncryptedData: 0x05,
  State: 0x06,
  Error: 0x07,
  RetryDelay: 0x08,
  Certificate: 0x09,
  Signature: 0x0a,
  Permissions: 0x0b,
  FragmentData: 0x0c,
  FragmentLast: 0x0d,
  SessionID: 0x0e,
  Flags: 0x13,
  Separator: 0xff,
} as const;

export const Method = {
  PairSetup: 0,
  PairSetupWithAuth: 1,
  AddPairing: 3,
  RemovePairing: 4,
  ListPairings: 5,
  PairResume: 6,
} as const;

export const Refusal = {
  Unknown: 1,
  Authentication: 2,
  Backoff: 3,
  MaxPeers: 4,
  MaxTries: 5,
  Unavailable: 6,
  Busy: 7,
} as const;

export const SetupFlag = { Transient: 0x10, Split: 0x0100_0000 } as const;
export const ADMIN_PERMISSION = 1;
export const SESSION_ID_LENGTH = 8;

const idBytes = sizedBytes(1, MAX_ID_LENGTH);
const idText: Codec<string> = {
  encode: (value) => idBytes.encode(idToBytes(value)),
  decode: (encoded) => idFromBytes(idBytes.decode(encoded)),
};
const flagBits: Codec<number> = { encode: uint.encode, decode: uint32.decode };

// Some accessories leave State out of their replies; each role checks it for itself.
const state = optional(PairingType.State, uint8);
const method = required(PairingType.Method, uint8);
const id = required(PairingType.Identifier, idText);
const publicKey = required(PairingType.PublicKey, sizedBytes(KEY_LENGTH));
const srpPublicKey = required(PairingType.PublicKey, sizedBytes(1, 384));
const proof = required(PairingType.Proof, sizedBytes(1, 64));
const signature = required(PairingType.Signature, sizedBytes(64));
const encrypted = required(PairingType.EncryptedData, bytes);
const sessionId = required(PairingType.SessionID, sizedBytes(SESSION_ID_LENGTH));
const permissions = required(PairingType.Permissions, uint8);
const flags = optional(PairingType.Flags, flagBits);

export const RequestHead = struct({
  state: required(PairingType.State, uint8),
  method: optional(PairingType.Method, uint8),
});
export const ReplyHead = struct({
  state,
  error: optional(PairingType.Error, uint8),
  retryDelay: optional(PairingType.RetryDelay, uint32),
});

export const SetupM1 = struct({ state, method, flags });
export const SetupM2 = struct({
  state,
  publicKey: srpPublicKey,
  salt: required(PairingType.Salt, bytes),
  flags,
});
export const SetupM3 = struct({ state, publicKey: srpPublicKey, proof });
export const SetupM4 = struct({ state, proof });
/** M5 and M6 of pair-setup, and M3 of pair-verify. */
export const Sealed = struct({ state, encrypted });
/** Inside M5 and M6 of pair-setup. */
export const Introduction = struct({ id, publicKey, signature });

export const VerifyM1 = struct({ state, publicKey });
export const VerifyM2 = struct({ state, publicKey, encrypted });
/** Inside M2 and M3 of pair-verify. */
export const Claim = struct({ id, signature });
export type Claim = Infer<typeof Claim>;

export const ResumeM1 = struct({ state, method, publicKey, sessionId, encrypted });
export const ResumeM2 = struct({ state, method, sessionId, encrypted });

export const AddRequest = struct({ state, method, id, publicKey, permissions });
export const RemoveRequest = struct({ state, method, id });
export const ListEntry = struct({
  id,
  publicKey,
  permissions: optional(PairingType.Permissions, uint8),
});
