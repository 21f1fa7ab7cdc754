// The seam between a transport, which knows bytes, and the controller role, which stays connected.
import type { CharacteristicId } from '../id.js';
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

/** What a device advertises, on any transport. */
export interface Sighting {
  readonly transport: TransportName;
  /** The device id, in upper case. */
  readonly id: string;
  readonly name: string;
  readonly category: number;
  readonly paired: boolean;
  /** Absent where the device does not say, which is not the same as 0. */
  readonly configNumber?: number;
  /** Four bytes. */
  readonly setupHash?: Uint8Array;
}

export interface DeviceListener {
  events(events: readonly CharacteristicEvent[]): void;
  /** An event was lost or came out of order, so what is subscribed to should be read again. */
  missed?(): void;
  /** Called once, with the cause unless we closed the connection ourselves. */
  closed(cause?: Error): void;
}

/**
 * One connection to a device. It takes one request at a time, and a request that is aborted in
 * flight closes it, so that a late answer never reaches another caller. An error with the code
 * `NOT_DELIVERED` promises that the device did not carry the request out.
 */
export interface DeviceConnection {
  readonly transport: TransportName;
  /** The addresses of both ends, on a transport that can have streams beside it. */
  readonly socket?: { readonly remoteAddress: string; readonly localAddress: string };
  pairing(endpoint: PairingEndpoint, request: Uint8Array, signal: AbortSignal): Promise<Uint8Array>;
  /** Encrypts everything from here on. */
  encrypt(keys: SessionKeys): void;
  /** The unpaired form of identify. */
  identify(signal: AbortSignal): Promise<void>;
  /** Meant to be `{ accessories: AccessoryDescription[] }`, but real devices are sloppy. */
  readDatabase(signal: AbortSignal): Promise<unknown>;
  /** One result for each id, in order. An id that the device left out is a failure. */
  read(ids: readonly CharacteristicId[], signal: AbortSignal): Promise<readonly ReadResult[]>;
  /** One result for each item, in order. A `ttl`, in milliseconds, makes it a timed write. */
  write(
    items: readonly WriteItem[],
    signal: AbortSignal,
    ttl?: number,
  ): Promise<readonly WriteResult[]>;
  /** Gives a JPEG. */
  snapshot(request: SnapshotRequest, signal: AbortSignal): Promise<Uint8Array>;
  close(): void;
}
