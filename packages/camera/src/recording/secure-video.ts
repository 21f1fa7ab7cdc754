// A camera's Secure Video: it keeps the media armed while the modes say so, and answers a hub's
// requests for clips, one at a time.
import { isDeepStrictEqual } from 'node:util';
import type { Accessory, Characteristic, Logger } from '@hapstack/accessory-model';
import { addDataStream, type DataStream, type Dictionary, Refusal } from '@hapstack/data-stream';
import { count, messageOf, onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';
import type { CameraLog } from '../log.js';
import type { Media, Recorder, RecordingSettings, Resolution } from '../media.js';
import { type ClipOutcome, ClipSender } from './clip-sender.js';
import { DATA_SEND, RECORDING, Reason } from './messages.js';
import { Modes } from './modes.js';

export interface RecordingOptions {
  /** Unless given, 1920×1080 and 1280×720, at 30 and at 15 frames a second. */
  readonly resolutions?: readonly Resolution[];
  /** The address on which hubs connect for clips. By default all of them. */
  readonly address?: string;
}

export interface RecordingStatus {
  /** `unselected` until a hub has chosen a configuration. `armed` waits for a hub to ask for a clip. */
  readonly state: 'unselected' | 'off' | 'armed' | 'recording';
  /** When the last clip ended, since the start. */
  readonly lastClip?: Date;
  readonly lastFailure?: { readonly at: Date; readonly reason: string };
}

interface Context extends RecordingOptions {
  readonly media: Media;
  readonly log: CameraLog;
  readonly logger: Logger | undefined;
  /** Absent on a camera without sound. */
  readonly mute: Characteristic<boolean> | undefined;
}

interface Armed {
  readonly settings: RecordingSettings;
  readonly recorder: Recorder;
  readonly disarm: AbortController;
}

export class SecureVideo {
  readonly modes: Modes;
  readonly #context: Context;
  #isServed = false;
  #isClosed = false;
  #armed: Armed | undefined;
  #clip: ClipSender | undefined;
  #history: Omit<RecordingStatus, 'state'> = {};

  constructor(accessory: Accessory, context: Context) {
    const { media, mute, address, logger } = context;
    if (typeof media.arm !== 'function')
      throw new CameraError('INVALID_ARGUMENT', 'this media cannot record, as it has no `arm`');
    this.#context = context;
    this.modes = new Modes(accessory, context.resolutions);
    this.modes.onChange(() => this.#follow());
    mute?.onChange(() => this.#follow());
    const streams = addDataStream(accessory, { address, logger }).addProtocol(DATA_SEND, {
      requests: { open: (message, stream) => this.#open(message, stream) },
      events: {
        ack: (message, stream) => this.#clip?.receive('ack', message, stream),
        close: (message, stream) => this.#clip?.receive('close', message, stream),
      },
    });
    this.modes.service.link(streams.service);
    accessory.onStart((signal) => {
      this.#isServed = true;
      this.#follow();
      onAbort(signal, () => {
        this.#isServed = false;
        this.#follow();
      });
    });
  }

  get status(): RecordingStatus {
    const idle = !this.modes.selection ? 'unselected' : this.#wanted ? 'armed' : 'off';
    return { state: this.#clip ? 'recording' : idle, ...this.#history };
  }

  close(): void {
    this.#isClosed = true;
    this.#follow();
  }

  /** What the media should be armed with now. */
  get #wanted(): RecordingSettings | undefined {
    const { selection, isRecordingOn, recordsSound } = this.modes;
    if (!selection || !isRecordingOn || !this.#isServed || this.#isClosed) return undefined;
    return { ...selection, sound: recordsSound && this.#context.mute?.value === false };
  }

  /** Turning the picture or the sound off ends a clip at once. Other changes wait for its end. */
  #follow(): void {
    const wanted = this.#wanted;
    const armed = this.#armed;
    if (this.#clip) {
      // The clip's end calls this again.
      if (!wanted || (armed?.settings.sound && !wanted.sound)) this.#clip.close(Reason.notAllowed);
    } else if (!isDeepStrictEqual(wanted, armed?.settings)) {
      // The prebuffer goes too, so a later clip holds nothing from before the change.
      armed?.disarm.abort();
      this.#armed = wanted && this.#arm(wanted);
    }
  }

  #arm(settings: RecordingSettings): Armed | undefined {
    const disarm = new AbortController();
    try {
      const recorder = this.#context.media.arm?.(settings, disarm.signal);
      return recorder && { settings, recorder, disarm };
    } catch (error) {
      disarm.abort();
      this.#failed(messageOf(error));
      return undefined;
    }
  }

  #open({ target, type, streamId }: Dictionary, stream: DataStream): Dictionary {
    const refusal = (status: Reason): Refusal => new Refusal({ status });
    const isId = typeof streamId === 'number' || typeof streamId === 'bigint';
    if (target !== RECORDING.target || type !== RECORDING.type || !isId)
      throw refusal(Reason.unexpectedFailure);
    if (!this.modes.isRecordingOn) throw refusal(Reason.notAllowed);
    // A hub that asks for the next clip will not acknowledge the last one.
    if (this.#clip?.awaitsAck) this.#clip.end();
    if (this.#clip) throw refusal(Reason.busy);
    if (!this.modes.selection) throw refusal(Reason.invalidConfiguration);
    this.#follow();
    if (!this.#armed) throw refusal(Reason.unexpectedFailure);
    const { recorder, settings } = this.#armed;
    const onEnd = (outcome: ClipOutcome): void => this.#clipEnded(outcome, stream.remoteAddress);
    this.#clip = new ClipSender({ stream, streamId, recorder, settings, onEnd });
    return { status: Reason.normal };
  }

  #clipEnded({ fragments, failure }: ClipOutcome, hub: string): void {
    const { log } = this.#context;
    this.#clip = undefined;
    if (failure) this.#failed(failure);
    else if (fragments > 0) {
      this.#history = { ...this.#history, lastClip: new Date() };
      log.note(`sent a clip of ${count(fragments, 'fragment')} to ${hub}`);
    }
    this.#follow();
  }

  #failed(reason: string): void {
    this.#history = { ...this.#history, lastFailure: { at: new Date(), reason } };
    this.#context.log.warn(`the recording failed: ${reason}`);
  }
}
