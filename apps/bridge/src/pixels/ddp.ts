// The Distributed Display Protocol, as WLED takes it.

export const DDP_PORT = 4048;

const VERSION_1 = 0x40;
/** Shows the frame, so it is set on the last packet alone. */
const PUSH = 0x01;
const DATA_TYPES = { rgb: 0x0b, rgbw: 0x1b };
const DISPLAY = 1;
const HEADER_SIZE = 10;
/** Whole pixels in either format. */
const LARGEST_DATA = 1440;

export type PixelFormat = 'rgb' | 'rgbw';

/** `sent` is the number of packets before these. Their sequence numbers run from 1 to 15. */
export function encodeFrame(frame: Uint8Array, format: PixelFormat, sent: number): Buffer[] {
  const packets: Buffer[] = [];
  for (let offset = 0; offset < frame.length; offset += LARGEST_DATA) {
    const data = frame.subarray(offset, offset + LARGEST_DATA);
    const packet = Buffer.allocUnsafe(HEADER_SIZE + data.length);
    packet[0] = offset + data.length === frame.length ? VERSION_1 | PUSH : VERSION_1;
    packet[1] = ((sent + packets.length) % 15) + 1;
    packet[2] = DATA_TYPES[format];
    packet[3] = DISPLAY;
    packet.writeUInt32BE(offset, 4);
    packet.writeUInt16BE(data.length, 8);
    packet.set(data, HEADER_SIZE);
    packets.push(packet);
  }
  return packets;
}
