// The TLV8 values of the Camera RTP Stream Management service.
import * as tlv from '@hapstack/tlv8';

const { enumeration, list, optional, required, struct, uint8, uint16, uint32 } = tlv;

const SessionId = tlv.sizedBytes(16);
const Suite = enumeration({ aes128: 0, aes256: 1, none: 2 });
export const VideoCodec = enumeration({ h264: 0 });
export const H264Profile = enumeration({ baseline: 0, main: 1, high: 2 });
export const H264Level = enumeration({ '3.1': 0, '3.2': 1, '4.0': 2 });
const AudioCodec = enumeration({ pcmu: 0, pcma: 1, aacEld: 2, opus: 3, msbc: 4, amr: 5, amrWb: 6 });

const VideoParameters = struct({
  profiles: list(1, H264Profile),
  levels: list(2, H264Level),
  packetization: optional(3, enumeration({ nonInterleaved: 0 })),
});

export const Attributes = struct({
  width: required(1, uint16),
  height: required(2, uint16),
  frameRate: required(3, uint8),
});

const AudioParameters = struct({
  channels: required(1, uint8),
  rateMode: required(2, enumeration({ variable: 0, constant: 1 })),
  sampleRates: list(3, enumeration({ '8000': 0, '16000': 1, '24000': 2 })),
  packetTime: optional(4, uint8),
});

export const VideoOffer = struct({
  codec: required(1, VideoCodec),
  parameters: required(2, VideoParameters),
  resolutions: list(3, Attributes),
});
export const SupportedVideo = struct({ codecs: list(1, VideoOffer) });

export const AudioOffer = struct({
  codec: required(1, AudioCodec),
  parameters: required(2, AudioParameters),
});
export const SupportedAudio = struct({
  codecs: list(1, AudioOffer),
  comfortNoise: required(2, tlv.bool),
});

export const SupportedRtp = struct({ suites: list(2, Suite) });

export const StreamingStatus = struct({
  status: required(1, enumeration({ available: 0, inUse: 1, unavailable: 2 })),
});

const Address = struct({
  family: required(1, enumeration({ IPv4: 0, IPv6: 1 })),
  address: required(2, tlv.string),
  videoPort: required(3, uint16),
  audioPort: required(4, uint16),
});

const Srtp = struct({
  suite: required(1, Suite),
  key: required(2, tlv.bytes),
  salt: required(3, tlv.bytes),
});

export const SetupRequest = struct({
  sessionId: required(1, SessionId),
  controller: required(3, Address),
  video: required(4, Srtp),
  audio: required(5, Srtp),
});
export type SetupRequest = tlv.Infer<typeof SetupRequest>;

export const SetupAnswer = struct({
  sessionId: optional(1, SessionId),
  status: required(2, enumeration({ success: 0, busy: 1, error: 2 })),
  accessory: optional(3, Address),
  video: optional(4, Srtp),
  audio: optional(5, Srtp),
  videoSsrc: optional(6, uint32),
  audioSsrc: optional(7, uint32),
});
export type SetupAnswer = tlv.Infer<typeof SetupAnswer>;

const RtpParameters = struct({
  payloadType: optional(1, uint8),
  ssrc: optional(2, uint32),
  bitRate: optional(3, uint16),
  /** In seconds. */
  reportInterval: optional(4, tlv.float32),
  mtu: optional(5, uint16),
  comfortNoisePayloadType: optional(6, uint8),
});
export type RtpParameters = tlv.Infer<typeof RtpParameters>;

export const Selection = struct({
  control: required(
    1,
    struct({
      sessionId: optional(1, SessionId),
      command: required(
        2,
        enumeration({ end: 0, start: 1, suspend: 2, resume: 3, reconfigure: 4 }),
      ),
    }),
  ),
  video: optional(
    2,
    struct({
      codec: optional(1, VideoCodec),
      parameters: optional(2, VideoParameters),
      resolution: optional(3, Attributes),
      rtp: optional(4, RtpParameters),
    }),
  ),
  audio: optional(
    3,
    struct({
      codec: required(1, AudioCodec),
      parameters: required(2, AudioParameters),
      rtp: required(3, RtpParameters),
      comfortNoise: optional(4, tlv.bool),
    }),
  ),
});
export type Selection = tlv.Infer<typeof Selection>;
