// What IP and Thread have in common: devices with a host and a port, found by mDNS.
import type { TransportName } from '@hapstack/accessory-model/link';
import { browseIp, type IpSighting } from '@hapstack/ip-transport/controller';
import { removePairing } from '@hapstack/pairing';
import { codeOf, messageOf } from '@hapstack/util';
import { type DeviceSighting, Sightings } from '../connection/sightings.js';
import type {
  Destination,
  PlainLink,
  SetupIdentity,
  TransportOptions,
} from '../connection/transport.js';
import { ControllerError } from '../error.js';

export abstract class NetworkTransport {
  readonly name: TransportName;
  readonly needsProbing: boolean = true;
  readonly sightings: Sightings;
  protected readonly options: TransportOptions;

  constructor(name: TransportName, protocol: 'tcp' | 'udp', options: TransportOptions) {
    const toSighting = (found: IpSighting): DeviceSighting => {
      const {
        hostName: _host,
        statusFlags: _flags,
        protocolVersion: _version,
        ...sighting
      } = found;
      return { ...sighting, transport: name };
    };
    this.name = name;
    this.options = options;
    this.sightings = new Sightings(async ({ seen, lost }) =>
      browseIp(
        { seen: (found) => seen(toSighting(found)), lost: (gone) => lost(toSighting(gone)) },
        { protocol, logger: options.logger },
      ),
    );
  }

  abstract dial(
    destination: Destination,
    signal: AbortSignal,
    hostHeader?: string,
  ): Promise<PlainLink>;

  async recoverSetup(
    failure: unknown,
    mayBePaired: boolean,
    undo: () => Promise<void>,
  ): Promise<boolean> {
    if (!mayBePaired) return false;
    await undo().catch((cause: unknown) => {
      const message =
        `The device did not answer the last step of pairing (${messageOf(failure)}), and ` +
        'that step could not be undone. Pair again, which tries that once more; if the device says that it is paired, reset it';
      throw new ControllerError('UNREACHABLE', message, { cause });
    });
    // A device that stays silent would cost the whole wait again.
    return codeOf(failure) === 'CONNECTION_CLOSED';
  }

  async undoSetup(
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

  close(): Promise<void> {
    return this.sightings.close();
  }
}

export function unreachable(cause: unknown): ControllerError {
  const message = `Cannot reach the device (${messageOf(cause)}). Check that it is on, and the address`;
  return new ControllerError('UNREACHABLE', message, { cause });
}
