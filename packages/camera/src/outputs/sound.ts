import { keepRunning, messageOf } from '@hapstack/util';
import { type AudioEncoding, encodeAudio } from '../ffmpeg/convert.js';
import type { Flow } from '../flow.js';
import type { AudioFrame } from '../formats/frame.js';
import type { Feed } from '../reader.js';
import type { Streams } from './streams.js';

const LACKS_ENCODER = /Unknown encoder|Unrecognized option/;
const RESTART = { first: 500, longest: 60_000, stableAfter: 60_000 };

/**
 * A feed's sound, in the first of these encodings that ffmpeg has. Its failures end nothing, since
 * the picture matters more.
 */
export function soundOf(
  streams: Streams,
  feed: Feed,
  encodings: readonly AudioEncoding[],
): Flow<AudioFrame> {
  return async (listener, signal) => {
    async function attempt(): Promise<string> {
      let reason = '';
      for (const encoding of encodings) {
        reason = await encodeAudio(
          streams.ffmpeg,
          feed.audio,
          encoding,
        )(listener, signal).catch(messageOf);
        if (!LACKS_ENCODER.test(reason)) break;
      }
      return reason;
    }
    await keepRunning({ ...RESTART, signal }, attempt, (reason) =>
      streams.debug(`has lost its sound: ${reason}`),
    );
    throw signal.reason;
  };
}
