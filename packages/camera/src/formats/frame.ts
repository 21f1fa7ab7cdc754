// Compressed pictures and sound, in the one shape that they have between a source and its users.
import type { Profile, Size } from '../media.js';

/** Codecs go by their Matroska names, so that those which only ffmpeg knows pass through. */
export const Codec = {
  h264: 'V_MPEG4/ISO/AVC',
  jpeg: 'V_MJPEG',
  aac: 'A_AAC',
  opus: 'A_OPUS',
  pcm: 'A_PCM/INT/LIT',
  pcmBigEndian: 'A_PCM/INT/BIG',
  /** Whatever a WAVE header in `setup` describes. */
  wave: 'A_MS/ACM',
} as const;

export interface VideoFormat extends Size {
  readonly kind: 'video';
  readonly codec: string;
  /** What a decoder needs before the first frame, such as H.264's `avcC`. */
  readonly setup?: Buffer;
  readonly h264?: {
    /** Absent for a kind that HomeKit does not decode. */
    readonly profile: Profile | undefined;
    /** As the stream declares it, which many do not. */
    readonly frameRate: number | undefined;
    /** Turns true at the first B-frame, where the stream did not declare them. */
    hasBFrames: boolean;
  };
}

export interface AudioFormat {
  readonly kind: 'audio';
  readonly codec: string;
  readonly setup?: Buffer;
  readonly sampleRate: number;
  readonly channels: number;
}

export type Format = VideoFormat | AudioFormat;

export interface Frame<F extends Format = Format> {
  /** The same object for as long as the format stays. */
  readonly format: F;
  /** When it is shown or heard, in milliseconds. */
  readonly time: number;
  /** Whether decoding can start here. */
  readonly isKey: boolean;
  readonly data: Buffer;
}

export type VideoFrame = Frame<VideoFormat>;
export type AudioFrame = Frame<AudioFormat>;

export const isVideo = (frame: Frame): frame is VideoFrame => frame.format.kind === 'video';
export const isAudio = (frame: Frame): frame is AudioFrame => frame.format.kind === 'audio';

/** More than any real frame. A source that exceeds it is broken. */
export const LARGEST_FRAME: number = 16 << 20;
