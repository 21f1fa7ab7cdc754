// Add, remove and list.
import { constantTimeEqual, isSoundPublicKey } from '@hapstack/crypto';
import { sequence } from '@hapstack/tlv8';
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
import { findPairing, type Pairing } from '../pairing.js';
import { MALFORMED, type PairingAnswer, type PairingStep, refuse } from './step.js';

const MAX_PAIRINGS = 64;
const PairingList = sequence(ListEntry, { separator: PairingType.Separator });

type Operation = (pairings: readonly Pairing[], request: Uint8Array) => PairingStep;

const OPERATIONS = new Map<number | undefined, Operation>([
  [Method.AddPairing, add],
  [Method.RemovePairing, remove],
  [Method.ListPairings, list],
]);

export function handlePairings(
  request: Uint8Array,
  pairings: readonly Pairing[],
  requester: Pairing | undefined,
): PairingStep {
  const { state, method } = RequestHead.decode(request);
  const operation = OPERATIONS.get(method);
  if (state !== 1 || !operation) return MALFORMED;
  return requester?.admin ? operation(pairings, request) : refuse(2, Refusal.Authentication);
}

function add(pairings: readonly Pairing[], request: Uint8Array): PairingStep {
  const { id, publicKey, permissions } = AddRequest.decode(request);
  if (permissions > ADMIN_PERMISSION) return MALFORMED;
  const admin = permissions === ADMIN_PERMISSION;

  const known = findPairing(pairings, id);
  if (known) {
    if (!constantTimeEqual(known.publicKey, publicKey)) return refuse(2, Refusal.Unknown);
    if (known.admin === admin) return done();
    return change(pairings, pairings.with(pairings.indexOf(known), { ...known, admin }));
  }
  if (!isSoundPublicKey(publicKey)) return refuse(2, Refusal.Unknown);
  if (pairings.length >= MAX_PAIRINGS) return refuse(2, Refusal.MaxPeers);
  return change(pairings, [...pairings, { id, publicKey, admin }]);
}

function remove(pairings: readonly Pairing[], request: Uint8Array): PairingStep {
  const rest = withoutPairing(pairings, RemoveRequest.decode(request).id);
  return rest ? change(pairings, rest) : done();
}

/** The pairings that remain when this controller is removed, or `undefined` if it is not paired. */
export function withoutPairing(
  pairings: readonly Pairing[],
  id: string,
): readonly Pairing[] | undefined {
  const known = findPairing(pairings, id);
  return known && unlessNoAdmin(pairings.filter((pairing) => pairing !== known));
}

function list(pairings: readonly Pairing[]): PairingStep {
  const entries = pairings.map(({ id, publicKey, admin }) => ({
    id,
    publicKey,
    permissions: admin ? ADMIN_PERMISSION : 0,
  }));
  return { reply: Buffer.concat([done().reply, PairingList.encode(entries)]) };
}

/** With no admin left, by removal or by demotion, every pairing goes. */
function unlessNoAdmin(pairings: readonly Pairing[]): readonly Pairing[] {
  return pairings.some(({ admin }) => admin) ? pairings : [];
}

function change(before: readonly Pairing[], wanted: readonly Pairing[]): PairingAnswer {
  const pairings = unlessNoAdmin(wanted);
  const removed = before.map(({ id }) => id).filter((id) => !pairings.some((p) => p.id === id));
  return removed.length > 0 ? { ...done(), pairings, removed } : { ...done(), pairings };
}

function done(): PairingAnswer {
  return { reply: ReplyHead.encode({ state: 2 }) };
}
