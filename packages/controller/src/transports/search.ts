// Reaches a paired device: at its stored address if it is there, else wherever it announces its id.

import type { DeviceListener } from '@hapstack/accessory-model/link';
import { connectIp, type IpConnection, type IpEndpoint } from '@hapstack/ip-transport/controller';
import { asError, codeOf, onAbort } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import type { DeviceSighting, Heard, Sightings } from '../connection/sightings.js';
import { ControllerError } from '../error.js';
import type { Hints } from '../store/pairing-record.js';

/** How long the stored address has to itself before mDNS is asked as well. */
const headStartMs = 1000;
/** How long an announcement is waited for once every known address has failed. */
const listenMs = 3000;
/** How long a host that took the connection may be silent before other addresses are tried too. */
const stallMs = 3000;

export interface Found {
  readonly connection: IpConnection;
  readonly hints: Partial<Hints> | undefined;
  readonly heard: Heard | undefined;
}

interface SearchOptions {
  readonly listener: DeviceListener;
  readonly trace: ((line: string) => void) | undefined;
}

export function hintsFor({ address, port }: IpConnection, known: readonly string[]): Hints {
  return { addresses: [...new Set([address, ...known])], port };
}

export class Search {
  readonly #peer: Peer;
  readonly #sightings: Sightings;
  readonly #options: SearchOptions;
  readonly #stop = new AbortController();
  readonly #timers: NodeJS.Timeout[] = [];
  /** Each as `address port`: being tried now, or shown to lead to another device. */
  readonly #taken = new Set<string>();
  #attempts = 0;
  #over = false;
  #listening: 'not yet' | 'now' | 'over' = 'not yet';
  #failure: Error | undefined;
  #settle: (outcome: Found | Error) => void = () => {};

  constructor(peer: Peer, sightings: Sightings, options: SearchOptions) {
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

      const { addresses, port = 0 } = this.#peer.record;
      const announced = this.#sightings.peek(this.#peer.id)?.sighting;
      if (announced) this.#tryAnnounced(announced);
      else this.#try({ addresses, port }, addresses);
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
    const { addresses, port = 0 } = this.#peer.record;
    if (this.#sightings.peek(this.#peer.id)) this.#try({ addresses, port }, addresses);
    this.#after(listenMs, over);
    this.#sightings.follow({ seen }, this.#stop.signal).catch(over);
  }

  #tryAnnounced({ addresses = [], port = 0 }: DeviceSighting): void {
    this.#try({ addresses, port }, addresses);
  }

  #try({ addresses: offered, port }: IpEndpoint, all: readonly string[]): void {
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
    { addresses, port }: IpEndpoint,
    all: readonly string[],
  ): Promise<Found | undefined> {
    const { signal } = this.#stop;
    const { listener, trace } = this.#options;
    let connection: IpConnection | undefined;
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
      connection = await connectIp(
        { addresses, port },
        {
          events: (events) => won && listener.events(events),
          closed: (cause) => {
            if (won) listener.closed(cause);
            lost = cause;
          },
        },
        { signal, trace, crypto: this.#peer.crypto, hostHeader: this.#peer.record.hostHeader },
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
      // Where nothing listened, a later announcement makes the same addresses worth another try.
      if (connection) tryRest();
      else release();
      return undefined;
    }
  }

  #found(connection: IpConnection, all: readonly string[]): Found {
    const { addresses, port } = this.#peer.record;
    const hints = hintsFor(connection, all);
    const known =
      port === hints.port &&
      all.every((address) => addresses.includes(address)) &&
      addresses.every((address) => all.includes(address));
    const heard = this.#sightings.peek(this.#peer.id);
    return { connection, hints: known ? undefined : hints, heard };
  }

  #failed(error: Error): void {
    // Only the device itself can say this, as it proves its identity first.
    if (codeOf(error) === 'NOT_PAIRED') this.#settle(error);
    if (!this.#failure || codeOf(error) !== 'CONNECT_FAILED') this.#failure = error;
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
    if (cause instanceof ControllerError) return cause;
    const reason = cause?.message ?? 'no address is known, and it does not announce itself';
    const message = `Cannot reach ${this.#peer.label} (${reason}). Check that it is on, and on this network`;
    return new ControllerError('UNREACHABLE', message, { cause });
  }

  #after(ms: number, action: () => void): void {
    if (!this.#over) this.#timers.push(setTimeout(action, ms));
  }
}
