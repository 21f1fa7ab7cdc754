// Secure Video's messages, for the camera and for the hub: the TLV8 values of the Camera Recording
// Management service, and the words of the `dataSend` protocol.
import * as tlv from '@hapstack/tlv8';
import { Attributes, H264Level, H264Profile, VideoCodec } from '../management/messages.js';

const { enumeration, list, optional, required, struct, uint8, uint32 } = tlv;

/** The bits of `triggers`. */
export const Trigger = { motion: 1, doorbell: 2 } as const;

/** Times are in milliseconds. A selection has one container. */
export const SupportedRecording = struct({
  prebuffer: required(1, uint32),
  triggers: required(2, tlv.uint64),
  containers: list(
    3,
    struct({
      type: required(1, enumeration({ fragmentedMp4: 0 })),
      parameters: required(2, struct({ fragmentLength: required(1, uint32) })),
    }),
  ),
});

export const RecordingVideoOffer = struct({
  codec: required(1, VideoCodec),
  parameters: required(2, struct({ profiles: list(1, H264Profile), levels: list(2, H264Level) })),
  resolutions: list(3, Attributes),
});
export const SupportedRecordingVideo = struct({ codecs: list(1, RecordingVideoOffer) });

/** These numbers differ from those of a live stream. */
const AudioCodec = enumeration({ aacLc: 0, aacEld: 1 });
const RateMode = enumeration({ variable: 0, constant: 1 });
const SampleRate = enumeration({
  '8000': 0,
  '16000': 1,
  '24000': 2,
  '32000': 3,
  '44100': 4,
  '48000': 5,
});

export const RecordingAudioOffer = struct({
  codec: required(1, AudioCodec),
  parameters: required(
    2,
    struct({
      channels: required(1, uint8),
      rateMode: required(2, RateMode),
      sampleRates: list(3, SampleRate),
    }),
  ),
});
export const SupportedRecordingAudio = struct({ codecs: list(1, RecordingAudioOffer) });

export const SelectedRecording = struct({
  general: required(1, SupportedRecording),
  video: required(
    2,
    struct({
      codec: required(1, VideoCodec),
      parameters: required(
        2,
        struct({
          profile: required(1, H264Profile),
          level: required(2, H264Level),
          bitRate: required(3, uint32),
          keyFrameInterval: required(4, uint32),
        }),
      ),
      resolution: required(3, Attributes),
    }),
  ),
  audio: required(
    3,
    struct({
      codec: required(1, AudioCodec),
      parameters: required(
        2,
        struct({
          channels: required(1, uint8),
          rateMode: required(2, RateMode),
          sampleRate: required(3, SampleRate),
          bitRate: optional(4, uint32),
        }),
      ),
    }),
  ),
});
export type SelectedRecording = tlv.Infer<typeof SelectedRecording>;

export const DATA_SEND = 'dataSend';
/** What the hub's `open` asks for. */
export const RECORDING = { target: 'controller', type: 'ipcamera.recording' } as const;
/** The most bytes of a segment in one `data` event. */
export const CHUNK_SIZE = 262_144;

/** Why `open` is refused, or why either end sends `close`. */
export const Reason = {
  normal: 0,
  notAllowed: 1,
  busy: 2,
  cancelled: 3,
  unsupported: 4,
  unexpectedFailure: 5,
  timeout: 6,
  badData: 7,
  protocolError: 8,
  invalidConfiguration: 9,
} as const;
export type Reason = (typeof Reason)[keyof typeof Reason];

/** Such as `not allowed`. */
export function describeReason(reason: unknown): string {
  const name = Object.entries(Reason).find(([, known]) => known === reason)?.[0];
  return name?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`) ?? 'an unknown reason';
}
