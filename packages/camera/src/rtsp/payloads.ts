// From a track's RTP packets to frames, for the codecs that most cameras use.
import { type AudioFormat, Codec, type Frame } from '../formats/frame.js';
import { H264Framer } from '../formats/h264.js';
import { AAC_FRAME } from '../formats/mp4.js';
import { Depacketizer } from '../rtp/h264.js';
import type { RtpPacket } from '../rtp/packet.js';
import type { SdpTrack } from './messages.js';

/** WAVE's numbers for G.711. */
const WAVE_TAGS: Readonly<Record<string, number>> = { PCMA: 6, PCMU: 7 };

type OnPacket = (packet: RtpPacket) => void;

/** Gives nothing for a codec that is not known here. */
export function depacketizerFor(
  track: SdpTrack,
  onFrame: (frame: Frame) => void,
): OnPacket | undefined {
  const timeOf = clockOf(track);
  if (track.encoding === 'H264') {
    const sets = track.parameters.get('sprop-parameter-sets')?.split(',') ?? [];
    const framer = new H264Framer(sets.map((set) => Buffer.from(set, 'base64')));
    const depacketizer = new Depacketizer((nals, timestamp) => {
      const frame = framer.frame(nals, timeOf(timestamp));
      if (frame) onFrame(frame);
    });
    return (packet) => depacketizer.push(packet);
  }
  const format = audioFormatOf(track);
  if (!format) return undefined;
  return ({ timestamp, payload }) => {
    const bytes = Buffer.from(payload);
    for (const [at, data] of (format.codec === Codec.aac ? aacFrames(bytes) : [bytes]).entries())
      onFrame({ format, time: timeOf(timestamp + at * AAC_FRAME), isKey: true, data });
  };
}

/** Turns timestamps, which wrap, into milliseconds since the first. */
function clockOf({ clockRate }: SdpTrack): (timestamp: number) => number {
  let last: number | undefined;
  let ticks = 0;
  return (timestamp) => {
    ticks += (timestamp - (last ?? timestamp)) | 0;
    last = timestamp;
    return (1000 * ticks) / clockRate;
  };
}

function audioFormatOf(track: SdpTrack): AudioFormat | undefined {
  const { encoding, clockRate: sampleRate, channels, parameters } = track;
  const common = { kind: 'audio', sampleRate, channels } as const;
  const config = parameters.get('config');
  if (encoding === 'MPEG4-GENERIC' && config && parameters.get('sizelength') === '13')
    return { ...common, codec: Codec.aac, setup: Buffer.from(config, 'hex') };
  if (encoding === 'OPUS') return { ...common, codec: Codec.opus };
  if (encoding === 'L16') return { ...common, codec: Codec.pcmBigEndian };
  const tag = WAVE_TAGS[encoding];
  if (!tag) return undefined;
  const [low, high] = [sampleRate & 0xffff, sampleRate >> 16];
  const header = Uint16Array.of(tag, channels, low, high, low, high, channels, 8, 0);
  return { ...common, codec: Codec.wave, setup: Buffer.from(header.buffer) };
}

/** RFC 3640's AAC-hbr: the bits of the headers, a header of two bytes for each frame, the frames. */
function aacFrames(payload: Buffer): Buffer[] {
  const headersEnd = payload.length < 2 ? 0 : 2 + (payload.readUInt16BE() >> 3);
  const frames = [];
  for (
    let header = 2, at = headersEnd;
    header + 2 <= headersEnd && at < payload.length;
    header += 2
  ) {
    const start = at;
    at += payload.readUInt16BE(header) >> 3;
    if (at <= payload.length) frames.push(payload.subarray(start, at));
  }
  return frames;
}
