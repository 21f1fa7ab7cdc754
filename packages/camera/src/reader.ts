// One connection to a camera's stream, shared by all who want it.
import { abortable, messageOf } from '@hapstack/util';
import { CameraError } from './error.js';
import { Broadcast, type Flow, race } from './flow.js';
import {
  type AudioFrame,
  type Frame,
  isVideo,
  type VideoFormat,
  type VideoFrame,
} from './formats/frame.js';
import type { Source } from './sources/source.js';

const FIRST_FRAME_WITHIN = 45_000;
const NEXT_FRAME_WITHIN = 10_000;
const MOST_HELD_BYTES = 32 << 20;
const MOST_HELD_FRAMES = 2000;
const KEY_INTERVALS_KEPT = 8;
/** A step in a camera's timestamps beyond these is a jump of its clock. */
const LONGEST_STEP = { back: 1000, forward: 10_000 };
const MOST_SOUND_DRIFT = 500;

/** Ends a use that must start again on other terms. It is no failure. */
export class Changed extends Error {}

/** A connection's frames, for as long as its video keeps one format. */
export class Feed {
  readonly format: VideoFormat;
  /** The frames since the last key frame. Empty once they are too many. */
  held: VideoFrame[] = [];
  /** The time of the newest picture, and when it came. */
  latestTime: number;
  latestArrival = 0;
  readonly #video = new Broadcast<VideoFrame>();
  readonly #audio = new Broadcast<AudioFrame>();
  readonly #keyTimes: number[] = [];
  readonly #firstTime: number;
  #frames = 0;
  #heldBytes = 0;

  constructor({ format, time }: VideoFrame) {
    this.format = format;
    this.#firstTime = this.latestTime = time;
  }

