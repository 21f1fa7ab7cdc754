// SRTP and SRTCP with AES_CM_128_HMAC_SHA1_80 (RFC 3711): no MKI, and a key derivation rate of 0.
import {
  createCipheriv,
  createHmac,
  createSecretKey,
  type KeyObject,
  timingSafeEqual,
} from 'node:crypto';
import { CameraError } from '../error.js';
import { headerSizeOf } from './packet.js';

export const TAG_SIZE = 10;
const RTCP_HEADER_SIZE = 8;
const ENCRYPTED = 2 ** 31;
const REPLAY_WINDOW = 64n;
const MOST_SENDERS = 16;

export interface MasterKey {
  readonly key: Uint8Array;
  readonly salt: Uint8Array;
}

/** Section 4.3. Labels 0 to 2 are RTP's cipher key, authentication key and salt; 3 to 5 RTCP's. */
export function deriveKey({ key, salt }: MasterKey, label: number, length: number): Buffer {
  const iv = Buffer.concat([salt], 16);
  iv[7] = iv.readUInt8(7) ^ label;
  return createCipheriv('aes-128-ctr', key, iv).update(Buffer.alloc(length));
}

/** Section 4.1.1. It encrypts and decrypts alike. */
export function applyKeystream(
  session: { readonly key: KeyObject | Uint8Array; readonly salt: Uint8Array },
  ssrc: number,
  index: number,
  bytes: Uint8Array,
): Buffer {
  const iv = Buffer.concat([session.salt], 16);
  iv.writeInt32BE(iv.readInt32BE(4) ^ ssrc, 4);
  iv.writeInt32BE(iv.readInt32BE(8) ^ Math.floor(index / 0x10000), 8);
  iv.writeUInt16BE(iv.readUInt16BE(12) ^ (index % 0x10000), 12);
  return createCipheriv('aes-128-ctr', session.key, iv).update(bytes);
}

class SessionKeys {
  readonly key: KeyObject;
  readonly salt: Buffer;
  readonly #authentication: KeyObject;

  constructor(master: MasterKey, firstLabel: number) {
    this.key = createSecretKey(deriveKey(master, firstLabel, 16));
    this.#authentication = createSecretKey(deriveKey(master, firstLabel + 1, 20));
    this.salt = deriveKey(master, firstLabel + 2, 14);
  }

  tag(bytes: Uint8Array): Buffer {
    return createHmac('sha1', this.#authentication).update(bytes).digest().subarray(0, TAG_SIZE);
  }
}

/** The sending side of one SSRC. It numbers the packets itself, so no keystream is used twice. */
export class SrtpSender {
  readonly #rtp: SessionKeys;
  readonly #rtcp: SessionKeys;
  /** The rollover counter and the sequence number, as one. */
  #index: number;
  #reportIndex = 0;

  constructor(master: MasterKey, firstSequence: number) {
    this.#rtp = new SessionKeys(master, 0);
    this.#rtcp = new SessionKeys(master, 3);
    this.#index = firstSequence;
  }

