// The seam between a transport, which knows bytes, and the accessory role, which knows the rules.
import type { AccessoryDescription, CharacteristicDescription, WireValue } from '../description.js';
import type { CharacteristicId, Id } from '../id.js';
import type {
  CharacteristicEvent,
  PairingEndpoint,
  ReadResult,
  SessionKeys,
  SnapshotRequest,
  WriteItem,
  WriteResult,
} from './messages.js';
import type { TransportName } from './transports.js';

/** Most answers come from the last known value, and those need not wait for a promise. */
export type Awaitable<T> = T | Promise<T>;

/** What an accessory says about itself before anyone connects. */
export interface Announcement {
  readonly deviceId: string;
  readonly name: string;
  readonly model: string;
  readonly category: number;
  readonly configNumber: number;
  readonly paired: boolean;
  /** Four bytes. */
  readonly setupHash: Uint8Array;
}

/** One controller's connection, as the transport offers it to the role. */
export interface ControllerConnection {
  readonly transport: TransportName;
  readonly remoteAddress: string;
  /** The IP address that the controller reached us at. */
  readonly localAddress?: string;
  /** Sends one event message, in order and never inside a response. */
  notify(events: readonly CharacteristicEvent[]): void;
  /** Closes at once when idle, else after the response in progress. */
  close(): void;
}

export type PairingReply =
  | { readonly malformed: true }
  | {
      readonly malformed?: false;
      readonly body: Uint8Array;
      /** Everything after this reply is encrypted with these. */
      readonly keys?: SessionKeys;
      /** The transport calls this once the reply has left, or can no longer leave. */
      readonly sent?: () => void;
    };

export interface DatabaseSnapshot {
  /** Without values. An accessory stays the same object until its description changes. */
  readonly accessories: readonly AccessoryDescription[];
  /** One for each characteristic that has the `pr` permission, in the order of the database. */
  readonly values: readonly (WireValue | null)[];
}

/** The role's side of one connection. The transport makes one call at a time. */
export interface AccessorySession {
  readonly verified: boolean;
  pairing(endpoint: PairingEndpoint, request: Uint8Array): Promise<PairingReply>;
  /** The unpaired form of identify. Gives a status. */
  identify(): Promise<number>;
  readDatabase(): Awaitable<DatabaseSnapshot>;
  /** One result for each id, in order. */
  read(ids: readonly CharacteristicId[]): Awaitable<readonly ReadResult[]>;
  /** For the read flags. */
  describe(id: CharacteristicId): CharacteristicDescription | undefined;
  isSubscribed(id: CharacteristicId): boolean;
  /** Opens a timed write, which lasts `ttl` milliseconds. */
  prepare(pid: Id, ttl: number): void;
  /** One result for each item, in order. A `pid` makes it the second half of a timed write. */
  write(items: readonly WriteItem[], pid?: Id): Awaitable<readonly WriteResult[]>;
  /** Gives a JPEG, or rejects with a `StatusError`: `NotFound` where there is no camera. */
  snapshot(request: SnapshotRequest): Promise<Uint8Array>;
  /** A key from the secret of pair-verify, by HKDF-SHA-512. It throws unless `verified`. */
  deriveKey?(salt: Uint8Array | string, info: string): Uint8Array;
  /** The connection is gone. */
  close(): void;
}

/** The accessory role, as a transport sees it. */
export interface AccessoryHost {
  open(connection: ControllerConnection): AccessorySession;
}

/** A running transport, as the role sees it. */
export interface AccessoryTransport {
  /** Starts or changes the advertisement. */
  announce(announcement: Announcement): void;
  /** Says goodbye, ends every connection and leaves no handle open. */
  close(): Promise<void>;
}
