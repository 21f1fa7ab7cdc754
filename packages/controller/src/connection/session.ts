import type { CharacteristicEvent, Logger } from '@hapstack/accessory-model/link';
import { abortable, asError, codeOf } from '@hapstack/util';
import { withDeadline } from '../deadline.js';
import { ControllerError } from '../error.js';
import { Listeners } from '../listeners.js';
import type { Peer } from './peer.js';
import type { Connector, Link, LinkListener, Timing, Transport } from './transport.js';

/** `disconnected` is no fault: nothing needs the device. `unreachable` lasts through the retries. */
export type DeviceState = 'disconnected' | 'connecting' | 'connected' | 'unreachable' | 'closed';

type Task<T> = (link: Link) => Promise<T>;

/** A device that has been quiet this long may have restarted without our connection noticing. */
const doubtAfterMs = 5000;

/** The one connection to a device: opened when needed, and used by one task at a time. */
export class Session {
  readonly peer: Peer;
  readonly connector: Connector;
  readonly stateChanged: Listeners<[state: DeviceState, cause?: Error]>;
  readonly events: Listeners<[link: Link, events: readonly CharacteristicEvent[]]>;
  /** The link's events have a gap, or may be out of order. */
  readonly missed: Listeners<[]>;
  readonly #timingOf: (transport: Transport) => Timing;
  #state: DeviceState = 'disconnected';
  #link: Link | undefined;
  /** Made when someone first wants to know of the link's end. */
  #linkEnded: AbortController | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #lastFailure: Error | undefined;
  #lastAnswerAt = 0;
  #lastReason: string | undefined;

  constructor(
    peer: Peer,
    connector: Connector,
    timingOf: (transport: Transport) => Timing,
    logger: Logger | undefined,
  ) {
    this.peer = peer;
    this.connector = connector;
    this.#timingOf = timingOf;
    this.missed = new Listeners(logger);
    this.stateChanged = new Listeners(logger);
    this.events = new Listeners(logger);
  }

  get transport(): Transport {
    return this.connector.transport;
  }

  get timing(): Timing {
    return this.#timingOf(this.transport);
  }

  get state(): DeviceState {
    return this.#state;
  }

  get link(): Link | undefined {
    return this.#link;
  }

  /** Aborts when this link closes. */
  signalOf(link: Link): AbortSignal {
    if (link !== this.#link) return AbortSignal.abort();
    this.#linkEnded ??= new AbortController();
    return this.#linkEnded.signal;
  }

  /** Runs a task that changes nothing, and runs it again if the connection proves to be dead. */
  repeatable<T>(signal: AbortSignal, task: Task<T>): Promise<T> {
    const known = this.#lastFailure;
    return this.#enqueue(signal, () => this.#performRetrying(signal, known, task));
  }

  /** Runs `task` at most once. `prepare` comes first in the same turn, and is repeatable. */
  once<T>(signal: AbortSignal, task: Task<T>, prepare?: Task<unknown>): Promise<T> {
    const known = this.#lastFailure;
    const attempt = async (): Promise<T> => {
      if (prepare) await this.#performRetrying(signal, known, prepare);
      return this.#perform(signal, known, task);
    };
    return this.#enqueue(signal, async () => {
      const reused = this.#link;
      return attempt().catch((error: unknown) => {
        // The device has forgotten the session, and so has turned the request away unread.
        if (reused && codeOf(asError(error).cause) === 'NOT_DELIVERED' && !this.#lastFailure)
          return attempt();
        throw error;
      });
    });
  }

  /**
   * Sends a request that can be repeated. It gets the shorter `requestTimeout` if the connection
   * may be dead, or if the caller has something else to try.
   */
  ask<T>(
    signal: AbortSignal,
    request: (signal: AbortSignal) => Promise<T>,
    hasAlternative: boolean = false,
  ): Promise<T> {
    if (!hasAlternative && !this.#inDoubt()) return request(signal);
    return withDeadline({ signal, timeout: this.timing.requestTimeout }, this.peer.label, request);
  }

  /** Whether a request that failed with `error` was left without an answer. */
  lost(link: Link, error: unknown): boolean {
    return link !== this.#link && codeOf(error) !== 'NOT_AUTHORIZED';
  }

  /** Ends the connection once the tasks that are waiting now are done. */
  hangUp(): void {
    this.#queue = this.#queue.then(() => this.#drop('disconnected'));
  }

  /** Every task must have been aborted first. */
  async close(): Promise<void> {
    this.#drop('closed');
    await this.#queue;
  }

  #inDoubt(): boolean {
    return this.transport.needsProbing && performance.now() - this.#lastAnswerAt > doubtAfterMs;
  }

