// The one interface between a HomeKit camera and whatever makes its pictures and sound.
import type { SnapshotRequest } from '@hapstack/accessory-model';

export type Profile = 'baseline' | 'main' | 'high';
export type Level = '3.1' | '3.2' | '4.0';

/** A decoder of one also takes those before it. */
export const PROFILES: readonly Profile[] = ['baseline', 'main', 'high'];
export const LEVELS: readonly Level[] = ['3.1', '3.2', '4.0'];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Resolution extends Size {
  readonly frameRate: number;
}

/** The most that the viewer takes, as H.264. */
export interface VideoSettings extends Resolution {
  readonly profile: Profile;
  readonly level: Level;
  /** In kbit/s. */
  readonly bitRate: number;
  /** The largest RTP packet, in bytes with its header. */
  readonly packetSize: number;
}

/** What the viewer takes, as Opus with one channel. */
export interface AudioSettings {
  /** In Hz. */
  readonly sampleRate: number;
  /** In kbit/s. */
  readonly bitRate: number;
  /** Milliseconds of sound in a packet. */
  readonly packetTime: number;
}

/**
 * One viewer's stream. Packets are plain RTP, in order, with any payload type and SSRC. A new SSRC
 * says that the timestamps start afresh. Keys and addresses are not the media's concern.
 */
export interface StreamRequest {
  readonly video: VideoSettings;
  /** Absent when no sound is wanted. */
  readonly audio: AudioSettings | undefined;
  /** Aborts when the stream is over. */
  readonly signal: AbortSignal;
  /** Says that the source has answered, so the viewer is told of success. The first video does too. */
  opened(): void;
  /** RFC 6184, with SPS and PPS before each key frame. */
  sendVideo(packet: Uint8Array): void;
  /** RFC 7587, so with timestamps at 48 kHz. */
  sendAudio(packet: Uint8Array): void;
  /** Hears when the viewer asks for another size or bit rate. */
  onReconfigure(listener: (video: VideoSettings) => void): void;
}

/** What a hub has selected for its clips. Times are in milliseconds, and bit rates in kbit/s. */
export interface RecordingSettings {
  /** How much a clip shows of the time before it was asked for. */
  readonly prebuffer: number;
  /** The most that one fragment may last. */
  readonly fragmentLength: number;
  /** H.264. */
  readonly video: Omit<VideoSettings, 'packetSize'> & { readonly keyFrameInterval: number };
  /** AAC-LC, with the sample rate in Hz. */
  readonly audio: {
    readonly sampleRate: number;
    readonly channels: number;
    readonly bitRate: number;
  };
  /** When `false`, the audio track must be silent. */
  readonly sound: boolean;
}

export interface Recorder {
  /**
   * Fragmented MP4: first `ftyp` and `moov`, then the prebuffer and what follows it, as one `moof`
   * and `mdat` at a time, each starting with a key frame. It is read at the hub's pace until the
   * signal aborts, and throws if the source fails.
   */
  clip(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

export interface MotionRequest {
  /** From 1 to 100. */
  readonly sensitivity: number;
  readonly signal: AbortSignal;
  /** Says whether something moves, or `undefined` while there is no picture to tell by. */
  onMotion(isMoving: boolean | undefined): void;
}

/** Each call settles soon after its signal aborts, once it has let go of all that it held. */
export interface Media {
  /** Where streams and snapshots come from, for the log: so without passwords. */
  readonly origins?: { readonly stream: string; readonly snapshot: string };
  /** A picture of now, in any size and in any format that `resize` reads. `request` prompted it. */
  capture(signal: AbortSignal, request?: SnapshotRequest): Promise<Uint8Array>;
  /** A JPEG of exactly this size. */
  resize(picture: Uint8Array, size: Size, signal: AbortSignal): Promise<Uint8Array>;
  /** Lasts as long as the stream, and rejects with the cause if the source fails. */
  stream(request: StreamRequest): Promise<void>;
  /** For Secure Video. Keeps a prebuffer, through failures of the source, until the signal aborts. */
  arm?(settings: RecordingSettings, signal: AbortSignal): Recorder;
  /** Watches the picture, through failures of the source, until the signal aborts. */
  watchMotion?(request: MotionRequest): Promise<void>;
  /** Plays a viewer's voice, which comes as Opus packets, until that ends. It gives the camera a Speaker. */
  talk?(voice: AsyncIterable<Uint8Array>, signal: AbortSignal): Promise<void>;
  /**
   * Lasts while the camera is served, for what the media keeps between calls. `onProblem` hears why
   * a connection is lost, and `undefined` when it is back.
   */
  serve?(signal: AbortSignal, onProblem: (problem: string | undefined) => void): Promise<void>;
}

/** The longest side of a snapshot or a frame. */
export const LONGEST_SIDE = 4096;
