// What a home hub does with a Secure Video camera: select, set the mode, and fetch a clip for motion.
import {
  CameraOperatingMode,
  CameraRecordingManagement,
  CameraRTPStreamManagement,
  Doorbell,
  type Id,
  isButton,
  MotionDetected,
  OccupancyDetected,
} from '@hapstack/accessory-model';
import type {
  CallOptions,
  Change,
  Device,
  RemoteCharacteristic,
  RemoteService,
} from '@hapstack/controller';
import { onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';
import { Queue } from '../flow.js';
import type { Resolution } from '../media.js';
import {
  RecordingAudioOffer,
  RecordingVideoOffer,
  SelectedRecording,
  SupportedRecording,
  Trigger,
} from '../recording/messages.js';
import { receiveClip } from './clip-receiver.js';
import { chooseVideo, readOffers, type VideoLimits } from './offers.js';

/** The Home app's Off, Detect Activity, Stream, and Stream & Allow Recording. */
export type Mode = 'off' | 'detect' | 'stream' | 'record';

const MODES: readonly Mode[] = ['off', 'detect', 'stream', 'record'];
const DEFAULT_FRAGMENT = 4000;
/** A camera that ends a clip this long has cut it for its length, so lasting motion gets another. */
const LONG_CLIP = 60_000;

export interface ClipsOptions {
  /** Milliseconds that a clip goes on, at least, after the motion has ended: 2000 unless given. */
  readonly after?: number | undefined;
  /** Called once, from when on no motion is missed. */
  readonly onSubscribed?: (() => void) | undefined;
  /** Ends the loop, and the clip in progress, without an error. */
  readonly signal?: AbortSignal | undefined;
}

export interface Hub {
  readonly aid: Id;
  /** Selects from the camera's offer, in place of any other hub's choice. Needs an admin. */
  select(options?: VideoLimits & CallOptions): Promise<Resolution>;
  /** Whether any hub has selected. */
  hasSelection(options?: CallOptions): Promise<boolean>;
  mode(options?: CallOptions): Promise<Mode>;
  /** Needs an admin. */
  setMode(mode: Mode, options?: CallOptions): Promise<void>;
  /** Whether clips have sound. */
  setSound(sound: boolean, options?: CallOptions): Promise<void>;
  /** A clip from now, until the loop is left. Its segments, one after another, are an MP4 file. */
  clip(options?: { readonly signal?: AbortSignal | undefined }): AsyncIterable<Uint8Array>;
  /** A clip for each motion or ring, through outages. Loop over each before taking the next. */
  clips(options?: ClipsOptions): AsyncIterable<AsyncIterable<Uint8Array>>;
}

/** For a paired device's Secure Video camera. With several, `aid` says which. */
export async function openHub(
  device: Device,
  options: CallOptions & { readonly aid?: Id | undefined } = {},
): Promise<Hub> {
  return new CameraHub(device, await device.service(CameraRecordingManagement, options));
}

class CameraHub implements Hub {
  readonly aid: Id;
  readonly #device: Device;
  readonly #management: RemoteService<typeof CameraRecordingManagement>;

  constructor(device: Device, management: RemoteService<typeof CameraRecordingManagement>) {
    this.aid = management.aid;
    this.#device = device;
    this.#management = management;
  }

  async select(options: VideoLimits & CallOptions = {}): Promise<Resolution> {
    const offer = await this.#management.read(
      [
        'SupportedCameraRecordingConfiguration',
        'SupportedVideoRecordingConfiguration',
        'SupportedAudioRecordingConfiguration',
      ],
      options,
    );
    const { prebuffer, containers } = SupportedRecording.decode(
      offer.SupportedCameraRecordingConfiguration,
    );
    const fragmentLength = containers[0]?.parameters.fragmentLength ?? DEFAULT_FRAGMENT;
    const videoOffers = readOffers(RecordingVideoOffer, offer.SupportedVideoRecordingConfiguration);
    const { resolution, profile, level } = chooseVideo(videoOffers, options);
    const selection = SelectedRecording.encode({
      general: {
        prebuffer,
        triggers: Trigger.motion,
        containers: [{ type: 'fragmentedMp4', parameters: { fragmentLength } }],
      },
      video: {
        codec: 'h264',
        parameters: {
          profile,
          level,
          bitRate: options.bitRate ?? 2000,
          keyFrameInterval: fragmentLength,
        },
        resolution,
      },
      audio: chooseAudio(offer.SupportedAudioRecordingConfiguration),
    });
    await this.#management.write({ SelectedCameraRecordingConfiguration: selection }, options);
    return resolution;
  }

  async hasSelection(options?: CallOptions): Promise<boolean> {
    const selected = this.#management.characteristics.SelectedCameraRecordingConfiguration;
    const [result] = await this.#device.read(selected ? [selected] : [], options);
    // Without a selection, some cameras fail the read and others give no bytes.
    return result?.value instanceof Uint8Array && result.value.length > 0;
  }

  async mode(options?: CallOptions): Promise<Mode> {
    for (const [at, switches] of this.#switches().entries()) {
      const values = await Promise.all(switches.map((one) => one.read(options)));
      if (values.length > 0 && !values.some(Boolean)) return MODES[at] as Mode;
    }
    return 'record';
  }

  async setMode(mode: Mode, options?: CallOptions): Promise<void> {
    const step = MODES.indexOf(mode);
    if (step < 0) throw new CameraError('INVALID_ARGUMENT', `a mode is one of ${MODES.join(', ')}`);
    for (const [at, switches] of this.#switches().entries())
      for (const one of switches) await setSwitch(one, at < step, options);
  }

  async setSound(sound: boolean, options?: CallOptions): Promise<void> {
    const { RecordingAudioActive } = this.#management.characteristics;
    if (!RecordingAudioActive)
      throw new CameraError('REFUSED', 'the camera has no switch for its sound');
    await setSwitch(RecordingAudioActive, sound, options);
  }

  clip({ signal }: { readonly signal?: AbortSignal | undefined } = {}): AsyncIterable<Uint8Array> {
    return receiveClip(this.#device, this.aid, signal);
  }

  async *clips({
    after = 2000,
    onSubscribed,
    signal,
  }: ClipsOptions = {}): AsyncGenerator<AsyncIterable<Uint8Array>> {
    const motion = new Motion();
    // The watch must outlast a clip: its end hangs up, and the camera would miss the clip's `close`.
    const characteristics = this.#triggers();
    const changes = this.#device.watch({ characteristics, initial: true, onSubscribed });
    const unlink = onAbort(signal, () => motion.starts.end());
    void motion.follow(changes);
    try {
      for await (const start of motion.starts) {
        if (signal?.aborted) return;
        if (start > motion.recordedUntil) yield this.#clipOf(motion, after, signal);
      }
    } finally {
      unlink();
      await changes.return?.();
    }
  }

  async *#clipOf(motion: Motion, after: number, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
    const began = performance.now();
    let segments = 0;
    for await (const segment of this.clip({ signal })) {
      const now = performance.now();
      motion.recordedUntil = now;
      yield segment;
      if (++segments > 1 && now >= motion.endedAt + after) return;
    }
    if (motion.endedAt === Infinity && performance.now() - began > LONG_CLIP)
      motion.starts.push(performance.now());
  }

  /** What the modes after `off` turn on, each in addition to the one before. */
  #switches(): RemoteCharacteristic[][] {
    const { services } = this.#management.accessory;
    return [
      services.flatMap(
        (one) => one.as(CameraOperatingMode)?.characteristics.HomeKitCameraActive ?? [],
      ),
      services.flatMap((one) => one.as(CameraRTPStreamManagement)?.characteristics.Active ?? []),
      [this.#management.characteristics.Active],
    ];
  }

  /** The linked sensors, or else all of the accessory's, and its doorbell. */
  #triggers(): RemoteCharacteristic[] {
    const { linked, accessory } = this.#management;
    const sensorsOf = (services: readonly RemoteService[]): RemoteCharacteristic[] =>
      services
        .flatMap(({ all }) => all)
        .filter(({ uuid }) => uuid === MotionDetected.uuid || uuid === OccupancyDetected.uuid);
    const triggers = [
      ...sensorsOf(sensorsOf(linked).length > 0 ? linked : accessory.services),
      ...accessory.services.flatMap(
        (one) => one.as(Doorbell)?.characteristics.ProgrammableSwitchEvent ?? [],
      ),
    ];
    if (triggers.length > 0) return triggers;
    throw new CameraError('REFUSED', 'the camera has no motion sensor and no doorbell');
  }
}

