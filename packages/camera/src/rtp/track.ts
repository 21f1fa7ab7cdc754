// One track on its way to a viewer: plain RTP in, SRTP and sender reports out. No I/O.
import { encodeHeader, encodeSenderReport, parseRtp } from './packet.js';
import { type MasterKey, SrtpSender } from './srtp.js';

export interface TrackOptions {
  readonly master: MasterKey;
  readonly ssrc: number;
  readonly payloadType: number;
  /** The RTP clock of the media, and that of the viewer. */
  readonly sourceRate: number;
  readonly clockRate: number;
  readonly firstSequence: number;
  readonly firstTimestamp: number;
}

/** Times are milliseconds since 1970, by a clock that never steps. */
export class Track {
  readonly #options: TrackOptions;
  readonly #srtp: SrtpSender;
  /** The source's last SSRC and timestamp, and when that timestamp first came. */
  #last: { readonly ssrc: number; readonly timestamp: number; readonly at: number } | undefined;
  /** The viewer's timestamp for that moment, neither rounded nor wrapped. */
  #ticks: number;
  #packets = 0;
  #octets = 0;

  constructor(options: TrackOptions) {
    this.#options = options;
    this.#srtp = new SrtpSender(options.master, options.firstSequence);
    this.#ticks = options.firstTimestamp;
  }

  /** Gives nothing for what is not RTP. */
  relay(plain: Uint8Array, now: number): Buffer | undefined {
    const packet = parseRtp(plain);
    if (!packet) return undefined;
    this.#follow(packet.ssrc, packet.timestamp, now);
    this.#packets++;
    this.#octets += packet.payload.length;
    const { ssrc, payloadType } = this.#options;
    const timestamp = Math.round(this.#ticks) >>> 0;
    const header = encodeHeader({ marker: packet.marker, payloadType, timestamp, ssrc });
    return this.#srtp.protectRtp(header, packet.payload);
  }

  /** Gives nothing before the first packet. */
  report(now: number): Buffer | undefined {
    if (!this.#last) return undefined;
    return this.#srtp.protectRtcp(
      encodeSenderReport({
        ssrc: this.#options.ssrc,
        time: now,
        timestamp: Math.round(this.#ticksAt(now)),
        packets: this.#packets,
        octets: this.#octets,
      }),
    );
  }

  #follow(ssrc: number, timestamp: number, now: number): void {
    const last = this.#last;
    const { clockRate, sourceRate } = this.#options;
    if (last?.ssrc !== ssrc) this.#ticks = this.#ticksAt(now);
    else if (timestamp === last.timestamp) return;
    // As a signed 32-bit number, the step is right across a wrap and for reordered frames.
    else this.#ticks += (((timestamp - last.timestamp) | 0) * clockRate) / sourceRate;
    this.#last = { ssrc, timestamp, at: now };
  }

  #ticksAt(now: number): number {
    return this.#ticks + ((now - (this.#last?.at ?? now)) * this.#options.clockRate) / 1000;
  }
}
