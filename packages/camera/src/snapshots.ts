// One capture at a time serves every request, whatever its size. A controller's other requests wait
// behind a snapshot on its connection, so a slow camera is answered for with its last result.

import { type SnapshotRequest, Status, StatusError } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import type { Journal } from './journal.js';
import { LONGEST_SIDE, type Media, type Size } from './media.js';

const SHARED_FOR = 2000;
const PATIENCE = 1000;
const STANDS_IN_FOR = 60_000;
const CAPTURE_WITHIN = 10_000;
const RESIZE_WITHIN = 5000;
const MOST_WAITING_SIZES = 8;

interface Capture {
  readonly at: number;
  readonly outcome: Uint8Array | StatusError;
  /** A slow failure stands in for good, since waiting for the next would hold up others. */
  readonly standsInFor: number;
  /** JPEGs by size. */
  readonly sizes: Map<string, Promise<Uint8Array>>;
}

export class Snapshots {
  readonly #media: Media;
  readonly #journal: Journal;
  #cancelled = new AbortController();
  #last: Capture | undefined;
  #capturing: Promise<Capture> | undefined;
  #resizing: Promise<unknown> = Promise.resolve();
  #waitingSizes = 0;

  constructor(media: Media, journal: Journal) {
    this.#media = media;
    this.#journal = journal;
  }

  /** Rejects with a `StatusError`. */
  async take({ width, height, reason }: SnapshotRequest): Promise<Uint8Array> {
    if (
      ![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= LONGEST_SIDE)
    )
      throw new StatusError(Status.InvalidValue, `a side must be 1 to ${LONGEST_SIDE} pixels`);
    const { signal } = this.#cancelled;
    const { outcome, sizes } = await this.#choose(reason === 'event');
    if (outcome instanceof StatusError) throw outcome;
    const key = `${width}x${height}`;
    const jpeg = sizes.get(key) ?? this.#resize(outcome, { width, height }, signal);
    if (sizes.size < MOST_WAITING_SIZES) sizes.set(key, jpeg);
    return jpeg;
  }

  /** Ends the work in hand, and forgets the last picture. */
  async cancel(): Promise<void> {
    this.#cancelled.abort();
    this.#cancelled = new AbortController();
    this.#last = undefined;
    await Promise.all([this.#capturing, this.#resizing]);
  }

  /** The picture of a ring or of motion must show that moment, so no older one stands in. */
  async #choose(isEvent: boolean): Promise<Capture> {
    const last = isEvent ? undefined : this.#last;
    const age = performance.now() - (last?.at ?? 0);
    if (last?.outcome instanceof Uint8Array && age < SHARED_FOR) return last;
    this.#capturing ??= this.#capture();
    if (!last || age >= last.standsInFor) return this.#capturing;
    let timer: NodeJS.Timeout | undefined;
    const standIn = new Promise<Capture>((resolve) => {
      timer = setTimeout(resolve, PATIENCE, last);
    });
    return Promise.race([this.#capturing, standIn]).finally(() => clearTimeout(timer));
  }

  async #capture(): Promise<Capture> {
    const { signal } = this.#cancelled;
    const began = performance.now();
    const outcome = await this.#attempt(CAPTURE_WITHIN, signal, (ending) =>
      this.#media.capture(ending),
    ).catch((error: StatusError) => error);
    const at = performance.now();
    const failedSlowly = outcome instanceof StatusError && at - began > PATIENCE;
    const standsInFor = failedSlowly ? Number.POSITIVE_INFINITY : STANDS_IN_FOR;
    const capture = { at, outcome, standsInFor, sizes: new Map() };
    this.#capturing = undefined;
    if (!signal.aborted) this.#last = capture;
    return capture;
  }

  #resize(picture: Uint8Array, size: Size, cancelled: AbortSignal): Promise<Uint8Array> {
    if (this.#waitingSizes >= MOST_WAITING_SIZES) throw new StatusError(Status.Busy);
    this.#waitingSizes++;
    const jpeg = this.#resizing
      .then(() =>
        this.#attempt(RESIZE_WITHIN, cancelled, (ending) =>
          this.#media.resize(picture, size, ending),
        ),
      )
      .finally(() => this.#waitingSizes--);
    this.#resizing = jpeg.then(
      () => this.#journal.succeeded('snapshot'),
      () => {},
    );
    return jpeg;
  }

  async #attempt(
    deadline: number,
    cancelled: AbortSignal,
    work: (signal: AbortSignal) => Promise<Uint8Array>,
  ): Promise<Uint8Array> {
    const ending = new AbortController();
    const abort = (): void => ending.abort();
    const timer = setTimeout(abort, deadline);
    cancelled.addEventListener('abort', abort);
    try {
      cancelled.throwIfAborted();
      return await work(ending.signal);
    } catch (error) {
      if (cancelled.aborted) throw new StatusError(Status.CommunicationFailure);
      const isLate = ending.signal.aborted;
      const reason = isLate ? `no picture came in ${deadline / 1000} s` : messageOf(error);
      this.#journal.failed('snapshot', reason);
      throw new StatusError(isLate ? Status.TimedOut : Status.CommunicationFailure, reason);
    } finally {
      clearTimeout(timer);
      cancelled.removeEventListener('abort', abort);
    }
  }
}
