// The prebuffer of Secure Video, and the clips that start from it. A fragment is one key frame and
// the frames that depend on it.
import { onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';
import type { Encoding } from '../ffmpeg/encoders.js';
import { type Flow, Queue, race } from '../flow.js';
import { type AudioFormat, Codec, type VideoFormat, type VideoFrame } from '../formats/frame.js';
import { mp4Fragment, mp4Initialization, type Run, VIDEO_TIMESCALE } from '../formats/mp4.js';
import type { Recorder, RecordingSettings } from '../media.js';
import { Changed, type Feed } from '../reader.js';
import { SoundTrack, videoRun } from './fragments.js';
import { soundOf } from './sound.js';
import type { Streams } from './streams.js';

/** A camera's 4 seconds are seldom exact. */
const LENGTH_TOLERANCE = 100;
/** A hub this far behind has stopped reading. */
const MOST_BEHIND = 30_000;

interface Fragment {
  readonly start: number;
  readonly end: number;
  readonly video: Run;
  readonly audio: Run;
}

export class Prebuffer implements Recorder {
  readonly #streams: Streams;
  readonly #settings: RecordingSettings;
  readonly #encoding: Encoding;
  readonly #audio: AudioFormat;
  readonly #armedAt = performance.now();
  /** Each gets the video's format first, and then fragments. */
  readonly #clips = new Set<Queue<VideoFormat | Fragment>>();
  #video: VideoFormat | undefined;
  #fragments: Fragment[] = [];
  #failure: unknown;

  constructor(streams: Streams, settings: RecordingSettings) {
    const { video, audio, fragmentLength } = settings;
    const keyFrameInterval = Math.min(video.keyFrameInterval, fragmentLength);
    this.#streams = streams;
    this.#settings = settings;
    this.#encoding = { ...video, keyFrameInterval };
    this.#audio = { kind: 'audio', codec: Codec.aac, ...audio };
  }

  /** Keeps it filled until the signal aborts. */
  async fill(signal: AbortSignal): Promise<void> {
    const reader = this.#streams.readerFor(this.#encoding);
    const work = (feed: Feed, signal: AbortSignal): Promise<never> =>
      this.#record(feed, signal).catch((error: unknown) => {
        const isChange = error instanceof Changed;
        this.#reset(isChange ? new CameraError('SOURCE_FAILED', 'the video changed') : error);
        if (isChange) this.#failure = undefined;
        throw error;
      });
    await this.#streams.keepReading(reader, signal, work, (error) => this.#reset(error));
    this.#reset(signal.reason);
  }

  async *clip(signal: AbortSignal): AsyncGenerator<Uint8Array> {
    if (this.#failure) throw this.#failure;
    const waiting = new Queue<VideoFormat | Fragment>();
    for (const item of this.#video ? [this.#video, ...this.#fragments] : []) waiting.push(item);
    this.#clips.add(waiting);
    const unlink = onAbort(signal, () => this.#drop(waiting, signal.reason));
    try {
      let [number, origin] = [0, 0];
      for await (const item of waiting) {
        if ('codec' in item) {
          yield mp4Initialization([item, this.#audio]);
          continue;
        }
        const { video, audio } = item;
        const { sampleRate } = this.#audio;
        if (++number === 1)
          origin = Math.min(video.start / VIDEO_TIMESCALE, audio.start / sampleRate);
        yield mp4Fragment(number, [
          { ...video, start: video.start - Math.round(origin * VIDEO_TIMESCALE) },
          { ...audio, start: audio.start - Math.round(origin * sampleRate) },
        ]);
      }
    } finally {
      unlink();
      this.#clips.delete(waiting);
    }
  }

  /** Even `video: copy` cannot pass on B-frames, or fragments longer than the hub takes. */
  #canCopy(feed: Feed): boolean {
    return (
      this.#streams.canCopy(feed, this.#encoding) &&
      !feed.format.h264?.hasBFrames &&
      feed.keyFrameInterval <= this.#settings.fragmentLength + LENGTH_TOLERANCE
    );
  }

  /** The frames that an open reader holds may show the time when the camera was off. */
  #sinceArmed(feed: Feed): Flow<VideoFrame> {
    const since = feed.latestTime - (feed.latestArrival - this.#armedAt);
    return (listener, signal) => {
      let hasBegun = false;
      return feed.video((frame) => {
        hasBegun ||= frame.isKey && frame.time >= since;
        if (hasBegun) listener(frame);
      }, signal);
    };
  }

  #record(feed: Feed, signal: AbortSignal): Promise<never> {
    this.#failure = undefined;
    const track = new SoundTrack(this.#audio);
    let frames: VideoFrame[] = [];
    const onVideo = (frame: VideoFrame): void => {
      if (!this.#video) this.#send(frame.format);
      this.#video ??= frame.format;
      if (frame.isKey && frames[0]) {
        const [start, end] = [frames[0].time, frame.time];
        this.#keep({ start, end, video: videoRun(frames, end), audio: track.run(start, end) });
        frames = [];
      }
      frames.push(frame);
    };
    const video = this.#streams.h264(this.#sinceArmed(feed), this.#encoding, () =>
      this.#canCopy(feed),
    );
    const tasks = [(signal: AbortSignal) => video(onVideo, signal)];
    if (this.#settings.sound) {
      const sound = soundOf(this.#streams, feed, [{ ...this.#settings.audio, encoder: 'aac' }]);
      tasks.push((signal) => sound((frame) => track.add(frame), signal));
    }
    return race([signal], ...tasks);
  }

  #keep(fragment: Fragment): void {
    const since = fragment.end - this.#settings.prebuffer;
    this.#fragments = [...this.#fragments.filter(({ end }) => end > since), fragment];
    this.#send(fragment);
    for (const clip of this.#clips)
      if (clip.items.some((item) => 'end' in item && fragment.end - item.end > MOST_BEHIND))
        this.#drop(clip, new CameraError('SOURCE_FAILED', 'the hub does not keep up'));
  }

  #send(item: VideoFormat | Fragment): void {
    for (const clip of this.#clips) clip.push(item);
  }

  #drop(clip: Queue<VideoFormat | Fragment>, reason: unknown): void {
    this.#clips.delete(clip);
    clip.abort(reason);
  }

  /** What follows a break does not fit what came before it. */
  #reset(reason: unknown): void {
    for (const clip of this.#clips) clip.fail(reason);
    this.#clips.clear();
    this.#fragments = [];
    this.#video = undefined;
    this.#failure = reason;
  }
}
