// What a camera says that it can send.
import { CameraError } from '../error.js';
import { LEVELS, type Level, PROFILES, type Profile, type Resolution } from '../media.js';
import { SupportedAudio, SupportedRtp, SupportedVideo } from './messages.js';
import { isResolution } from './settings.js';

export interface OfferOptions {
  /** Unless given, the usual 16:9 and 4:3 sizes up to 1920×1080, and the Watch's 320×240 at 15. */
  readonly resolutions?: readonly Resolution[];
  /** All three unless given. */
  readonly profiles?: readonly Profile[];
  /** All three unless given. */
  readonly levels?: readonly Level[];
}

const RESOLUTIONS: readonly Resolution[] = (
  [
    [1920, 1080, 30],
    [1280, 960, 30],
    [1280, 720, 30],
    [1024, 768, 30],
    [640, 480, 30],
    [640, 360, 30],
    [480, 360, 30],
    [480, 270, 30],
    [320, 240, 30],
    [320, 240, 15],
    [320, 180, 30],
  ] as const
).map(([width, height, frameRate]) => ({ width, height, frameRate }));

export interface Offer {
  readonly SupportedVideoStreamConfiguration: Uint8Array;
  readonly SupportedAudioStreamConfiguration: Uint8Array;
  readonly SupportedRTPConfiguration: Uint8Array;
}

export function encodeOffer({
  resolutions = RESOLUTIONS,
  profiles = PROFILES,
  levels = LEVELS,
}: OfferOptions): Offer {
  if (!(resolutions.length && profiles.length && levels.length))
    throw new CameraError('INVALID_ARGUMENT', 'a camera needs a resolution, a profile and a level');
  const odd =
    resolutions.find((resolution) => !isResolution(resolution)) ??
    profiles.find((profile) => !PROFILES.includes(profile)) ??
    levels.find((level) => !LEVELS.includes(level));
  if (odd) throw new CameraError('INVALID_ARGUMENT', `${JSON.stringify(odd)} cannot be offered`);
  const parameters = { profiles, levels, packetization: 'nonInterleaved' } as const;
  return {
    SupportedVideoStreamConfiguration: SupportedVideo.encode({
      codecs: [{ codec: 'h264', parameters, resolutions }],
    }),
    // iOS starts no stream unless a codec is listed, even for a camera without sound.
    SupportedAudioStreamConfiguration: SupportedAudio.encode({
      codecs: [
        {
          codec: 'opus',
          parameters: { channels: 1, rateMode: 'variable', sampleRates: ['16000', '24000'] },
        },
      ],
      comfortNoise: false,
    }),
    SupportedRTPConfiguration: SupportedRtp.encode({ suites: ['aes128'] }),
  };
}
