import {
  type Accessory,
  Doorbell,
  type Logger,
  Microphone,
  type SnapshotRequest,
  Speaker,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import { onAbort } from '@hapstack/util';
import { CameraError } from './error.js';
import { race } from './flow.js';
import { CameraLog } from './log.js';
import { encodeOffer, type OfferOptions } from './management/offer.js';
import { StreamService } from './management/stream-service.js';
import type { Media } from './media.js';
import { type MotionOptions, PictureMotion } from './motion.js';
import {
  type RecordingOptions,
  type RecordingStatus,
  SecureVideo,
} from './recording/secure-video.js';
import { Snapshots } from './snapshots.js';

const MOST_STREAMS = 8;
const STREAMS_LAST_SERVED = 'camera.streams';

export interface CameraOptions extends OfferOptions {
  readonly media: Media;
  /** How many may watch at once: 1 to 8, and 2 unless given. */
  readonly streams?: number;
  /** `false` sends no sound, and leaves out the Microphone service. */
  readonly audio?: boolean;
  /** Offers Secure Video. Give the accessory its motion sensor or doorbell first. */
  readonly recording?: boolean | RecordingOptions;
  /** Finds motion in the picture, for the accessory's MotionSensor or a new one. */
  readonly motion?: boolean | MotionOptions;
  /** Hears of each stream and each failure. */
  readonly logger?: Logger;
}

export interface Camera {
  /** How many are watching. */
  readonly viewers: number;
  /** Why the last stream, snapshot or connection failed, until the next one works. */
  readonly problem: string | undefined;
  /** Where Secure Video stands, on a camera that offers it. */
  readonly recording: RecordingStatus | undefined;
  /** Turns the camera off for good, and resolves once the media has let go of its source. */
  close(): Promise<void>;
}

/** A stream that was not there when the camera was switched off must not switch it back on. */
function switchAddedStreams(accessory: Accessory, services: readonly StreamService[]): void {
  const [first] = services;
  const before = Number(accessory.recall(STREAMS_LAST_SERVED) ?? services.length);
  if (first) for (const added of services.slice(before)) added.switchLike(first);
  accessory.remember(STREAMS_LAST_SERVED, services.length);
}

/** Gives an accessory live streams and snapshots. They end when it is no longer served. */
export function addCamera(accessory: Accessory, options: CameraOptions): Camera {
  const { media, streams = 2, audio = true, recording, logger } = options;
  if (typeof media?.stream !== 'function')
    throw new CameraError(
      'INVALID_ARGUMENT',
      'a camera needs `media`, such as ffmpegMedia() gives',
    );
  if (!(Number.isInteger(streams) && streams >= 1 && streams <= MOST_STREAMS))
    throw new CameraError('INVALID_ARGUMENT', `a camera has 1 to ${MOST_STREAMS} streams`);
  const offer = encodeOffer(options);
  const log = new CameraLog(accessory, logger, media.origins);
  const microphone = audio
    ? (accessory.getService(Microphone) ?? accessory.addService(Microphone))
    : undefined;
  const mute = microphone?.characteristics.Mute.stored();
  const speaker = media.talk && (accessory.getService(Speaker) ?? accessory.addService(Speaker));
  const speakerMute = speaker?.characteristics.Mute.stored();
  const motion = options.motion
    ? new PictureMotion(accessory, media, options.motion === true ? {} : options.motion)
    : undefined;
  const secureVideo = recording
    ? new SecureVideo(accessory, {
        ...(recording === true ? {} : recording),
        media,
        log,
        logger,
        mute,
      })
    : undefined;
  const modes = secureVideo?.modes;
  const context = { media, offer, log, mute, speakerMute, modes };
  const services = Array.from(
    { length: streams },
    (_, index) => new StreamService(accessory, String(index), context),
  );
  modes?.onChange(() => {
    for (const service of services) service.followSwitches();
  });
  if (!accessory.services.some(({ primary }) => primary))
    accessory.getService(Doorbell)?.setPrimary();

  const snapshots = new Snapshots(media, log);
  const checkAllowed = (request: SnapshotRequest): void => {
    if (!services.some(({ isActive }) => isActive))
      throw new StatusError(Status.NotAllowedInCurrentState);
    modes?.checkSnapshot(request);
  };
  accessory.onSnapshot(async (request) => {
    checkAllowed(request);
    const jpeg = await snapshots.take(request);
    // The camera may have been turned off meanwhile.
    checkAllowed(request);
    return jpeg;
  });

  const closed = new AbortController();
  let serving: Promise<unknown> | undefined;
  const onProblem = (problem: string | undefined): void =>
    problem ? log.failed('connection', problem) : log.succeeded('connection');
  const serve = (signal: AbortSignal): Promise<unknown> =>
    Promise.all([
      media.serve?.(signal, onProblem),
      motion?.watch(() => modes?.isCameraOn !== false, signal),
    ]);
  accessory.onStart((signal) => {
    switchAddedStreams(accessory, services);
    onAbort(signal, () => {
      for (const service of services) service.end('the camera is no longer served');
      void snapshots.cancel();
    });
    serving = race([signal, closed.signal], serve).catch((error: unknown) => {
      if (!signal.aborted && !closed.signal.aborted) throw error;
    });
    return serving;
  });
  return {
    get viewers() {
      return services.filter(({ isStreaming }) => isStreaming).length;
    },
    get problem() {
      return log.problem;
    },
    get recording() {
      return secureVideo?.status;
    },
    async close() {
      secureVideo?.close();
      closed.abort();
      const streamsEnded = services.map((service) => service.close());
      await Promise.allSettled([...streamsEnded, snapshots.cancel(), serving]);
    },
  };
}
