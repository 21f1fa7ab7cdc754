import type { TransportName } from '@hapstack/accessory-model/link';

export interface PairedController {
  /** All of one person's Apple devices share it. */
  readonly id: string;
  readonly publicKey: Uint8Array;
  readonly admin: boolean;
}

/** A connection that has passed pair-verify. */
export interface ConnectionInfo {
  readonly controllerId: string;
  readonly admin: boolean;
  readonly transport: TransportName;
  readonly remoteAddress: string;
  readonly since: Date;
  /** How many characteristics it listens to. */
  readonly subscriptions: number;
}

export interface ServerEvents {
  /** The first controller has paired. */
  paired: [controller: PairedController];
  /** The last admin has gone, and with it every pairing. */
  unpaired: [];
  /** A controller was added or removed, or its rights changed. */
  controllersChanged: [controllers: readonly PairedController[]];
  connected: [connection: ConnectionInfo];
  disconnected: [connection: ConnectionInfo];
  /** The database changed, and `c#` rose to this. */
  configChanged: [configNumber: number];
  /** Something could not be stored. The server goes on. */
  storageFailed: [error: Error];
}

export type Emit = <Name extends keyof ServerEvents>(
  name: Name,
  ...details: ServerEvents[Name]
) => void;
