// Plain RTP and RTCP (RFC 3550).

export const HEADER_SIZE = 12;
const SENDER_REPORT = 200;
const RECEIVER_REPORT = 201;
/** Seconds from 1900, where NTP time starts, to 1970. */
const NTP_EPOCH = 2_208_988_800;

export interface RtpHeader {
  readonly marker: boolean;
  readonly payloadType: number;
  readonly timestamp: number;
  readonly ssrc: number;
}

export interface RtpPacket extends RtpHeader {
  readonly sequence: number;
  readonly payload: Uint8Array;
}

/** With CSRCs and an extension. Gives nothing for what is not RTP. */
export function headerSizeOf(packet: Buffer): number | undefined {
  const [first = 0, second = 0] = packet;
  const isRtcp = second >= 192 && second <= 223;
  if (first >> 6 !== 2 || isRtcp) return undefined;
  const size = HEADER_SIZE + 4 * (first & 0x0f);
  if (!(first & 0x10)) return size;
  return packet.length < size + 4 ? undefined : size + 4 + 4 * packet.readUInt16BE(size + 2);
}

/** Drops CSRCs, an extension and padding. Gives nothing for what is not RTP with a payload. */
export function parseRtp(bytes: Uint8Array): RtpPacket | undefined {
  const packet = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const first = packet[0] ?? 0;
  const second = packet[1] ?? 0;
  const start = headerSizeOf(packet);
  if (start === undefined) return undefined;
  const end = packet.length - (first & 0x20 ? (packet.at(-1) ?? 0) : 0);
  if (end <= start) return undefined;
  return {
    marker: second >= 0x80,
    payloadType: second & 0x7f,
    sequence: packet.readUInt16BE(2),
    timestamp: packet.readUInt32BE(4),
    ssrc: packet.readUInt32BE(8),
    payload: packet.subarray(start, end),
  };
}

/** The sequence number is left for SRTP to fill in. */
export function encodeHeader({ marker, payloadType, timestamp, ssrc }: RtpHeader): Buffer {
  const header = Buffer.allocUnsafe(HEADER_SIZE);
  header.writeUInt32BE(((0x8000 | (marker ? 0x80 : 0) | payloadType) << 16) >>> 0);
  header.writeUInt32BE(timestamp, 4);
  header.writeUInt32BE(ssrc, 8);
  return header;
}

export interface SenderReport {
  readonly ssrc: number;
  /** Milliseconds since 1970, and the RTP timestamp of the same moment. */
  readonly time: number;
  readonly timestamp: number;
  readonly packets: number;
  readonly octets: number;
}

export function encodeSenderReport({
  ssrc,
  time,
  timestamp,
  packets,
  octets,
}: SenderReport): Buffer {
  const seconds = time / 1000;
  const words = [ssrc, seconds + NTP_EPOCH, (seconds % 1) * 2 ** 32, timestamp, packets, octets];
  const report = Buffer.concat([Buffer.of(0x80, SENDER_REPORT, 0, words.length)], 28);
  for (const [at, word] of words.entries()) report.writeUInt32BE(word >>> 0, 4 + 4 * at);
  return report;
}

/** A report without blocks, which tells a sender only that its receiver is still there. */
export function encodeReceiverReport(ssrc: number): Buffer {
  const report = Buffer.of(0x80, RECEIVER_REPORT, 0, 1, 0, 0, 0, 0);
  report.writeUInt32BE(ssrc, 4);
  return report;
}
