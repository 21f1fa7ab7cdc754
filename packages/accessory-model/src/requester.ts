import type { TransportName } from './link/transports.js';

/** One controller's connection. It is the same object for all of its requests. */
export interface Connection {
  readonly remoteAddress: string;
  /** The IP address that the controller reached us at. */
  readonly localAddress?: string;
  /** Aborts when the connection closes. */
  readonly signal: AbortSignal;
  /**
   * A 32-byte key, by HKDF-SHA-512 from the secret of this connection's pair-verify. The controller
   * can derive the same one. It throws on a connection that is not verified. Await it: in a plugin
   * the key comes from another process.
   */
  deriveKey?(salt: Uint8Array | string, info: string): Uint8Array | Promise<Uint8Array>;
}

/** Who asks. */
export interface Requester {
  /** Absent for the program itself, and for an identify before pairing. */
  readonly controllerId?: string;
  readonly admin: boolean;
  readonly transport: TransportName | 'local';
  readonly connection?: Connection;
}

export interface WriteDetails {
  readonly authData?: Uint8Array;
  /** The controller says that the write came from outside the home. */
  readonly remote?: boolean;
  /** The second half of a timed write. */
  readonly timed?: boolean;
}

/** What a handler learns of a request. */
export interface HandlerRequest extends Requester, WriteDetails {
  /** Aborts when nobody waits for the answer any more: time is up, or the connection closed. */
  readonly signal: AbortSignal;
}