  #enqueue<T>(signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    const before = this.#queue;
    const result = abortable(before, signal).then(task);
    this.#queue = Promise.allSettled([before, result]).then(() => {});
    return result;
  }

  async #performRetrying<T>(
    signal: AbortSignal,
    known: Error | undefined,
    task: Task<T>,
  ): Promise<T> {
    const reused = this.#link;
    const inDoubt = this.#inDoubt();
    try {
      return await this.#perform(signal, known, task);
    } catch (error) {
      const died = codeOf(error) === 'UNREACHABLE' || (inDoubt && codeOf(error) === 'TIMEOUT');
      if (!reused || !died || signal.aborted) throw error;
      return this.#perform(signal, this.#lastFailure, task);
    }
  }

  async #perform<T>(signal: AbortSignal, known: Error | undefined, task: Task<T>): Promise<T> {
    signal.throwIfAborted();
    const link = this.#link ?? (await this.#connect(signal, known));
    try {
      const result = await task(link);
      this.#lastAnswerAt = performance.now();
      return result;
    } catch (cause) {
      if (signal.aborted || cause instanceof ControllerError || !this.lost(link, cause))
        throw cause;
      const message = `Lost ${this.peer.label}: ${asError(cause).message}`;
      throw new ControllerError('UNREACHABLE', message, { cause });
    }
  }

  async #connect(signal: AbortSignal, knownFailure: Error | undefined): Promise<Link> {
    // Tasks that waited through a failed attempt share its outcome, instead of each trying in turn.
    if (this.#lastFailure && this.#lastFailure !== knownFailure) throw this.#lastFailure;
    if (this.#state !== 'unreachable') this.#enter('connecting');
    try {
      const link = await this.#open(signal);
      this.#link = link;
      this.#lastFailure = undefined;
      this.#lastAnswerAt = performance.now();
      if (link.route) this.peer.noteRoute(link.connection.transport, link.route);
      if (signal.aborted) this.#drop('disconnected');
      signal.throwIfAborted();
      this.#enter('connected');
      return link;
    } catch (error) {
      if (!signal.aborted) this.#lastFailure = asError(error);
      const calledOff = signal.aborted && codeOf(signal.reason) !== 'TIMEOUT';
      if (!calledOff) this.#enter('unreachable', asError(error));
      else if (this.#state === 'connecting') this.#enter('disconnected');
      throw error;
    }
  }

  async #open(signal: AbortSignal): Promise<Link> {
    let link: Link | undefined;
    const listener: LinkListener = {
      events: (events: readonly CharacteristicEvent[]): void => {
        if (link && link === this.#link) this.events.emit(link, events);
      },
      missed: (): void => {
        if (link && link === this.#link) this.missed.emit();
      },
      superseded: (): void => {
        this.#queue = this.#queue.then(() => link === this.#link && this.#drop('disconnected'));
      },
      closed: (cause?: Error): void => {
        if (!link || link !== this.#link) return;
        this.#forgetLink();
        this.#enter('disconnected', cause);
      },
    };
    if (this.#state === 'unreachable') await this.peer.reloadRoutes();
    link = await this.connector.connect(listener, signal);
    return link;
  }

  #drop(state: 'disconnected' | 'closed'): void {
    const link = this.#link;
    this.#forgetLink();
    link?.connection.close();
    if (link || state === 'closed') this.#enter(state);
  }

  #forgetLink(): void {
    const ended = this.#linkEnded;
    this.#link = undefined;
    this.#linkEnded = undefined;
    ended?.abort();
  }

  #enter(state: DeviceState, cause?: Error): void {
    const hasNewReason = state === 'unreachable' && cause?.message !== this.#lastReason;
    if ((this.#state === state && !hasNewReason) || this.#state === 'closed') return;
    this.#lastReason = cause?.message;
    this.#state = state;
    this.stateChanged.emit(state, cause);
  }
}
