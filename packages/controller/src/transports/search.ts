// Reaches a paired device: at its stored address if it is there, else wherever it announces its id.

import type { DeviceConnection, DeviceListener } from '@hapstack/accessory-model/link';
import { asError, codeOf, onAbort, printable, quote } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import type { DeviceSighting, Heard, Sightings } from '../connection/sightings.js';
import type { Transport } from '../connection/transport.js';
import { ControllerError } from '../error.js';
import type { Route } from '../store/pairing-record.js';

/** How long the stored address has to itself before mDNS is asked as well. */
const headStartMs = 1000;
/** How long an announcement is waited for once every known address has failed. */
const listenMs = 3000;
/** How long a host that took the connection may be silent before other addresses are tried too. */
const stallMs = 3000;

export interface Endpoint {
  readonly addresses: readonly string[];
  readonly port: number;
}

export type NetworkConnection = DeviceConnection & {
  readonly address: string;
  readonly port: number;
};

export interface Found {
  readonly connection: NetworkConnection;
  readonly route: Route | undefined;
  readonly heard: Heard | undefined;
}

interface SearchOptions {
  readonly listener: DeviceListener;
  /** Opens a connection to one of the addresses. */
  dial(
    endpoint: Endpoint,
    listener: DeviceListener,
    signal: AbortSignal,
  ): Promise<NetworkConnection>;
}

export function routeTo({ address, port }: NetworkConnection, known: readonly string[]): Route {
  return { addresses: [...new Set([address, ...known])], port };
}

export function endpointsOf(sighting: Partial<DeviceSighting>): Endpoint[] {
  const { addresses = [], port = 0, alternates = [] } = sighting;
  return [{ addresses, port }, ...alternates];
}

export class Search {
  readonly #peer: Peer;
  readonly #sightings: Sightings;
  readonly #stored: Endpoint;
  readonly #options: SearchOptions;
  readonly #stop = new AbortController();
  readonly #timers: NodeJS.Timeout[] = [];
  /** Each as `address port`: being tried now, or shown to lead to another device. */
  readonly #taken = new Set<string>();
  #attempts = 0;
  #over = false;
  #listening: 'not yet' | 'now' | 'over' = 'not yet';
  #failure: Error | undefined;
  /** Where another device has answered. */
  #stranger: NetworkConnection | undefined;
  #settle: (outcome: Found | Error) => void = () => {};

  constructor(
    peer: Peer,
    { name, sightings }: Pick<Transport, 'name' | 'sightings'>,
    options: SearchOptions,
  ) {
    const { addresses, port = 0 } = peer.route(name);
    this.#stored = { addresses, port };
    this.#peer = peer;
    this.#sightings = sightings;
    this.#options = options;
  }