  /** Begins with the held frames, so that there is a picture at once. */
  readonly video: Flow<VideoFrame> = async (listener, signal) => {
    let hasKey = this.held.length > 0;
    for (const frame of this.held) listener(frame);
    return this.#video.flow((frame) => {
      hasKey ||= frame.isKey;
      if (hasKey) listener(frame);
    }, signal);
  };

  readonly audio: Flow<AudioFrame> = this.#audio.flow;

  nextFrame(signal: AbortSignal): Promise<unknown> {
    return race(
      [signal],
      (signal) => new Promise((resolve, reject) => this.#video.flow(resolve, signal).catch(reject)),
    );
  }

  /** As measured, or in the first second as declared. */
  get frameRate(): number | undefined {
    const span = this.latestTime - this.#firstTime;
    return span < 1000 ? this.format.h264?.frameRate : (1000 * (this.#frames - 1)) / span;
  }

  /** The longest of the last few waits for a key frame, the present one included. */
  get keyFrameInterval(): number {
    const times = [...this.#keyTimes, this.latestTime];
    return Math.max(0, ...times.map((time, at) => time - (times[at - 1] ?? time)));
  }

  add(frame: Frame): void {
    if (!isVideo(frame)) {
      this.#audio.send(frame as AudioFrame);
      return;
    }
    this.#frames++;
    this.latestArrival = performance.now();
    this.latestTime = Math.max(this.latestTime, frame.time);
    if (frame.isKey) {
      this.held = [];
      this.#heldBytes = 0;
      if (this.#keyTimes.push(frame.time) > KEY_INTERVALS_KEPT) this.#keyTimes.shift();
    }
    if (frame.isKey || this.held.length > 0) this.held.push(frame);
    this.#heldBytes += frame.data.length;
    if (this.#heldBytes > MOST_HELD_BYTES || this.held.length > MOST_HELD_FRAMES) this.held = [];
    this.#video.send(frame);
  }
}

/** Puts picture and sound on one time line, through the jumps and the drift of a camera's clocks. */
export class Timeline {
  #video: { readonly own: number; readonly time: number; readonly at: number } | undefined;
  #soundOffset = Number.NEGATIVE_INFINITY;

  /** `now` is when the frame came. */
  timeOf(frame: Frame, now: number): number {
    const last = this.#video ?? { own: frame.time, time: 0, at: now };
    const expected = last.time + now - last.at;
    if (!isVideo(frame)) {
      if (Math.abs(frame.time + this.#soundOffset - expected) > MOST_SOUND_DRIFT)
        this.#soundOffset = expected - frame.time;
      return frame.time + this.#soundOffset;
    }
    const step = frame.time - last.own;
    const isJump = step === 0 || step < -LONGEST_STEP.back || step > LONGEST_STEP.forward;
    const time = isJump ? Math.max(expected, last.time + 1) : last.time + step;
    this.#video = { own: frame.time, time, at: now };
    return time;
  }
}

interface Period {
  readonly feed: Feed;
  readonly ending: AbortController;
}

class Connection {
  readonly ending = new AbortController();
  /** Resolves once the source has been released. */
  readonly closed: Promise<void>;
  readonly #timeline = new Timeline();
  #timer: NodeJS.Timeout;
  #period: Period | undefined;
  #begin = (): void => {};
  readonly #begun = new Promise<void>((resolve) => {
    this.#begin = resolve;
  });

  constructor(source: Source, isWanted: () => boolean, previous: Connection | undefined) {
    const { signal } = this.ending;
    this.#timer = this.#failAfter(FIRST_FRAME_WITHIN);
    // A device, or a camera that allows one connection, must first be released.
    this.closed = Promise.resolve(previous?.closed)
      .then(() => source({ signal, isWanted, onFrame: (frame) => this.#add(frame) }))
      .then(() => 'the source ended')
      .catch((error: unknown) => error)
      .then((cause) => {
        clearTimeout(this.#timer);
        this.#fail(cause);
      });
  }

  async use<T>(signal: AbortSignal, work: Work<T>): Promise<T> {
    await race([signal, this.ending.signal], (signal) => abortable(this.#begun, signal));
    const { feed, ending } = this.#period as Period;
    return race([signal, this.ending.signal, ending.signal], (signal) => work(feed, signal));
  }

  #add(frame: Frame): void {
    if (this.ending.signal.aborted) return;
    const timed = { ...frame, time: this.#timeline.timeOf(frame, performance.now()) };
    if (isVideo(timed) && timed.format !== this.#period?.feed.format) {
      if (!timed.isKey) return;
      this.#period?.ending.abort(new Changed('the video changed its format'));
      this.#period = { feed: new Feed(timed), ending: new AbortController() };
      clearTimeout(this.#timer);
      this.#timer = this.#failAfter(NEXT_FRAME_WITHIN);
      this.#begin();
    }
    if (isVideo(timed)) this.#timer.refresh();
    this.#period?.feed.add(timed);
  }

  #failAfter(timeout: number): NodeJS.Timeout {
    return setTimeout(() => this.#fail(`no video came in ${timeout / 1000} s`), timeout);
  }

  #fail(cause: unknown): void {
    this.ending.abort(
      cause instanceof CameraError ? cause : new CameraError('SOURCE_FAILED', messageOf(cause)),
    );
  }
}

/** Its signal also aborts when the source fails, or changes its format. */
export type Work<T> = (feed: Feed, signal: AbortSignal) => Promise<T>;

export class Reader {
  /** How long the connection stays open after its last use, in milliseconds. */
  linger = 0;
  /** The last that was seen. */
  format: VideoFormat | undefined;
  readonly #source: Source;
  #connection: Connection | undefined;
  #users = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  get isOpen(): boolean {
    return this.#connection?.ending.signal.aborted === false;
  }

  /** Connects if need be, and runs `work` from the first key frame on, anew after each `Changed`. */
  async read<T>(signal: AbortSignal, work: Work<T>): Promise<T> {
    signal.throwIfAborted();
    clearTimeout(this.#timer);
    this.#users++;
    try {
      for (;;) {
        if (!this.#connection || !this.isOpen)
          this.#connection = new Connection(this.#source, () => this.#users > 0, this.#connection);
        try {
          return await this.#connection.use(signal, (feed, signal) => {
            this.format = feed.format;
            return work(feed, signal);
          });
        } catch (error) {
          if (signal.aborted || !(error instanceof Changed)) throw error;
        }
      }
    } finally {
      this.#users--;
      await this.release();
    }
  }

  /** Closes a connection that nobody uses, once it has lingered. Without that, it waits for it. */
  async release(): Promise<void> {
    if (this.#users > 0) return;
    clearTimeout(this.#timer);
    const close = (): void => this.#connection?.ending.abort();
    if (this.linger > 0 && this.isOpen) this.#timer = setTimeout(close, this.linger);
    else {
      close();
      await this.#connection?.closed;
    }
  }
}
