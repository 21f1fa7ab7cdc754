import type { Trust } from '../address.js';
import type { Ffmpeg } from '../ffmpeg/process.js';
import type { Frame } from '../formats/frame.js';

/** What every kind of source is read with. */
export interface SourceOptions {
  readonly ffmpeg: Ffmpeg;
  readonly trust: Trust;
  /** Without it, sound is not even asked of the camera. */
  readonly audio: boolean;
}

/** Where a source's frames go. Each track's times may start anywhere. */
export interface Sink {
  readonly signal: AbortSignal;
  onFrame(frame: Frame): void;
  /** False while the connection only lingers. */
  isWanted(): boolean;
}

/** One connection. It settles when the source ends or fails, or after the sink's signal aborts. */
export type Source = (sink: Sink) => Promise<unknown>;
