// A camera's readers, and how to get H.264 from them that suits whoever asks.
import { abortable, keepRunning, messageOf } from '@hapstack/util';
import type { Address } from '../address.js';
import { encodeVideo } from '../ffmpeg/convert.js';
import { bestEncoder, type Encoding, SOFTWARE } from '../ffmpeg/encoders.js';
import type { Ffmpeg } from '../ffmpeg/process.js';
import { type Flow, untilAborted } from '../flow.js';
import type { VideoFrame } from '../formats/frame.js';
import { PROFILES, type Size } from '../media.js';
import { Changed, type Feed, Reader, type Work } from '../reader.js';
import { sourceAt } from '../sources/index.js';
import type { SourceOptions } from '../sources/source.js';

/** The Home app asks for a snapshot every 10 seconds while it is open. */
const LINGER = 30_000;
const RECONNECT = { first: 250, longest: 10_000, stableAfter: 10_000 };
/** Until then, a use that starts and fails again at once is still the same problem. */
const RECOVERED_AFTER = 2000;
/** A sub-stream serves viewers up to this height, and up to its own once that is known. */
const USUAL_SUB_HEIGHT = 480;
const FRAME_RATE_TOLERANCE = 1.1;
const CATCH_UP_SPEED = 20;
/** The test pattern of snapshots and motion. */
const PATTERN: Encoding = {
  ...{ width: 1280, height: 720, frameRate: 15 },
  ...{ profile: 'baseline', level: '3.1', bitRate: 4000, keyFrameInterval: 1000 },
};

export type VideoMode = 'auto' | 'copy' | 'transcode';

export interface StreamsOptions extends SourceOptions {
  readonly main: Address;
  readonly sub: Address | undefined;
  readonly mode: VideoMode;
  readonly hardware: boolean;
  readonly keepOpen: boolean;
  debug(message: string): void;
}

export class Streams {
  readonly ffmpeg: Ffmpeg;
  readonly debug: (message: string) => void;
  readonly #options: StreamsOptions;
  readonly #main: Reader;
  readonly #sub: Reader | undefined;
  #triesHardware: boolean;
  #onProblem: ((problem: string | undefined) => void) | undefined;
  /** Why each lasting use is waiting to reconnect. */
  readonly #problems = new Map<object, string>();

  constructor(options: StreamsOptions) {
    this.#options = options;
    this.ffmpeg = options.ffmpeg;
    this.debug = options.debug;
    this.#triesHardware = options.hardware;
    this.#main = new Reader(sourceAt(options.main, options, PATTERN));
    this.#sub = options.sub && new Reader(sourceAt(options.sub, options, PATTERN));
  }

  /** The stream that costs least to decode. */
  get smallest(): Reader {
    return this.#sub ?? this.#main;
  }

