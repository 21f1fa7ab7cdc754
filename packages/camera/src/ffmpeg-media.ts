import type { Logger } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import { type Address, maskerFor, parseAddress } from './address.js';
import { CameraError } from './error.js';
import { resize } from './ffmpeg/convert.js';
import type { Media, Size } from './media.js';
import { playInBrowser } from './outputs/browser.js';
import { streamLive } from './outputs/live.js';
import { watchMotion } from './outputs/motion.js';
import { Prebuffer } from './outputs/recorder.js';
import { capture } from './outputs/snapshot.js';
import { Streams } from './outputs/streams.js';
import { talkToCommand, talkToOnvif } from './outputs/talk-back.js';
import { download } from './sources/http.js';

export interface FfmpegOptions {
  /** An RTSP or HTTP URL, a V4L2 device such as `/dev/video0`, a file, or `test-pattern`. */
  readonly source: string;
  /** The camera's smaller stream, for small viewers, snapshots and motion. */
  readonly subSource?: string;
  /** The HTTP URL of a still image. Without it, snapshots come from the source. */
  readonly snapshot?: string;
  /** `auto`, the default, copies H.264 that fits the viewer; `copy` also H.264 that does not. */
  readonly video?: 'auto' | 'copy' | 'transcode';
  /** `false` does not even ask the source for its sound. */
  readonly audio?: boolean;
  /** Stays connected for as long as the camera is served. */
  readonly keepOpen?: boolean;
  /** `false` transcodes with libx264, even where a hardware encoder works. */
  readonly hardware?: boolean;
  /**
   * Where a viewer's voice goes: to the ONVIF back channel of `source` or of another RTSP URL, or
   * to a program and its arguments, which reads 16-bit samples at 16 kHz.
   */
  readonly talkBack?:
    | 'onvif'
    | { readonly onvif: string }
    | { readonly command: readonly string[] };
  /** A PEM file of the camera's certificate, or of the authority that signed it. */
  readonly ca?: string;
  /** Whether its certificate is checked. Most cameras sign their own, so by default only with `ca`. */
  readonly verify?: boolean;
  /** The program's name or path. */
  readonly ffmpeg?: string;
  readonly logger?: Logger;
}

export interface FfmpegMedia extends Media {
  /**
   * Live H.264 without sound, as fragmented MP4 for a browser: the initialization, then a fragment
   * for each frame. It is transcoded to `size` only if it must be, and ends if its format changes.
   */
  play(size: Size, signal: AbortSignal): AsyncIterable<Uint8Array>;
}

function check(isValid: boolean, rule: string): void {
  if (!isValid) throw new CameraError('INVALID_ARGUMENT', rule);
}

/** The URL of a back channel, or the words of a command. */
function speakerOf({ talkBack, source }: FfmpegOptions): Address | readonly string[] | undefined {
  if (talkBack === undefined) return undefined;
  const { onvif, command } = (talkBack === 'onvif' ? { onvif: source } : Object(talkBack)) as {
    onvif?: string;
    command?: readonly string[];
  };
  if (onvif === undefined) {
    check(Array.isArray(command) && command.length > 0, '`talkBack` has `onvif` or a `command`');
    return command;
  }
  const address = parseAddress(onvif);
  check(address.kind === 'rtsp', 'an ONVIF back channel needs an RTSP URL');
  return address;
}

/** Media from a camera and the user's own ffmpeg. All who use a stream share one connection to it. */
export function ffmpegMedia(options: FfmpegOptions): FfmpegMedia {
  const { video: mode = 'auto', audio = true, hardware = true, keepOpen = false } = options;
  const main = parseAddress(options.source);
  const [sub, still] = [options.subSource, options.snapshot].map((text) =>
    text === undefined ? undefined : parseAddress(text),
  );
  const speaker = speakerOf(options);
  const backChannel = speaker && 'location' in speaker ? speaker : undefined;
  check(!still || still.kind === 'http', '`snapshot` is an http or https URL');
  check(['auto', 'copy', 'transcode'].includes(mode), '`video` is auto, copy or transcode');

  const mask = maskerFor([main, sub ?? [], still ?? [], backChannel ?? []].flat());
  const origins = { stream: mask(main.location), snapshot: mask((still ?? main).location) };
  const ffmpeg = { program: options.ffmpeg ?? 'ffmpeg', mask };
  const trust = { ca: options.ca, verify: options.verify };
  const debug = (message: string): void => options.logger?.debug(`${origins.stream} ${message}`);
  const streams = new Streams({ main, sub, mode, audio, hardware, keepOpen, ffmpeg, trust, debug });

  /** A camera's own words, and the system's, may repeat its URL. */
  const masked = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => {
      const code = error instanceof CameraError ? error.code : 'SOURCE_FAILED';
      throw new CameraError(code, mask(messageOf(error)));
    });

  return {
    origins,
    serve: (signal, onProblem) => streams.serve(signal, onProblem),
    capture: (signal, request) =>
      masked(still ? download(still.location, trust, signal) : capture(streams, signal, request)),
    resize: (picture, size, signal) => resize(ffmpeg, picture, size, signal),
    stream: (request) => masked(streamLive(streams, request)),
    play: (size, signal) => playInBrowser(streams, size, signal),
    watchMotion: (request) => watchMotion(streams, request),
    arm(settings, signal) {
      const prebuffer = new Prebuffer(streams, settings);
      void prebuffer.fill(signal);
      return prebuffer;
    },
    ...(speaker && {
      talk: (voice, signal) =>
        masked(
          'location' in speaker
            ? talkToOnvif(ffmpeg, { url: new URL(speaker.location), trust }, voice, signal)
            : talkToCommand(ffmpeg, speaker, voice, signal),
        ),
    }),
  };
}
