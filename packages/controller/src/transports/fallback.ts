// One pairing with two ways in. The preferred transport is used whenever it answers.
import { type Logger, transportTraits } from '@hapstack/accessory-model/link';
import { Backoff, codeOf, messageOf, onAbort, pause } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import type { DeviceSighting, SightingListener } from '../connection/sightings.js';
import {
  type Connector,
  ignoreEvents,
  type Link,
  type LinkListener,
  type Transport,
} from '../connection/transport.js';
import { ControllerError } from '../error.js';

/** How long the preferred transport has to itself, where the device is known on it. */
const headStartMs = 3000;
/** The same once it has just answered, or a slow mesh would lose each race and be tried for ever. */
const provenHeadStartMs = 30_000;
/** The pauses between tries of the preferred transport, while the fallback is in use. */
const retries = { first: 5000, longest: 120_000 };

export class FallbackConnector implements Connector {
  transport: Transport;
  readonly #peer: Peer;
  readonly #preferred: Transport;
  readonly #fallback: Transport;
  readonly #logger: Logger | undefined;
  #justProved = false;

  constructor(peer: Peer, preferred: Transport, fallback: Transport, logger: Logger | undefined) {
    this.#peer = peer;
    this.#preferred = preferred;
    this.#fallback = fallback;
    this.#logger = logger;
    this.transport = this.#isOnPreferred() ? preferred : fallback;
  }

  follow(listener: SightingListener, signal: AbortSignal): void {
    this.#preferred.sightings.followIfPossible(listener, signal, this.#logger);
    // A radio is not kept scanning for a device that has never needed it.
    if (this.#isOnPreferred() && !this.#wasOnFallback()) return;
    this.#fallback.sightings.followIfPossible(listener, signal, this.#logger);
  }

  async connect(listener: LinkListener, signal: AbortSignal): Promise<Link> {
    const decided = new AbortController();
    const unlink = onAbort(signal, () => decided.abort(signal.reason));
    const linkEnded = new AbortController();
    const headStartOver = new AbortController();
    onAbort(decided.signal, () => headStartOver.abort());
    let winner: Transport | undefined;

    const attempt = async (transport: Transport, delay: number): Promise<Link> => {
      if (delay > 0) await pause(delay, headStartOver.signal);
      decided.signal.throwIfAborted();
      const closed = (cause?: Error): void => {
        if (winner !== transport) return;
        linkEnded.abort();
        listener.closed(cause);
      };
      const link = await transport
        .connect(this.#peer, { ...listener, closed }, decided.signal)
        .catch((error: unknown) => {
          // The device itself has said so, and would say the same on the other transport.
          if (codeOf(error) === 'NOT_PAIRED') decided.abort(error);
          headStartOver.abort();
          throw error;
        });
      winner ??= transport;
      if (winner !== transport) link.connection.close();
      return link;
    };

    try {
      const link = await Promise.any([
        attempt(this.#preferred, 0),
        attempt(this.#fallback, this.#takeHeadStart()),
      ]);
      this.transport = winner ?? this.transport;
      if (winner === this.#fallback)
        this.awaitPreferred(linkEnded.signal).then(listener.superseded, () => {});
      return link;
    } catch (error) {
      throw this.#explain(...((error as AggregateError).errors as [unknown, unknown]));
    } finally {
      unlink();
      decided.abort();
    }
  }

  readonly awaitPreferred = async (signal: AbortSignal): Promise<void> => {
    const done = new AbortController();
    const unlink = onAbort(signal, () => done.abort());
    let retryNow = new AbortController();
    let announced: string | undefined;
    const seen = ({ id, addresses, port }: DeviceSighting): void => {
      if (id !== this.#peer.id || announced === `${addresses} ${port}`) return;
      announced = `${addresses} ${port}`;
      retryNow.abort();
    };
    onAbort(done.signal, () => retryNow.abort());
    this.#preferred.sightings.followIfPossible({ seen }, done.signal, this.#logger);
    const backoff = new Backoff(retries);
    try {
      for (;;) {
        await pause(backoff.next(), retryNow.signal);
        retryNow = new AbortController();
        const answers =
          !signal.aborted && this.#isOnPreferred() && (await this.#answersOnPreferred(signal));
        signal.throwIfAborted();
        if (answers) return;
      }
    } finally {
      unlink();
      done.abort();
    }
  };

  /** A registration may be stale, so only pair-verify proves that the device is there. */
  async #answersOnPreferred(signal: AbortSignal): Promise<boolean> {
    const link = await this.#preferred
      .connect(this.#peer, ignoreEvents, signal)
      .catch(() => undefined);
    link?.connection.close();
    if (link?.route) this.#peer.noteRoute(this.#preferred.name, link.route);
    this.#justProved = link !== undefined;
    return this.#justProved;
  }

  #takeHeadStart(): number {
    const base = this.#justProved ? provenHeadStartMs : headStartMs;
    this.#justProved = false;
    // Pair-verify takes two round trips.
    const { sleepInterval = 0 } = this.#peer.route(this.#preferred.name);
    return this.#isOnPreferred() ? base + 2 * sleepInterval : 0;
  }

  #isOnPreferred(): boolean {
    const { name, sightings } = this.#preferred;
    return this.#peer.route(name).addresses.length > 0 || !!sightings.peek(this.#peer.id);
  }

  #wasOnFallback(): boolean {
    return this.#peer.route(this.#fallback.name).addresses.length > 0;
  }

  /** The failure of a transport on which the device has never been is of no interest. */
  #explain(preferred: unknown, fallback: unknown): unknown {
    const unpaired = [preferred, fallback].find((error) => codeOf(error) === 'NOT_PAIRED');
    if (unpaired || !this.#isOnPreferred()) return unpaired ?? fallback;
    if (!this.#wasOnFallback() || preferred === fallback || !(preferred instanceof ControllerError))
      return preferred;
    const { label } = transportTraits[this.#fallback.name];
    const message = `${preferred.message}. ${label} failed too: ${messageOf(fallback)}`;
    return new ControllerError(preferred.code, message, { cause: preferred });
  }
}