  /** `header` is the 12 fixed bytes, whose sequence number is replaced. */
  protectRtp(header: Buffer, payload: Uint8Array): Buffer {
    const index = this.#index++;
    const end = header.length + payload.length;
    const packet = Buffer.allocUnsafe(end + TAG_SIZE);
    packet.set(header);
    packet.writeUInt16BE(index % 0x10000, 2);
    packet.set(applyKeystream(this.#rtp, header.readUInt32BE(8), index, payload), header.length);
    // The rollover counter is authenticated but not sent: the tag takes its place.
    packet.writeUInt32BE(Math.floor(index / 0x10000), end);
    packet.set(this.#rtp.tag(packet.subarray(0, end + 4)), end);
    return packet;
  }

  protectRtcp(report: Buffer): Buffer {
    const index = this.#reportIndex++;
    const body = report.subarray(RTCP_HEADER_SIZE);
    const packet = Buffer.concat([report], report.length + 4 + TAG_SIZE);
    packet.set(applyKeystream(this.#rtcp, report.readUInt32BE(4), index, body), RTCP_HEADER_SIZE);
    const end = packet.writeUInt32BE(ENCRYPTED + index, report.length);
    packet.set(this.#rtcp.tag(packet.subarray(0, end)), end);
    return packet;
  }
}

const invalid = (reason: string): CameraError => new CameraError('INVALID_PACKET', reason);

/** Section 3.3.2. */
class ReplayWindows {
  /** By SSRC: the highest index, and a bit for each of those below it that has come. */
  readonly #windows = new Map<number, { readonly highest: bigint; readonly seen: bigint }>();

  highest(ssrc: number): number | undefined {
    const window = this.#windows.get(ssrc);
    return window && Number(window.highest);
  }

  /** Throws unless this index is new. */
  admit(ssrc: number, index: bigint): void {
    if (!this.#windows.has(ssrc) && this.#windows.size >= MOST_SENDERS)
      throw invalid('there are too many senders');
    const { highest, seen } = this.#windows.get(ssrc) ?? { highest: index, seen: 0n };
    const age = highest - index;
    if (age < 0n) {
      const kept = -age < REPLAY_WINDOW ? BigInt.asUintN(Number(REPLAY_WINDOW), seen << -age) : 0n;
      this.#windows.set(ssrc, { highest: index, seen: kept | 1n });
    } else if (age < REPLAY_WINDOW && !((seen >> age) & 1n)) {
      this.#windows.set(ssrc, { highest, seen: seen | (1n << age) });
    } else throw invalid('it is a replay');
  }
}

/** Takes each authentic SRTP packet once, whatever its SSRC. */
export class SrtpReceiver {
  readonly #keys: SessionKeys;
  readonly #ownSsrc: number | undefined;
  readonly #replays = new ReplayWindows();

  /** `ownSsrc` is that of what we send under the same key. */
  constructor(master: MasterKey, ownSsrc?: number) {
    this.#keys = new SessionKeys(master, 0);
    this.#ownSsrc = ownSsrc;
  }

  /** Gives the plain RTP, or throws a `CameraError`. */
  unprotect(packet: Buffer): Buffer {
    const tagAt = packet.length - TAG_SIZE;
    const start = headerSizeOf(packet);
    if (start === undefined || start > tagAt) throw invalid('it is not SRTP');
    const ssrc = packet.readUInt32BE(8);
    if (ssrc === this.#ownSsrc) throw invalid('it is one of our own');
    const index = this.#indexOf(ssrc, packet.readUInt16BE(2));
    // The rollover counter is authenticated, in the place of the tag.
    const plain = Buffer.from(packet.subarray(0, tagAt + 4));
    plain.writeUInt32BE(Math.floor(index / 0x10000), tagAt);
    if (!timingSafeEqual(this.#keys.tag(plain), packet.subarray(tagAt)))
      throw invalid('its tag is wrong');
    this.#replays.admit(ssrc, BigInt(index));
    plain.set(applyKeystream(this.#keys, ssrc, index, packet.subarray(start, tagAt)), start);
    return plain.subarray(0, tagAt);
  }

  /** Section 3.3.1: the index with this sequence number that is nearest to the highest so far. */
  #indexOf(ssrc: number, sequence: number): number {
    const highest = this.#replays.highest(ssrc) ?? sequence;
    const step = ((sequence - highest) << 16) >> 16;
    return highest + step < 0 ? sequence : highest + step;
  }
}

/** Takes each authentic SRTCP packet once. */
export class SrtcpReceiver {
  readonly #keys: SessionKeys;
  readonly #ownSsrc: number;
  readonly #replays = new ReplayWindows();

  constructor(master: MasterKey, ownSsrc: number) {
    this.#keys = new SessionKeys(master, 3);
    this.#ownSsrc = ownSsrc;
  }

  /** Gives the plain RTCP, or throws a `CameraError`. */
  unprotect(packet: Buffer): Buffer {
    const tagAt = packet.length - TAG_SIZE;
    const indexAt = tagAt - 4;
    const isRtcp =
      indexAt >= RTCP_HEADER_SIZE && (packet.readUInt16BE(0) & 0b1100_0000_1110_0000) === 0x80c0;
    if (!isRtcp) throw invalid('it is not SRTCP');
    if (!timingSafeEqual(this.#keys.tag(packet.subarray(0, tagAt)), packet.subarray(tagAt)))
      throw invalid('its tag is wrong');
    const ssrc = packet.readUInt32BE(4);
    // Both directions share a key, so our own reports would pass if they were sent back.
    if (ssrc === this.#ownSsrc) throw invalid('it is one of our own');
    const word = packet.readUInt32BE(indexAt);
    const index = word % ENCRYPTED;
    this.#replays.admit(ssrc, BigInt(index));
    const body = packet.subarray(RTCP_HEADER_SIZE, indexAt);
    const plain = word >= ENCRYPTED ? applyKeystream(this.#keys, ssrc, index, body) : body;
    return Buffer.concat([packet.subarray(0, RTCP_HEADER_SIZE), plain]);
  }
}