/** What a camera's sensors say together. Times are by `performance.now()`. */
class Motion {
  /** When each motion began. */
  readonly starts = new Queue<number>();
  /** `Infinity` while there is motion. */
  endedAt = 0;
  /** Motion that began before this is in a clip already. */
  recordedUntil = 0;

  async follow(changes: AsyncIterable<Change>): Promise<void> {
    const active = new Set<Id>();
    try {
      for await (const { iid, value, characteristic } of changes) {
        const isRing = isButton(characteristic);
        const isStart = isRing || (Boolean(value) && !active.has(iid));
        if (value && !isRing) active.add(iid);
        else if (!active.delete(iid) && !isRing) continue;
        this.endedAt = active.size > 0 ? Infinity : performance.now();
        if (isStart) this.starts.push(performance.now());
      }
      this.starts.end();
    } catch (error) {
      this.starts.fail(error);
    }
  }
}

/** Some cameras declare these switches as booleans. */
async function setSwitch(
  one: RemoteCharacteristic,
  isOn: boolean,
  options?: CallOptions,
): Promise<void> {
  await one.write(one.props.format === 'bool' ? isOn : Number(isOn), options);
}

/** AAC-LC if there is any, as little else can decode AAC-ELD. */
function chooseAudio(supported: Uint8Array): SelectedRecording['audio'] {
  const offers = readOffers(RecordingAudioOffer, supported);
  const offer = offers.find(({ codec }) => codec === 'aacLc') ?? offers[0];
  const sampleRate = offer?.parameters.sampleRates.at(-1);
  if (!offer || !sampleRate)
    throw new CameraError('REFUSED', 'the camera offers no AAC sound to record');
  return { codec: offer.codec, parameters: { ...offer.parameters, sampleRate, bitRate: 64 } };
}
