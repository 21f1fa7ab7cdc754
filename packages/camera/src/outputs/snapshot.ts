// Which of a reader's frames make a snapshot.
import type { SnapshotRequest } from '@hapstack/accessory-model';
import { pictureOf } from '../ffmpeg/convert.js';
import type { VideoFrame } from '../formats/frame.js';
import type { Feed } from '../reader.js';
import type { Streams } from './streams.js';

/** About 50 ms of decoding. */
const QUICK_PIXELS = 15_000_000;
/** How far a periodic snapshot may lag, for the sake of being quick. */
const MOST_LAG = 4000;
/** After such a silence, the held frames no longer show the present. */
const FRESH_FOR = 2000;

/** The newest frame is reached only by decoding all since its key frame, which can be slow. */
export function framesToDecode({ held, format, latestTime }: Feed, isEvent: boolean): VideoFrame[] {
  if (isEvent || held.length * format.width * format.height <= QUICK_PIXELS) return held;
  const recent = held.findIndex(({ time }) => latestTime - time <= MOST_LAG);
  return held.slice(0, recent + 1);
}

export function capture(
  streams: Streams,
  signal: AbortSignal,
  request?: SnapshotRequest,
): Promise<Uint8Array> {
  return streams.readerForSnapshot(request).read(signal, async (feed, signal) => {
    while (feed.held.length === 0 || performance.now() - feed.latestArrival > FRESH_FOR)
      await feed.nextFrame(signal);
    const frames = framesToDecode(feed, request?.reason === 'event');
    return pictureOf(frames as [VideoFrame]);
  });
}