  /** A test pattern is drawn for each viewer, as that one wants it. */
  readerFor(wanted: Encoding): Reader {
    const { main } = this.#options;
    if (main.kind === 'pattern') return new Reader(sourceAt(main, this.#options, wanted));
    return this.#nearest(wanted);
  }

  /** A snapshot is not worth a second connection while the main stream is open. */
  readerForSnapshot(size: Size | undefined): Reader {
    return !size || (this.#main.isOpen && !this.#sub?.isOpen) ? this.#main : this.#nearest(size);
  }

  /** Connections linger, or are kept open, only until the signal aborts. */
  async serve(
    signal: AbortSignal,
    onProblem: (problem: string | undefined) => void,
  ): Promise<void> {
    const isPattern = this.#options.main.kind === 'pattern';
    const readers = isPattern ? [] : [this.#main, this.#sub ?? []].flat();
    this.#onProblem = onProblem;
    for (const reader of readers) reader.linger = LINGER;
    const kept = (this.#options.keepOpen ? readers : []).map((reader) =>
      this.keepReading(reader, signal, (_, signal) => untilAborted(signal)),
    );
    await untilAborted(signal).catch(() => {});
    for (const reader of readers) reader.linger = 0;
    await Promise.all([...kept, ...readers.map((reader) => reader.release())]);
  }

  /** Reconnects after each failure until the signal aborts, or `onFailure` throws. */
  async keepReading(
    reader: Reader,
    signal: AbortSignal,
    work: Work<never>,
    onFailure?: (error: unknown) => void,
  ): Promise<void> {
    const use = {};
    const attempt = (): Promise<unknown> =>
      reader
        .read(signal, (feed, signal) => {
          const recovery = setTimeout(() => this.#setProblem(use, undefined), RECOVERED_AFTER);
          return work(feed, signal).finally(() => clearTimeout(recovery));
        })
        .catch((error: unknown) => error);
    try {
      await keepRunning({ ...RECONNECT, signal }, attempt, (error) => {
        onFailure?.(error);
        this.#setProblem(use, this.ffmpeg.mask(messageOf(error)));
      });
    } finally {
      this.#setProblem(use, undefined);
    }
  }

  /** The bit rate does not count: iOS opens with about 300 kbit/s, and takes what it is sent. */
  canCopy({ format, frameRate = 0 }: Feed, wanted: Encoding): boolean {
    const { mode } = this.#options;
    const { h264, width, height } = format;
    if (!h264?.profile || mode === 'transcode') return false;
    if (mode === 'copy') return true;
    return (
      !h264.hasBFrames &&
      width <= wanted.width &&
      height <= wanted.height &&
      frameRate <= wanted.frameRate * FRAME_RATE_TOLERANCE &&
      PROFILES.indexOf(h264.profile) <= PROFILES.indexOf(wanted.profile)
    );
  }

  /** The frames, copied or transcoded. It ends with `Changed` once the other way is the right one. */
  h264(frames: Flow<VideoFrame>, wanted: Encoding, canCopy: () => boolean): Flow<VideoFrame> {
    const copies = canCopy();
    const watched: Flow<VideoFrame> = (listener, signal) =>
      frames((frame) => {
        if (canCopy() !== copies) throw new Changed();
        listener(frame);
      }, signal);
    if (!copies) return (listener, signal) => this.#transcode(watched, wanted, listener, signal);
    this.debug('is copied');
    return watched;
  }

  async #transcode(
    frames: Flow<VideoFrame>,
    wanted: Encoding,
    listener: (frame: VideoFrame) => void,
    signal: AbortSignal,
  ): Promise<never> {
    const encoder = this.#triesHardware
      ? await abortable(bestEncoder(this.ffmpeg), signal)
      : SOFTWARE;
    this.debug(`is transcoded by ${encoder.name}`);
    try {
      return await encodeVideo(this.ffmpeg, frames, encoder, wanted)(listener, signal);
    } catch (error) {
      if (signal.aborted || error instanceof Changed || encoder === SOFTWARE) throw error;
      this.debug(`cannot use ${encoder.name}: ${messageOf(error)}`);
      this.#triesHardware = false;
      throw new Changed();
    }
  }

  #nearest({ height }: Size): Reader {
    const subHeight = Math.max(this.#sub?.format?.height ?? 0, USUAL_SUB_HEIGHT);
    return height <= subHeight ? this.smallest : this.#main;
  }

  #setProblem(use: object, problem: string | undefined): void {
    if (problem) this.#problems.set(use, problem);
    else if (!this.#problems.delete(use)) return;
    this.#onProblem?.([...this.#problems.values()].at(-1));
  }
}

/** For a live picture: the held frames are timed to pass in a moment, so that it does not lag. */
export function caughtUp(feed: Feed): Flow<VideoFrame> {
  return (listener, signal) => {
    const now = feed.latestTime;
    return feed.video((frame) => {
      listener(
        frame.time < now ? { ...frame, time: now - (now - frame.time) / CATCH_UP_SPEED } : frame,
      );
    }, signal);
  };
}
