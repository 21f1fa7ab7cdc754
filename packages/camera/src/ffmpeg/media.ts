import type { Logger } from '@hapstack/accessory-model';
import { CameraError } from '../error.js';
import type { Media } from '../media.js';
import {
  captureArguments,
  deviceArguments,
  downloadArguments,
  resizeArguments,
} from './command-line.js';
import type { Description } from './description.js';
import { SharedDevice } from './device.js';
import type { Feed } from './feed.js';
import { LiveStream } from './live-stream.js';
import { type Run, runFfmpeg } from './process.js';
import { maskerFor, parseSource } from './source.js';

export interface FfmpegOptions {
  /** An RTSP or HTTP URL, a V4L2 device such as `/dev/video0`, a file, or `test-pattern`. */
  readonly source: string;
  /** The HTTP URL of a still image. Without it, snapshots come from the source. */
  readonly snapshot?: string;
  /** `auto`, the default, copies H.264 that fits the viewer; `copy` also H.264 that is larger. */
  readonly video?: 'auto' | 'copy' | 'transcode';
  /** The program's name or path. */
  readonly ffmpeg?: string;
  readonly logger?: Logger;
}

/** Media from the user's own ffmpeg, which runs only while a picture or a stream is wanted. */
export function ffmpegMedia(options: FfmpegOptions): Media {
  const { video: mode = 'auto', ffmpeg: program = 'ffmpeg', logger } = options;
  const source = parseSource(options.source);
  const still = options.snapshot === undefined ? undefined : parseSource(options.snapshot);
  if (still && still.kind !== 'http')
    throw new CameraError('INVALID_ARGUMENT', '`snapshot` is an http or https URL');
  if (!['auto', 'copy', 'transcode'].includes(mode))
    throw new CameraError('INVALID_ARGUMENT', '`video` is auto, copy or transcode');
  const mask = maskerFor(still ? [source, still] : [source]);
  const device =
    source.kind === 'device'
      ? new SharedDevice({ program, mask, args: deviceArguments(source) })
      : undefined;
  const feed: Feed = { program, source, mode, mask, logger, device };

  async function picture(run: Omit<Run, 'program' | 'mask'>): Promise<Uint8Array> {
    const bytes = await runFfmpeg({ ...run, program, mask });
    if (bytes.length === 0) throw new CameraError('SOURCE_FAILED', 'the source gave no picture');
    return bytes;
  }

  return {
    origins: { stream: mask(source.location), snapshot: mask((still ?? source).location) },
    capture(signal) {
      if (still) return picture({ args: downloadArguments(still), signal });
      if (device) return device.capture(signal);
      const onDescription = (description: Description): void => {
        feed.description = description;
      };
      return picture({ args: captureArguments(source), signal, onDescription });
    },
    resize: (input, size, signal) => picture({ args: resizeArguments(size), input, signal }),
    stream: (request) => new LiveStream(feed, request).run(),
  };
}
