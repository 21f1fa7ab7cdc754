// What the controller role needs of a transport.
import type {
  DeviceConnection,
  DeviceListener,
  Logger,
  TransportName,
} from '@hapstack/accessory-model/link';
import type { ControllerPairing } from '@hapstack/pairing';
import type { Hints } from '../store/pairing-record.js';
import type { Peer } from './peer.js';
import type { DeviceSighting, Sightings } from './sightings.js';

/** In milliseconds. */
export interface Timing {
  /** The deadline of a call that names none. */
  readonly timeout: number;
  /** How long a request that may be repeated goes unanswered before it is. */
  readonly requestTimeout: number;
  /** How often a watch reads what cannot notify. */
  readonly pollInterval: number;
}

/** Where an unpaired device is: a sighting, or an address that the user gave. */
export type Destination = Partial<DeviceSighting> & { readonly transport: TransportName };

export interface PlainLink {
  readonly connection: DeviceConnection;
  readonly featureFlags: number;
  /** Where to look for the device from now on. */
  readonly hints: Hints;
}

/** A connection to a device that has proved its identity. */
export interface Link {
  readonly connection: DeviceConnection;
  /** Given where they differ from the stored ones. */
  readonly hints?: Partial<Hints> | undefined;
  /** Whether `configNumber()` was heard so lately that a cached database with that number is right. */
  readonly justAdvertised: boolean;
  /** The number that the device advertises, while that can be seen. */
  configNumber(): number | undefined;
}

/** The identity that pair-setup is run for. */
export interface SetupIdentity {
  readonly pairing: ControllerPairing;
  readonly controllerId: string;
  /** M5 went unanswered, so the device may hold this identity as its admin. */
  readonly mayBePaired: boolean;
  readonly hostHeader: string | undefined;
}

export interface Transport {
  readonly timing: Timing;
  /** Whether a watch must ask now and then in order to learn that the device is gone. */
  readonly needsProbing: boolean;
  /** The most ids in one read. Without it, reads are neither split nor halved. */
  readonly idsPerRead?: number;
  readonly sightings: Sightings;
  /** For pair-setup and the unpaired form of identify. */
  dial(destination: Destination, signal: AbortSignal, hostHeader?: string): Promise<PlainLink>;
  /** Undoes a half-finished pair-setup if need be. Gives whether to try again. */
  recoverSetup(
    failure: unknown,
    destination: Destination,
    identity: SetupIdentity,
    signal: AbortSignal,
  ): Promise<boolean>;
  /** Finds, dials and verifies. `listener` hears only from the link that is given back. */
  connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link>;
  close(): Promise<void>;
}

export interface TransportOptions {
  readonly idleTimeout?: number | undefined;
  readonly pollInterval?: number | undefined;
  readonly logger?: Logger | undefined;
  /** Gets a line for each message, with secrets masked. */
  readonly trace?: ((line: string) => void) | undefined;
}
