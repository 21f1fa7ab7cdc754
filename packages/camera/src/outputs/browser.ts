// Live video as a browser's MediaSource takes it: fragmented MP4, one frame to a fragment.
import { CameraError } from '../error.js';
import type { Encoding } from '../ffmpeg/encoders.js';
import { Queue, race } from '../flow.js';
import type { VideoFrame } from '../formats/frame.js';
import { mp4Fragment, mp4Initialization } from '../formats/mp4.js';
import type { Size } from '../media.js';
import { videoRun } from './fragments.js';
import { caughtUp, type Streams } from './streams.js';

const ENCODING = { frameRate: 15, profile: 'main', level: '4.0', keyFrameInterval: 2000 } as const;
const BITS_PER_PIXEL = 3;
const MOST_WAITING_BYTES = 40 << 20;

/** It ends when the video changes its format. */
export async function* playInBrowser(
  streams: Streams,
  size: Size,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const bitRate = Math.ceil((size.width * size.height * BITS_PER_PIXEL) / 1000);
  const wanted: Encoding = { ...ENCODING, ...size, bitRate };
  const waiting = new Queue<Buffer>();
  let waitingBytes = 0;
  let origin: number | undefined;
  let last: VideoFrame | undefined;
  let count = 0;

  function send(segment: Buffer): void {
    waitingBytes += segment.length;
    if (waitingBytes > MOST_WAITING_BYTES)
      throw new CameraError('SOURCE_FAILED', 'the browser does not keep up');
    waiting.push(segment);
  }

  /** A frame's length is known only when the next one comes. */
  function onFrame(frame: VideoFrame): void {
    origin ??= frame.time;
    const time = frame.time - origin;
    send(last ? mp4Fragment(++count, [videoRun([last], time)]) : mp4Initialization([frame.format]));
    last = { ...frame, time };
  }

  const left = new AbortController();
  const reading = race([signal, left.signal], (signal) =>
    streams.readerFor(wanted).read(signal, async (feed, signal) => {
      if (last) return;
      // A browser scales the picture itself, and decodes any size and frame rate.
      const anything = {
        ...wanted,
        profile: 'high',
        width: Infinity,
        height: Infinity,
        frameRate: Infinity,
      } as const;
      const canCopy = (): boolean =>
        streams.canCopy(feed, anything) && !feed.format.h264?.hasBFrames;
      await streams.h264(caughtUp(feed), wanted, canCopy)(onFrame, signal);
    }),
  ).then(
    () => waiting.end(),
    (error: unknown) => (signal.aborted ? waiting.end() : waiting.abort(error)),
  );
  try {
    for await (const segment of waiting) {
      waitingBytes -= segment.length;
      yield segment;
    }
  } finally {
    left.abort();
    await reading;
  }
}
