// A live stream as fragmented MP4, which a player can show as it comes and a cut leaves playable.
import {
  type AudioFrame,
  type Format,
  type Frame,
  isAudio,
  isVideo,
  type VideoFrame,
} from '../formats/frame.js';
import { mp4Fragment, mp4Initialization, type Run } from '../formats/mp4.js';
import { videoRun } from '../outputs/fragments.js';
import { durationOf } from './receivers.js';

// In milliseconds.
const FRAGMENT_LENGTH = 200;
const USUAL_FRAME = 33;
/** Players stall on a track that stays empty, so sound that takes longer to start is left out. */
const AUDIO_WITHIN = 1500;

/** The initialization and then fragments, up to `length` milliseconds of video. */
export async function* liveMp4(
  frames: AsyncIterable<Frame>,
  { expectsAudio, length }: { readonly expectsAudio: boolean; readonly length: number },
): AsyncGenerator<Uint8Array> {
  const writer = new FragmentWriter();
  let start: number | undefined;
  let time = 0;
  let isComplete = false;
  try {
    for await (const frame of frames) {
      if (isVideo(frame)) {
        start ??= frame.time;
        // Frames that are out of order, as B-frames are, keep their place and get the least time.
        time = Math.max(time + (frame.time === start ? 0 : 0.1), frame.time - start);
        if (Math.round(time) >= length) {
          isComplete = true;
          break;
        }
        const waitsForAudio = expectsAudio && !writer.hasStarted && time < AUDIO_WITHIN;
        if (
          time - writer.writtenUntil >= FRAGMENT_LENGTH &&
          !(waitsForAudio && writer.audio.length === 0)
        )
          yield* writer.flush(time);
        writer.video.push({ ...frame, time });
      } else if (isAudio(frame) && start !== undefined) {
        writer.audio.push({ ...frame, time: Math.max(0, frame.time - start) });
      }
    }
  } catch (error) {
    yield* writer.flush(time + USUAL_FRAME);
    throw error;
  }
  yield* writer.flush(isComplete ? time : time + USUAL_FRAME);
}

class FragmentWriter {
  readonly video: VideoFrame[] = [];
  readonly audio: AudioFrame[] = [];
  writtenUntil = 0;
  #formats: Format[] | undefined;
  #fragments = 0;
  #audioEnd = 0;

  get hasStarted(): boolean {
    return this.#formats !== undefined;
  }

  /** Writes the frames that are waiting. The last picture is shown until `end`. */
  *flush(end: number): Generator<Uint8Array> {
    if (!this.video[0]) return;
    if (!this.#formats) {
      this.#formats = [this.video[0], this.audio[0]].flatMap((frame) => frame?.format ?? []);
      yield mp4Initialization(this.#formats);
    }
    const runs = [videoRun(this.video.splice(0), end), this.#audioRun(this.audio.splice(0))];
    this.writtenUntil = end;
    yield mp4Fragment(++this.#fragments, runs.slice(0, this.#formats.length));
  }

  #audioRun(frames: readonly AudioFrame[]): Run {
    const ticks = (time: number): number =>
      Math.round((time * (frames[0]?.format.sampleRate ?? 0)) / 1000);
    const samples = frames.map((frame) => ({ ...frame, duration: ticks(durationOf(frame)) }));
    const start = Math.max(this.#audioEnd, ticks(frames[0]?.time ?? 0));
    this.#audioEnd = samples.reduce((end, { duration }) => end + duration, start);
    return { start, samples };
  }
}
