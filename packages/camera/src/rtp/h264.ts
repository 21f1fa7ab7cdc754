// H.264 in RTP payloads (RFC 6184, non-interleaved).
import { LARGEST_FRAME } from '../formats/frame.js';
import { nalsOf } from '../formats/h264.js';

export const VIDEO_CLOCK_RATE = 90_000;

const STAP_A = 24;
const FU_A = 28;
const FIRST = 0x80;
const LAST = 0x40;

/** The payloads of one frame, none longer than `size`. The last one's packet has the marker. */
export function packetize(nals: readonly Buffer[], size: number): Buffer[] {
  return nals.flatMap((nal) => {
    if (nal.length <= size) return [nal];
    const header = nal.readUInt8(0);
    const fragments = [];
    for (let start = 1; start < nal.length; start += size - 2) {
      const end = start + size - 2;
      const position = (start === 1 ? FIRST : 0) | (end >= nal.length ? LAST : 0);
      const prefix = Buffer.of((header & 0xe0) | FU_A, position | (header & 0x1f));
      fragments.push(Buffer.concat([prefix, nal.subarray(start, end)]));
    }
    return fragments;
  });
}

interface Packet {
  readonly sequence: number;
  readonly timestamp: number;
  readonly marker: boolean;
  readonly payload: Uint8Array;
}

/** Takes packets in order, and gives each frame's NAL units. One that lost a part is left out. */
export class Depacketizer {
  readonly #onFrame: (nals: Buffer[], timestamp: number) => void;
  #nals: Buffer[] = [];
  #fragments: Buffer[] | undefined;
  #size = 0;
  #last: Packet | undefined;

  constructor(onFrame: (nals: Buffer[], timestamp: number) => void) {
    this.#onFrame = onFrame;
  }

  push(packet: Packet): void {
    const last = this.#last;
    this.#last = packet;
    // Not every camera sets the marker.
    if (last && last.timestamp !== packet.timestamp) this.#flush(last.timestamp);
    if (last && ((last.sequence + 1) & 0xffff) !== packet.sequence) this.#fragments = undefined;
    const { buffer, byteOffset, length } = packet.payload;
    this.#size += length;
    if (this.#size <= LARGEST_FRAME) this.#read(Buffer.from(buffer, byteOffset, length));
    if (packet.marker && !this.#fragments) this.#flush(packet.timestamp);
  }

  #read(payload: Buffer): void {
    const [header = 0, position = 0] = payload;
    const type = header & 0x1f;
    if (type < STAP_A) this.#nals.push(payload);
    if (type === STAP_A) this.#nals = this.#nals.concat(nalsOf(payload.subarray(1), 2));
    if (type !== FU_A) return;
    if (position & FIRST) this.#fragments = [Buffer.of((header & 0xe0) | (position & 0x1f))];
    this.#fragments?.push(payload.subarray(2));
    if (!(position & LAST && this.#fragments)) return;
    this.#nals.push(Buffer.concat(this.#fragments));
    this.#fragments = undefined;
  }

  #flush(timestamp: number): void {
    const nals = this.#nals;
    this.#nals = [];
    this.#fragments = undefined;
    this.#size = 0;
    if (nals.length > 0) this.#onFrame(nals, timestamp);
  }
}
