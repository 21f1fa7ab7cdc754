// What the controller role needs of a transport.
import type {
  DeviceConnection,
  DeviceListener,
  Logger,
  TransportName,
} from '@hapstack/accessory-model/link';
import type { ControllerPairing } from '@hapstack/pairing';
import type { Route } from '../store/pairing-record.js';
import type { Peer } from './peer.js';
import type { DeviceSighting, SightingListener, Sightings } from './sightings.js';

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
  readonly connection: Pick<DeviceConnection, 'pairing' | 'identify' | 'encrypt' | 'close'>;
  readonly featureFlags: number;
  /** Where to look for the device from now on. */
  readonly route: Route;
}

/** A connection to a device that has proved its identity. */
export interface Link {
  readonly connection: DeviceConnection;
  /** Given where it differs from the stored one. */
  readonly route?: Route | undefined;
  /** The device ends the link when its database changes, so that needs no checking. */
  readonly endsWithDatabase?: boolean;
  /** Whether `configNumber()` was heard so lately that a cached database with that number is right. */
  readonly justAdvertised: boolean;
  /** The number that the device advertises, while that can be seen. */
  configNumber(): number | undefined;
}

/** The identity that pair-setup is run for. */
export interface SetupIdentity {
  readonly pairing: ControllerPairing;
  readonly controllerId: string;
  readonly hostHeader: string | undefined;
}

export interface Transport {
  readonly name: TransportName;
  readonly timing: Timing;
  /** Whether a watch must ask now and then in order to learn that the device is gone. */
  readonly needsProbing: boolean;
  /** Its devices sleep, so each poll reads one value, and the values take turns. */
  readonly pollsOneValue?: boolean;
  /** The most ids in one read. Without it, reads are neither split nor halved. */
  readonly idsPerRead?: number;
  readonly sightings: Sightings;
  /** For pair-setup and the unpaired form of identify. */
  dial(destination: Destination, signal: AbortSignal, hostHeader?: string): Promise<PlainLink>;
  /**
   * Gives whether pair-setup may start again after this failure. `mayBePaired` says that M5 went
   * unanswered, and then it calls `undo` first.
   */
  recoverSetup(failure: unknown, mayBePaired: boolean, undo: () => Promise<void>): Promise<boolean>;
  /**
   * Removes a pairing whose M6 never came. The device's key was in M6, so the pairing cannot be
   * used. Fails with `NOT_PAIRED` where the device does not have it.
   */
  undoSetup(destination: Destination, identity: SetupIdentity, signal: AbortSignal): Promise<void>;
  /** Finds, dials and verifies. `listener` hears only from the link that is given back. */
  connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link>;
  close(): Promise<void>;
}

export interface LinkListener extends DeviceListener {
  /** A better transport answers now, so this link should end once it is idle. */
  superseded(): void;
}

/** The transports over which one paired device can be reached. */
export interface Connector {
  /** That of the latest link, or else the best that is known. */
  readonly transport: Transport;
  connect(listener: LinkListener, signal: AbortSignal): Promise<Link>;
  /** Reports what any of them hears, until `signal`. */
  follow(listener: SightingListener, signal: AbortSignal): void;
  /** Resolves once the device has proved itself over a better transport than its own. */
  awaitPreferred: ((signal: AbortSignal) => Promise<void>) | undefined;
}

/** For a link whose events nobody wants. */
export const ignoreEvents: DeviceListener = { events() {}, closed() {} };

export interface TransportOptions {
  readonly transports?: readonly TransportName[] | undefined;
  readonly idleTimeout?: number | undefined;
  readonly pollInterval?: number | undefined;
  readonly logger?: Logger | undefined;
  /** Gets a line for each message, with secrets masked. */
  readonly trace?: ((line: string) => void) | undefined;
}