  run(signal: AbortSignal): Promise<Found> {
    return new Promise((resolve, reject) => {
      const finish = (conclude: () => void): void => {
        this.#settle = () => {};
        for (const timer of this.#timers) clearTimeout(timer);
        this.#over = true;
        // Mostly the one attempt has won, and there is nothing to call off.
        if (this.#attempts > 0 || this.#listening !== 'not yet') this.#stop.abort();
        unlink();
        conclude();
      };
      signal.throwIfAborted();
      const unlink = onAbort(signal, () => finish(() => reject(this.#whyAborted(signal.reason))));
      this.#settle = (outcome) =>
        finish(() => (outcome instanceof Error ? reject(outcome) : resolve(outcome)));

      const announced = this.#sightings.peek(this.#peer.id)?.sighting;
      if (announced) this.#tryAnnounced(announced);
      else this.#try(this.#stored);
      this.#after(headStartMs, () => this.#startBrowsing());
      this.#checkProgress();
    });
  }

  /** From here on the stored address and every announced one are tried side by side. */
  #startBrowsing(): void {
    if (this.#listening !== 'not yet') return;
    this.#listening = 'now';
    const over = (): void => {
      this.#listening = 'over';
      this.#checkProgress();
    };
    const seen = (sighting: DeviceSighting): void => {
      if (sighting.id === this.#peer.id) this.#tryAnnounced(sighting);
    };
    if (this.#sightings.peek(this.#peer.id)) this.#try(this.#stored);
    this.#after(listenMs, over);
    this.#sightings.follow({ seen }, this.#stop.signal).catch(over);
  }

  #tryAnnounced(sighting: DeviceSighting): void {
    for (const endpoint of endpointsOf(sighting)) this.#try(endpoint);
  }

  #try({ addresses: offered, port }: Endpoint, all = offered): void {
    const addresses = offered.filter((address) => !this.#taken.has(`${address} ${port}`));
    if (addresses.length === 0 || port === 0 || this.#over) return;
    for (const address of addresses) this.#taken.add(`${address} ${port}`);
    this.#attempts++;
    void this.#attempt({ addresses, port }, all).then((found) => {
      this.#attempts--;
      if (found && this.#over) found.connection.close();
      else if (found) this.#settle(found);
      else this.#checkProgress();
    });
  }

  async #attempt(
    { addresses, port }: Endpoint,
    all: readonly string[],
  ): Promise<Found | undefined> {
    const { signal } = this.#stop;
    const { listener, dial } = this.#options;
    let connection: NetworkConnection | undefined;
    let rest = addresses;
    let won = false;
    let lost: Error | undefined;
    const release = (): readonly string[] => {
      for (const address of rest) this.#taken.delete(`${address} ${port}`);
      const released = rest;
      rest = [];
      return released;
    };
    const tryRest = (): void => this.#try({ addresses: release(), port }, all);
    try {
      connection = await dial(
        { addresses, port },
        {
          events: (events) => won && listener.events(events),
          missed: () => won && listener.missed?.(),
          closed: (cause) => {
            if (won) listener.closed(cause);
            lost = cause;
          },
        },
        signal,
      );
      rest = addresses.filter((address) => address !== connection?.address);
      if (rest.length > 0) this.#after(stallMs, tryRest);
      await this.#peer.verify(connection, signal);
      signal.throwIfAborted();
      // What came right behind the last answer may have ended the connection already.
      if (lost) throw lost;
      won = true;
      return this.#found(connection, all);
    } catch (error) {
      connection?.close();
      this.#failed(asError(error));
      if (connection && codeOf(error) === 'WRONG_DEVICE') this.#stranger = connection;
      // Where nothing listened, a later announcement makes the same addresses worth another try.
      if (connection) tryRest();
      else release();
      if (codeOf(error) === 'NOT_DELIVERED') this.#taken.delete(`${connection?.address} ${port}`);
      return undefined;
    }
  }

  #found(connection: NetworkConnection, all: readonly string[]): Found {
    const { addresses, port } = this.#stored;
    const route = routeTo(connection, all);
    const known =
      port === route.port &&
      all.every((address) => addresses.includes(address)) &&
      addresses.every((address) => all.includes(address));
    const heard = this.#sightings.peek(this.#peer.id);
    return { connection, route: known ? undefined : route, heard };
  }

  #failed(error: Error): void {
    // Only the device itself can say this, as it proves its identity first.
    if (codeOf(error) === 'NOT_PAIRED') this.#settle(error);
    const foundNobody = ['CONNECT_FAILED', 'NOT_DELIVERED', 'SESSION_LOST'].includes(
      codeOf(error) ?? '',
    );
    if (!this.#failure || !foundNobody) this.#failure = error;
  }

  #checkProgress(): void {
    if (this.#attempts > 0 || this.#over) return;
    if (this.#listening === 'not yet') this.#startBrowsing();
    else if (this.#listening === 'over') this.#settle(this.#bestFailure());
  }

  /** The failure of an earlier attempt tells the user more than a time-out does. */
  #whyAborted(reason: unknown): unknown {
    const onlyListening = this.#attempts === 0 && codeOf(reason) === 'TIMEOUT';
    return onlyListening ? this.#bestFailure() : reason;
  }

  #bestFailure(): Error {
    const cause = this.#failure;
    if (this.#stranger) return this.#wrongDevice(this.#stranger, cause);
    if (cause instanceof ControllerError) return cause;
    const reason = cause?.message ?? 'no address is known, and it does not announce itself';
    const message = `Cannot reach ${this.#peer.label} (${reason}). Check that it is on, and on this network`;
    return new ControllerError('UNREACHABLE', message, { cause });
  }

  /** The device may only be off, so nothing here suggests giving up its keys. */
  #wrongDevice({ address, port }: NetworkConnection, cause: Error | undefined): Error {
    const { label, id } = this.#peer;
    const there = this.#sightings
      .all()
      .find((one) => one.port === port && one.addresses?.includes(address));
    const who = there
      ? `It announces itself as ${quote(there.name)} (${printable(there.id)})${there.paired ? '' : ', and as not paired'}. `
      : '';
    const message =
      `The device at ${address.includes(':') ? `[${address}]` : address}:${port} could not prove that it is ${label} (${printable(id)}). ${who}` +
      `${label} may be off, have a new address, or have been reset. Its keys are kept`;
    return new ControllerError('WRONG_DEVICE', message, { cause });
  }

  #after(ms: number, action: () => void): void {
    if (!this.#over) this.#timers.push(setTimeout(action, ms));
  }
}
