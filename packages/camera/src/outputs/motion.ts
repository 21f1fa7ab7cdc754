// Motion from the picture: ffmpeg shrinks a few frames a second, and each is compared with the last.
import { convert } from '../ffmpeg/convert.js';
import { words } from '../ffmpeg/process.js';
import type { Flow } from '../flow.js';
import type { VideoFrame } from '../formats/frame.js';
import type { MotionRequest } from '../media.js';
import type { Feed } from '../reader.js';
import type { Streams } from './streams.js';

const [WIDTH, HEIGHT] = [64, 36];
const LOOK_EVERY = 300;
/** A change of brightness below this, of 255, is noise. */
const NOISE = 12;
const MOTION_LASTS = 10_000;
/** A larger picture is looked at in its key frames alone, if they come often enough. */
const SMALL_PICTURE = 800 * 600;
const OFTEN_ENOUGH = 2100;

const DECODING = words('-threads 1 -skip_loop_filter all -skip_frame noref');
const OUTPUT = words(
  `-vf select='isnan(prev_selected_t)+gte(t-prev_selected_t,${LOOK_EVERY / 1000})',scale=${WIDTH}:${HEIGHT}:flags=area,settb=1/25,setpts=N`,
  '-r 25 -pix_fmt gray -flush_packets 1 -f rawvideo pipe:1',
);

/** From a tenth of the picture at sensitivity 0, through a hundredth at 50, to a thousandth at 100. */
export function hasMoved(before: Uint8Array, after: Uint8Array, sensitivity: number): boolean {
  // What most of the picture does is the light, or the camera's exposure.
  const medianOf = (compare: (now: number, was: number) => number): number =>
    Float32Array.from(after, (now, at) => compare(now, before[at] ?? 0)).sort()[
      after.length >> 1
    ] ?? 0;
  const shift = medianOf((now, was) => now - was);
  const gain = medianOf((now, was) => (now + 1) / (was + 1));
  const changed = after.filter((now, at) => {
    const was = before[at] ?? 0;
    const explained = [was + shift, was * gain].map((lit) => Math.min(Math.max(lit, 0), 255));
    return explained.every((lit) => Math.abs(now - lit) > NOISE);
  });
  return changed.length / after.length > 0.1 / 100 ** (sensitivity / 100);
}

/** Leaves out the frames that need not be decoded. */
function thinned(feed: Feed): Flow<VideoFrame> {
  const isLarge = feed.format.width * feed.format.height > SMALL_PICTURE;
  return (listener, signal) => {
    let keysOnly = false;
    let previous: VideoFrame | undefined;
    let sentAt = Number.NEGATIVE_INFINITY;
    return feed.video((frame) => {
      const isAllKeys = frame.isKey && previous?.isKey;
      if (frame.isKey && previous)
        keysOnly = isAllKeys || (isLarge && feed.keyFrameInterval <= OFTEN_ENOUGH);
      previous = frame;
      if (keysOnly && (!frame.isKey || frame.time - sentAt < LOOK_EVERY)) return;
      sentAt = frame.time;
      listener(frame);
    }, signal);
  };
}

export async function watchMotion(streams: Streams, request: MotionRequest): Promise<void> {
  const { sensitivity, signal, onMotion } = request;
  let movedAt = Number.NEGATIVE_INFINITY;

  function listen(): (chunk: Buffer) => void {
    let rest: Buffer = Buffer.alloc(0);
    let before: Buffer | undefined;
    return (chunk) => {
      rest = Buffer.concat([rest, chunk]);
      for (; rest.length >= WIDTH * HEIGHT; rest = rest.subarray(WIDTH * HEIGHT)) {
        const after = rest.subarray(0, WIDTH * HEIGHT);
        if (before && hasMoved(before, after, sensitivity)) movedAt = performance.now();
        if (before) onMotion(performance.now() - movedAt < MOTION_LASTS);
        before = after;
      }
    };
  }

  const conversion = { decoding: DECODING, output: OUTPUT, listen };
  await streams.keepReading(
    streams.smallest,
    signal,
    (feed, signal) => convert(streams.ffmpeg, thinned(feed), conversion, signal),
    () => onMotion(undefined),
  );
}
