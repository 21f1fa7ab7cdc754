// From a camera's RTP packets to frames, without I/O. Times are milliseconds on the caller's clock.
import { type AudioFormat, type AudioFrame, Codec, type VideoFrame } from '../formats/frame.js';
import { H264Framer } from '../formats/h264.js';
import { Depacketizer, VIDEO_CLOCK_RATE } from '../rtp/h264.js';
import { OPUS_CLOCK_RATE, opusDuration } from '../rtp/opus.js';
import type { RtpPacket } from '../rtp/packet.js';

/** A timestamp that jumps further than this is a camera's restart, and not a pause. */
const LONGEST_STEP = 10_000;
/** Sound that comes this much later than its turn follows a silence. */
const SILENCE = 500;
const ELD_FRAME = 480;
const ELD_RATES = { 8000: 11, 16000: 8, 24000: 6 } as Readonly<Record<number, number>>;

export type Receiver = (packet: RtpPacket, now: number) => void;

export interface LiveAudio {
  readonly codec: 'opus' | 'aacEld';
  /** In Hz. */
  readonly sampleRate: number;
}

/** The first frame is a key frame, timed by its arrival. The others follow their timestamps. */
export function receiveVideo(onFrame: (frame: VideoFrame) => void): Receiver {
  const framer = new H264Framer();
  let last: { readonly timestamp: number; readonly time: number } | undefined;
  let arrival = 0;
  const depacketizer = new Depacketizer((nals, timestamp) => {
    const step = last ? (((timestamp - last.timestamp) | 0) * 1000) / VIDEO_CLOCK_RATE : Infinity;
    const time = last && Math.abs(step) < LONGEST_STEP ? last.time + step : arrival;
    const frame = framer.frame(nals, time);
    if (!frame || !(last || frame.isKey)) return;
    last = { timestamp, time };
    onFrame(frame);
  });
  return (packet, now) => {
    arrival = now;
    depacketizer.push(packet);
  };
}

/** Cameras disagree on the clock of their sound, so each frame is timed by the length of the last. */
export function receiveAudio(
  { codec, sampleRate }: LiveAudio,
  onFrame: (frame: AudioFrame) => void,
): Receiver {
  const format: AudioFormat =
    codec === 'opus'
      ? { kind: 'audio', codec: Codec.opus, sampleRate: OPUS_CLOCK_RATE, channels: 1 }
      : { kind: 'audio', codec: Codec.aac, setup: eldSetup(sampleRate), sampleRate, channels: 1 };
  let time = -Infinity;
  return ({ payload }, now) => {
    if (now - time > SILENCE) time = now;
    const bytes = Buffer.from(payload);
    for (const data of codec === 'opus' ? [bytes] : accessUnitsOf(bytes)) {
      const frame = { format, time, isKey: true, data };
      time += durationOf(frame);
      onFrame(frame);
    }
  };
}

export function durationOf({ format, data }: AudioFrame): number {
  return format.codec === Codec.opus ? opusDuration(data) : (ELD_FRAME * 1000) / format.sampleRate;
}

/** The AudioSpecificConfig of AAC-ELD with one channel and frames of 480 samples. */
function eldSetup(sampleRate: number): Buffer {
  return Buffer.of(0xf8, 0xe0 | ((ELD_RATES[sampleRate] ?? 0) << 1), 0x30, 0);
}

/** RFC 3640, AAC-hbr: the bits of all headers, a 16-bit header for each unit, and the units. */
function accessUnitsOf(payload: Buffer): Buffer[] {
  const headersEnd = payload.length < 2 ? Infinity : 2 + 2 * (payload.readUInt16BE(0) >> 4);
  const units = [];
  for (let at = 2, start = headersEnd; at < headersEnd && start < payload.length; at += 2) {
    const end = start + (payload.readUInt16BE(at) >> 3);
    if (end > start && end <= payload.length) units.push(payload.subarray(start, end));
    start = end;
  }
  return units;
}
