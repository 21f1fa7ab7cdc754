// From frames to the runs of MP4 fragments. No I/O.
import type { AudioFormat, AudioFrame, VideoFrame } from '../formats/frame.js';
import { AAC_FRAME, type Run, type Sample, VIDEO_TIMESCALE } from '../formats/mp4.js';

/** By the number of channels. They are silent at any sample rate. */
const SILENT_AAC = {
  mono: Buffer.from('01182007', 'hex'),
  stereo: Buffer.from('211004608c1c', 'hex'),
};
/** Sound is placed within this of its time. */
const TOLERANCE = 100;
/** Sound takes longer through its encoder than copied video, but not this much longer. */
const MOST_DELAY = 1000;

const ticksOf = (time: number): number => Math.round((time * VIDEO_TIMESCALE) / 1000);

/** A frame lasts until the next begins, and the last one until `end`. */
export function videoRun(frames: readonly VideoFrame[], end: number): Run {
  const start = ticksOf(frames[0]?.time ?? end);
  let at = start;
  const samples = frames.map(({ data, isKey }, index) => {
    const duration = Math.max(1, ticksOf(frames[index + 1]?.time ?? end) - at);
    at += duration;
    return { data, isKey, duration };
  });
  return { start, samples };
}

/** An AAC track without gaps: it has silence wherever no sound came. */
export class SoundTrack {
  readonly #format: AudioFormat;
  readonly #waiting: AudioFrame[] = [];
  /** In samples. */
  #position: number | undefined;
  #hasSound = false;

  constructor(format: AudioFormat) {
    this.#format = format;
  }

  add(frame: AudioFrame): void {
    this.#hasSound = true;
    this.#waiting.push(frame);
  }

  /** The sound for the video between these times. What is still to come goes in the next run. */
  run(from: number, end: number): Run {
    const { sampleRate, channels } = this.#format;
    const silence = channels === 1 ? SILENT_AAC.mono : SILENT_AAC.stereo;
    const start = this.#position ?? Math.round((from * sampleRate) / 1000);
    const samples: Sample[] = [];
    for (this.#position = start; ; this.#position += AAC_FRAME) {
      const time = (1000 * this.#position) / sampleRate;
      while (this.#waiting[0] && this.#waiting[0].time < time - TOLERANCE) this.#waiting.shift();
      const [next] = this.#waiting;
      const mayYetCome = !next && this.#hasSound && end - time < MOST_DELAY;
      if (time >= end || mayYetCome) return { start, samples };
      const sound = next && next.time <= time + TOLERANCE ? this.#waiting.shift() : undefined;
      samples.push({ data: sound?.data ?? silence, isKey: true, duration: AAC_FRAME });
    }
  }
}
