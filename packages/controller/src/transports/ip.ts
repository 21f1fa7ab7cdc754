import type { DeviceListener } from '@hapstack/accessory-model/link';
import { browseIp, connectIp, type IpSighting } from '@hapstack/ip-transport/controller';
import { removePairing } from '@hapstack/pairing';
import { asError, codeOf } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import { type DeviceSighting, Sightings } from '../connection/sightings.js';
import type {
  Destination,
  Link,
  PlainLink,
  SetupIdentity,
  Timing,
  Transport,
  TransportOptions,
} from '../connection/transport.js';
import { ControllerError } from '../error.js';
import { hintsFor, Search } from './search.js';

/** How long after an announcement its configuration number is taken to be still right. */
const announcementLastsMs = 2000;

const ignoreEvents: DeviceListener = { events() {}, closed() {} };

export class IpTransport implements Transport {
  /** iOS waits 10 s for a read, and HAP-NodeJS answers a late one after 9. */
  readonly timing: Timing = { timeout: 30_000, requestTimeout: 10_000, pollInterval: 30_000 };
  readonly needsProbing: boolean = true;
  readonly idsPerRead: number = 48;
  readonly sightings: Sightings;
  readonly #options: TransportOptions;
  /** What a device announced before its last connection ended says nothing about it now. */
  readonly #closedAt = new WeakMap<Peer, number>();

  constructor(options: TransportOptions) {
    this.#options = options;
    this.sightings = new Sightings(async ({ seen, lost }) =>
      browseIp(
        { seen: (found) => seen(toSighting(found)), lost: (gone) => lost(toSighting(gone)) },
        { logger: options.logger },
      ),
    );
  }

  async dial(
    destination: Destination,
    signal: AbortSignal,
    hostHeader?: string,
  ): Promise<PlainLink> {
    const { addresses = [], port = 0, featureFlags = 0 } = destination;
    const options = { signal, hostHeader, trace: this.#options.trace };
    const connection = await connectIp({ addresses, port }, ignoreEvents, options).catch(
      (cause: unknown) => {
        if (codeOf(cause) !== 'CONNECT_FAILED') throw cause;
        const message = `Cannot reach the device (${(cause as Error).message}). Check that it is on, and the address`;
        throw new ControllerError('UNREACHABLE', message, { cause });
      },
    );
    return { connection, featureFlags, hints: hintsFor(connection, addresses) };
  }

  async recoverSetup(
    failure: unknown,
    destination: Destination,
    identity: SetupIdentity,
    signal: AbortSignal,
  ): Promise<boolean> {
    if (!identity.mayBePaired) return false;
    await this.#undoSetup(destination, identity, signal).catch((cause: unknown) => {
      if (codeOf(cause) === 'NOT_PAIRED') return;
      if (signal.aborted && codeOf(signal.reason) !== 'TIMEOUT') throw cause;
      const message =
        `The device did not answer the last step of pairing (${asError(failure).message}), and ` +
        'that step could not be undone. Pair again; if the device says that it is paired, reset it';
      throw new ControllerError('UNREACHABLE', message, { cause });
    });
    // A device that stays silent would cost the whole wait again.
    return codeOf(failure) === 'CONNECTION_CLOSED';
  }

  async connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link> {
    const { trace } = this.#options;
    const closed = (cause?: Error): void => {
      this.#closedAt.set(peer, performance.now());
      listener.closed(cause);
    };
    const { connection, hints, heard } = await new Search(peer, this.sightings, {
      listener: { events: listener.events, closed },
      trace: trace && ((line) => trace(`${peer.label} ${line}`)),
    }).run(signal);
    const isRecent = (at: number): boolean => performance.now() - at < announcementLastsMs;
    return {
      connection,
      hints,
      justAdvertised: !!heard && isRecent(heard.at) && heard.at > (this.#closedAt.get(peer) ?? 0),
      configNumber: () =>
        (this.sightings.peek(peer.id) ?? (heard && isRecent(heard.at) ? heard : undefined))
          ?.sighting.configNumber,
    };
  }

  close(): Promise<void> {
    return this.sightings.close();
  }

  /** The device's key was in M6, so all that can be done without it is to remove our pairing. */
  async #undoSetup(
    destination: Destination,
    { pairing, controllerId, hostHeader }: SetupIdentity,
    signal: AbortSignal,
  ): Promise<void> {
    const { connection } = await this.dial(destination, signal, hostHeader);
    try {
      const verify = (m: Uint8Array): Promise<Uint8Array> =>
        connection.pairing('pair-verify', m, signal);
      connection.encrypt((await pairing.verifyUnproven(verify, destination.id)).keys);
      await removePairing((m) => connection.pairing('pairings', m, signal), controllerId);
    } finally {
      connection.close();
    }
  }
}

function toSighting(found: IpSighting): DeviceSighting {
  const { hostName: _host, statusFlags: _flags, protocolVersion: _version, ...sighting } = found;
  return sighting;
}
