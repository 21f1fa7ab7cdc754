// One capture at a time serves every request, whatever its size. A controller's other requests wait
// behind a snapshot on its connection, so a slow camera's last result is given instead.

import { type SnapshotRequest, Status, StatusError } from '@hapstack/accessory-model';
import { endsWithin, messageOf, SerialQueue, withDeadline } from '@hapstack/util';
import type { CameraLog } from './log.js';
import { LONGEST_SIDE, type Media, type Size } from './media.js';

const SHARED_FOR = 2000;
const WAIT_FOR_NEW = 1000;
/** A camera that was silent last time is hardly waited for: other cameras' requests queue behind. */
const WAIT_FOR_SILENT = 200;
const FALLBACK_AGE = 60_000;
const CAPTURE_WITHIN = 10_000;
const RESIZE_WITHIN = 5000;
const MOST_WAITING_SIZES = 8;

interface Capture {
  readonly at: number;
  readonly outcome: Uint8Array | StatusError;
  /** How long it may answer for a late capture. A slow failure always may: the next is as slow. */
  readonly usableFor: number;
  /** JPEGs by size. */
  readonly sizes: Map<string, Promise<Uint8Array>>;
}

export class Snapshots {
  readonly #media: Media;
  readonly #log: CameraLog;
  #cancelled = new AbortController();
  #last: Capture | undefined;
  #capturing: Promise<Capture> | undefined;
  readonly #resizing = new SerialQueue();
  #waitingSizes = 0;

  constructor(media: Media, log: CameraLog) {
    this.#media = media;
    this.#log = log;
  }

  /** Rejects with a `StatusError`. */
  async take(request: SnapshotRequest): Promise<Uint8Array> {
    const { width, height } = request;
    if (
      ![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= LONGEST_SIDE)
    )
      throw new StatusError(Status.InvalidValue, `a side must be 1 to ${LONGEST_SIDE} pixels`);
    const { signal } = this.#cancelled;
    const { outcome, sizes } = await this.#choose(request);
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
    await Promise.all([this.#capturing, this.#resizing.settled()]);
  }

  /** The picture of a ring or of motion must show that moment, so an older one will not do. */
  async #choose(request: SnapshotRequest): Promise<Capture> {
    const last = request.reason === 'event' ? undefined : this.#last;
    const age = performance.now() - (last?.at ?? 0);
    if (last?.outcome instanceof Uint8Array && age < SHARED_FOR) return last;
    this.#capturing ??= this.#capture(request);
    if (!last || age >= last.usableFor) return this.#capturing;
    const capturing = this.#capturing;
    const wait = last.usableFor === Number.POSITIVE_INFINITY ? WAIT_FOR_SILENT : WAIT_FOR_NEW;
    return (await endsWithin(wait, capturing)) ? capturing : last;
  }

  async #capture(request: SnapshotRequest): Promise<Capture> {
    const { signal } = this.#cancelled;
    const began = performance.now();
    const outcome = await this.#attempt(CAPTURE_WITHIN, signal, (ending) =>
      this.#media.capture(ending, request),
    ).catch((error: StatusError) => error);
    const at = performance.now();
    const failedSlowly = outcome instanceof StatusError && at - began > WAIT_FOR_NEW;
    const usableFor = failedSlowly ? Number.POSITIVE_INFINITY : FALLBACK_AGE;
    const capture = { at, outcome, usableFor, sizes: new Map() };
    this.#capturing = undefined;
    if (!signal.aborted) this.#last = capture;
    return capture;
  }

  #resize(picture: Uint8Array, size: Size, cancelled: AbortSignal): Promise<Uint8Array> {
    if (this.#waitingSizes >= MOST_WAITING_SIZES) throw new StatusError(Status.Busy);
    this.#waitingSizes++;
    const resize = (signal: AbortSignal) => this.#media.resize(picture, size, signal);
    return this.#resizing
      .run(async () => {
        const jpeg = await this.#attempt(RESIZE_WITHIN, cancelled, resize);
        this.#log.succeeded('snapshot');
        return jpeg;
      })
      .finally(() => this.#waitingSizes--);
  }

  async #attempt(
    timeout: number,
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<Uint8Array>,
  ): Promise<Uint8Array> {
    const late = () => new StatusError(Status.TimedOut, `no picture came in ${timeout / 1000} s`);
    const deadline = new AbortController();
    try {
      return await withDeadline({ timeout, late, signal }, work, deadline);
    } catch (error) {
      if (signal.aborted) throw new StatusError(Status.CommunicationFailure);
      const failure =
        deadline.signal.reason ?? new StatusError(Status.CommunicationFailure, messageOf(error));
      this.#log.failed('snapshot', failure.message);
      throw failure;
    }
  }
}
