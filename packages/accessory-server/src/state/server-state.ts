import { fullUuid, shortUuid } from '@hapstack/accessory-model';
import type { Id } from '@hapstack/accessory-model/link';
import { KEY_LENGTH, randomBytes } from '@hapstack/crypto';
import {
  generateDeviceId,
  generateSetupCode,
  generateSetupId,
  type Pairing,
} from '@hapstack/pairing';

/** The ids given so far, by stable key. An entry outlives its part. */
export interface IdTable {
  /** Where the search for a free id starts. */
  next: Id;
  readonly ids: Map<string, Id>;
}

/** All that must survive for controllers to know a server again. */
export interface ServerState {
  /** Goes into the handshake exactly as it is written here. */
  deviceId: string;
  /** Of the long-term Ed25519 key: 32 bytes. */
  seed: Uint8Array;
  setupId: string;
  setupCode: string;
  pairings: readonly Pairing[];
  /** Wrong setup codes since the last right one. */
  failedAttempts: number;
  /** The port that the system last chose, to be tried first. */
  port?: number;
  /** `c#`, as last published. */
  configNumber: number;
  /** The database's hash at `configNumber`. Without one, the next start raises `c#`. */
  fingerprint?: string;
  /** By the `id` of each bridged accessory. */
  aids: IdTable;
  /** The iids of aid 1, by `iidKey`. */
  ownIids: IdTable;
  /** The iids of each bridged accessory, by its `id` and then by `iidKey`. */
  iids: Map<string, IdTable>;
}

/** A random identity with no pairings and no ids, but for what is given. */
export function newServerState(given: Partial<ServerState> = {}): ServerState {
  return {
    ...given,
    deviceId: given.deviceId ?? generateDeviceId(),
    seed: given.seed ?? randomBytes(KEY_LENGTH),
    setupId: given.setupId ?? generateSetupId(),
    setupCode: given.setupCode ?? generateSetupCode(),
    pairings: given.pairings ?? [],
    failedAttempts: given.failedAttempts ?? 0,
    configNumber: given.configNumber ?? 1,
    aids: given.aids ?? newIdTable(),
    ownIids: given.ownIids ?? newIdTable(),
    iids: given.iids ?? new Map(),
  };
}

export function newIdTable(): IdTable {
  return { next: 2, ids: new Map() };
}

export interface IidKeyParts {
  /** A UUID, in any of its forms. */
  readonly service: string;
  /** The service's `id`. */
  readonly id?: string;
  /** A UUID. Left out for the service's own iid. */
  readonly characteristic?: string;
}

/** What the iid of a service or characteristic is kept under. */
export function iidKey({ service, id, characteristic }: IidKeyParts): string {
  const short = (type: string): string => shortUuid(fullUuid(type) ?? type);
  const serviceKey = id ? `${short(service)}/${id}` : short(service);
  return characteristic ? characteristicKey(short(characteristic), serviceKey) : serviceKey;
}

export function characteristicKey(shortType: string, serviceKey: string): string {
  return `${shortType}@${serviceKey}`;
}
