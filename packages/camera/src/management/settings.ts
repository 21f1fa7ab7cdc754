// From what a controller selects to what is sent. What cannot be sent is refused.
import { Status, StatusError } from '@hapstack/accessory-model';
import { type AudioSettings, LONGEST_SIDE, type Resolution, type VideoSettings } from '../media.js';
import { TAG_SIZE } from '../rtp/srtp.js';
import type { RtpParameters, Selection } from './messages.js';

/** Less than the default MTUs, so that packets also pass mobile links and VPNs. */
const LARGEST_DATAGRAM = 1200;
const SMALLEST_MTU = 128;
const PACKET_TIMES = [20, 30, 40, 60];

export interface TrackSettings {
  readonly payloadType: number;
  /** Ticks of the RTP timestamp in a second. */
  readonly clockRate: number;
  /** In milliseconds. */
  readonly reportInterval: number;
}

export interface StreamSettings {
  readonly video: VideoSettings;
  readonly videoTrack: TrackSettings;
  readonly audio?: AudioSettings;
  readonly audioTrack?: TrackSettings;
}

export function refusal(reason: string): StatusError {
  return new StatusError(Status.InvalidValue, reason);
}

const isWithin = (value: number, low: number, high: number): boolean =>
  Number.isInteger(value) && value >= low && value <= high;

export function isResolution({ width, height, frameRate }: Resolution): boolean {
  return (
    [width, height].every((side) => isWithin(side, 16, LONGEST_SIDE)) && isWithin(frameRate, 1, 60)
  );
}

function trackOf(rtp: RtpParameters, clockRate: number, usualInterval: number): TrackSettings {
  const { payloadType = -1, reportInterval } = rtp;
  if (!isWithin(payloadType, 0, 127)) throw refusal('the payload type is missing or out of range');
  const seconds = Math.min(Math.max(reportInterval || usualInterval, 0.25), 5);
  return { payloadType, clockRate, reportInterval: seconds * 1000 };
}

function checked(video: VideoSettings): VideoSettings {
  const { width, height, frameRate } = video;
  if (isResolution(video)) return video;
  throw refusal(`${width}×${height} at ${frameRate} frames a second cannot be sent`);
}

function audioOf({ codec, parameters, rtp }: NonNullable<Selection['audio']>) {
  const { sampleRates, packetTime = 20 } = parameters;
  if (codec !== 'opus') throw refusal(`the audio codec ${codec} was not offered`);
  if (!sampleRates[0]) throw refusal('the sample rate is missing');
  if (!PACKET_TIMES.includes(packetTime)) throw refusal(`${packetTime} ms is not a packet time`);
  const sampleRate = Number(sampleRates[0]);
  return {
    audio: { sampleRate, bitRate: rtp.bitRate || 24, packetTime },
    // iOS counts Opus at the sample rate, though RFC 7587 says 48 kHz.
    audioTrack: trackOf(rtp, sampleRate, 5),
  };
}

export function startSettings({ video, audio }: Selection): StreamSettings {
  const { parameters, resolution, rtp } = video ?? {};
  if (!resolution || !rtp?.bitRate) throw refusal('the resolution or the bit rate is missing');
  const mtu = rtp.mtu || LARGEST_DATAGRAM;
  if (mtu < SMALLEST_MTU) throw refusal(`an MTU of ${mtu} is too small`);
  return {
    video: checked({
      ...resolution,
      profile: parameters?.profiles[0] ?? 'baseline',
      level: parameters?.levels[0] ?? '4.0',
      bitRate: rtp.bitRate,
      packetSize: Math.min(mtu, LARGEST_DATAGRAM) - TAG_SIZE,
    }),
    videoTrack: trackOf(rtp, 90_000, 0.5),
    ...(audio && audioOf(audio)),
  };
}

export function reconfigured(earlier: VideoSettings, { video }: Selection): VideoSettings {
  const bitRate = video?.rtp?.bitRate || earlier.bitRate;
  return checked({ ...earlier, ...video?.resolution, bitRate });
}
