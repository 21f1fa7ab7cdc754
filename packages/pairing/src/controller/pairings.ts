// Add, remove and list. Each needs an exchange on a verified connection of an admin.
import { isSoundPublicKey } from '@hapstack/crypto';
import { decodeRecords, encodeRecords, type TlvRecord } from '@hapstack/tlv8';
import { PairingError } from '../error.js';
import {
  ADMIN_PERMISSION,
  AddRequest,
  ListEntry,
  Method,
  PairingType,
  Refusal,
  RemoveRequest,
  ReplyHead,
  RequestHead,
} from '../messages.js';
import type { Pairing } from '../pairing.js';
import { checkControllerId } from '../pairing-id.js';
import { ask, type ErrorMeanings, type Exchange, withTypedErrors } from './reply.js';

const ADMINS_ONLY: ErrorMeanings = {
  [Refusal.Authentication]: [
    'NOT_ADMIN',
    'Only an admin may list, add or remove pairings, and this controller is not one. Use a controller that is.',
  ],
};
const ADDING: ErrorMeanings = {
  ...ADMINS_ONLY,
  [Refusal.Unknown]: [
    'REFUSED',
    'The accessory could not add the pairing. If it knows this id under another key, remove that pairing first.',
  ],
};
const ENTRY_TYPES: readonly number[] = [
  PairingType.Identifier,
  PairingType.PublicKey,
  PairingType.Permissions,
];

/** Adds a controller, or changes whether a known one is an admin. */
export async function addPairing(exchange: Exchange, pairing: Pairing): Promise<void> {
  if (!isSoundPublicKey(pairing.publicKey)) {
    throw new PairingError(
      'INVALID_PUBLIC_KEY',
      "That is not a controller's public key, which is a 32-byte Ed25519 key.",
    );
  }
  const request = AddRequest.encode({
    state: 1,
    method: Method.AddPairing,
    id: checkControllerId(pairing.id),
    publicKey: pairing.publicKey,
    permissions: pairing.admin ? ADMIN_PERMISSION : 0,
  });
  await withTypedErrors(ask(exchange, request, { state: 2, form: ReplyHead, meanings: ADDING }));
}

/** Succeeds for an unknown id too. Removing the last admin unpairs the accessory. */
export async function removePairing(exchange: Exchange, id: string): Promise<void> {
  const method = Method.RemovePairing;
  const request = RemoveRequest.encode({ state: 1, method, id: checkControllerId(id) });
  await withTypedErrors(
    ask(exchange, request, { state: 2, form: ReplyHead, meanings: ADMINS_ONLY }),
  );
}

export function listPairings(exchange: Exchange): Promise<Pairing[]> {
  const request = RequestHead.encode({ state: 1, method: Method.ListPairings });
  const form = { decode: readList };
  return withTypedErrors(ask(exchange, request, { state: 2, form, meanings: ADMINS_ONLY }));
}

/** A type that repeats starts the next entry too, so a missing separator does no harm. */
function readList(reply: Uint8Array): Pairing[] {
  const entries: TlvRecord[][] = [];
  let entry: TlvRecord[] = [];
  for (const record of decodeRecords(reply)) {
    const repeats = entry.some(({ type }) => type === record.type);
    if (repeats || record.type === PairingType.Separator) entry = [];
    if (!ENTRY_TYPES.includes(record.type)) continue;
    if (entry.length === 0) entries.push(entry);
    entry.push(record);
  }
  return entries.map((records) => {
    const { id, publicKey, permissions = 0 } = ListEntry.decode(encodeRecords(records));
    return { id, publicKey, admin: (permissions & ADMIN_PERMISSION) !== 0 };
  });
}
