// Watching a paired camera's live stream: the sockets and timers between its packets and a loop.
import { randomInt } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { isIP } from 'node:net';
import type { Connection, Id } from '@hapstack/accessory-model';
import type { Device } from '@hapstack/controller';
import { endsWithin, onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';
import { Queue } from '../flow.js';
import { type Frame, isVideo } from '../formats/frame.js';
import { nalsOf } from '../formats/h264.js';
import type { VideoSettings } from '../media.js';
import { inOrder } from '../rtp/order.js';
import { encodeReceiverReport, parseRtp } from '../rtp/packet.js';
import { bindSocket, withoutZone } from '../rtp/socket.js';
import { SrtpReceiver, SrtpSender } from '../rtp/srtp.js';
import { liveMp4 } from './live-mp4.js';
import type { VideoLimits } from './offers.js';
import { type LiveAudio, type Receiver, receiveAudio, receiveVideo } from './receivers.js';
import {
  type Choice,
  liveAudioOf,
  PayloadType,
  REPORT_INTERVAL,
  Reservation,
  type StreamWishes,
} from './reservation.js';

// In milliseconds.
const FIRST_VIDEO_WITHIN = 30_000;
const NEXT_VIDEO_WITHIN = 10_000;
const END_WITHIN = 2000;
/** About ten seconds' worth. A loop that is further behind skips to the next key frame. */
const MOST_WAITING_FRAMES = 800;
/** A key frame comes as a burst of hundreds of packets. */
const RECEIVE_BUFFER = 4 << 20;
const START_CODE = Buffer.of(0, 0, 0, 1);

export interface WatchOptions extends StreamWishes {
  /** The camera, where the device is a bridge. By default its first. */
  readonly aid?: Id | undefined;
  /** `false` drops the sound. */
  readonly audio?: boolean | undefined;
  /** Closes the view. */
  readonly signal?: AbortSignal | undefined;
}

export interface LiveFrame {
  readonly kind: 'video' | 'audio';
  /** In milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
  /** Whether decoding can start here. A key frame has the SPS and the PPS. */
  readonly isKey: boolean;
  /** H.264 with start codes, or one frame of the view's audio codec. */
  readonly data: Uint8Array;
}

/** Loop over either `frames` or `mp4`, once. Leaving the loop closes the view. */
export interface LiveView {
  /** What the camera was asked for at the start. */
  readonly video: Omit<VideoSettings, 'packetSize'>;
  readonly audio: LiveAudio | undefined;
  /** Video starts with a key frame. This throws if the camera or the connection is lost. */
  frames(): AsyncIterable<LiveFrame>;
  /** The same as fragmented MP4, for a file or a player. */
  mp4(options?: { readonly seconds?: number | undefined }): AsyncIterable<Uint8Array>;
  /** Asks for another size or bit rate. */
  reconfigure(limits: VideoLimits): Promise<void>;
  /** Frees the camera's stream. */
  close(): Promise<void>;
}

/** Starts a camera's live stream. It lasts no longer than the device's present connection. */
export async function watchCamera(device: Device, options: WatchOptions = {}): Promise<LiveView> {
  return Viewer.open(device, options);
}

interface Session {
  readonly connection: Connection;
  readonly reservation: Reservation;
  readonly choice: Choice;
  /** Its signal closes the sockets. */
  readonly closing: AbortController;
}

export class Viewer implements LiveView {
  readonly video: LiveView['video'];
  readonly audio: LiveAudio | undefined;
  readonly #session: Session;
  readonly #queue = new Queue<Frame>();
  #deadline: NodeJS.Timeout | undefined;
  #skipsToKeyFrame = false;
  #closed: Promise<void> | undefined;

  static async open(device: Device, options: WatchOptions): Promise<Viewer> {
    const { signal } = options;
    const connection = await device.connection({ signal });
    const { localAddress } = connection;
    if (!localAddress) throw new CameraError('REFUSED', 'a live stream needs an IP connection');
    const closing = new AbortController();
    let reservation: Reservation | undefined;
    try {
      const video = await bindSocket(localAddress, closing.signal);
      const audio = await bindSocket(localAddress, closing.signal);
      enlargeBuffer(video);
      const here = {
        family: localAddress.includes(':') ? 'IPv6' : 'IPv4',
        address: withoutZone(localAddress),
        videoPort: video.address().port,
        audioPort: audio.address().port,
      } as const;
      reservation = await Reservation.make(device, here, options);
      const choice = await reservation.choose(options, signal);
      const viewer = new Viewer({ connection, reservation, choice, closing }, options);
      const ssrcs = {
        video: viewer.#listen('video', video),
        audio: viewer.#listen('audio', audio),
      };
      await reservation.start(choice, ssrcs, signal);
      viewer.#expectVideo(FIRST_VIDEO_WITHIN);
      viewer.#closeOn(signal);
      viewer.#closeOn(connection.signal, 'the connection to the camera was lost');
      return viewer;
    } catch (error) {
      closing.abort();
      if (reservation) await release(reservation, connection);
      throw error;
    }
  }

  private constructor(session: Session, { audio = true }: WatchOptions) {
    this.#session = session;
    this.video = session.choice.video;
    this.audio = audio ? liveAudioOf(session.choice) : undefined;
  }

  /** The frames in this package's own shape. */
  async *received(): AsyncGenerator<Frame> {
    try {
      yield* this.#queue;
    } finally {
      await this.close();
    }
  }

  async *frames(): AsyncGenerator<LiveFrame> {
    for await (const frame of this.received()) {
      const { format, time, isKey } = frame;
      const data = isVideo(frame)
        ? Buffer.concat(nalsOf(frame.data).flatMap((nal) => [START_CODE, nal]))
        : frame.data;
      yield { kind: format.kind, time, isKey, data };
    }
  }

  mp4({
    seconds = Infinity,
  }: {
    readonly seconds?: number | undefined;
  } = {}): AsyncIterable<Uint8Array> {
    return liveMp4(this.received(), { expectsAudio: !!this.audio, length: seconds * 1000 });
  }

  reconfigure(limits: VideoLimits): Promise<void> {
    return this.#session.reservation.reconfigure(limits);
  }

  close(): Promise<void> {
    const { closing, reservation, connection } = this.#session;
    clearTimeout(this.#deadline);
    closing.abort();
    this.#queue.end();
    this.#closed ??= release(reservation, connection);
    return this.#closed;
  }

  /** Takes a track's packets and sends its reports. Returns our SSRC for it. */
  #listen(track: 'video' | 'audio', socket: Socket): number {
    const { reservation, connection, closing } = this.#session;
    const { ours, theirs } = reservation.keys[track];
    const ssrc = randomInt(1, 2 ** 31);
    const srtp = new SrtpReceiver(theirs, ssrc);
    const receive = this.#receiverFor(track);
    socket.on('message', (datagram) => {
      const packet = plainRtpOf(srtp, datagram);
      if (packet) receive(packet, performance.now());
    });

    const srtcp = new SrtpSender(ours, 0);
    const port = reservation.camera[`${track}Port`];
    const address = reportAddress(reservation.camera.address, connection.remoteAddress);
    const report = (): void => {
      if (port > 0) socket.send(srtcp.protectRtcp(encodeReceiverReport(ssrc)), port, address);
    };
    // Some cameras send nothing before the first report.
    report();
    const timer = setInterval(report, REPORT_INTERVAL * 1000);
    onAbort(closing.signal, () => clearInterval(timer));
    return ssrc;
  }

  /** Comfort noise counts for the order of the packets, and is then dropped. */
  #receiverFor(track: 'video' | 'audio'): Receiver {
    const take = (frame: Frame): void => this.#take(frame);
    const receive =
      track === 'video' ? receiveVideo(take) : this.audio && receiveAudio(this.audio, take);
    return inOrder((packet, now) => {
      if (packet.payloadType !== PayloadType.comfortNoise) receive?.(packet, now);
    });
  }

  #take(frame: Frame): void {
    if (isVideo(frame)) {
      this.#expectVideo(NEXT_VIDEO_WITHIN);
      if (frame.isKey) this.#skipsToKeyFrame = false;
    }
    this.#skipsToKeyFrame ||= this.#queue.items.length >= MOST_WAITING_FRAMES;
    if (!this.#skipsToKeyFrame) this.#queue.push(frame);
  }

  #expectVideo(within: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(
      () => this.#fail(`no video came from the camera in ${within / 1000} s`),
      within,
    );
  }

  #closeOn(signal: AbortSignal | undefined, failure?: string): void {
    const unlink = onAbort(signal, () => (failure ? this.#fail(failure) : void this.close()));
    onAbort(this.#session.closing.signal, unlink);
  }

  #fail(reason: string): void {
    this.#queue.fail(new CameraError('SOURCE_FAILED', reason));
    void this.close();
  }
}

/** A camera frees the stream by itself when the connection closes, so a failure here is harmless. */
async function release(reservation: Reservation, connection: Connection): Promise<void> {
  if (connection.signal.aborted) return;
  await endsWithin(
    END_WITHIN,
    reservation.end(connection.signal).catch(() => {}),
  );
}

/** The camera's sender reports share the port, and are dropped like anything else that is not ours. */
function plainRtpOf(srtp: SrtpReceiver, datagram: Buffer): ReturnType<typeof parseRtp> {
  try {
    return parseRtp(srtp.unprotect(datagram));
  } catch {
    return undefined;
  }
}

/** The answered address has no zone, and may be of the other family. */
function reportAddress(answered: string, connectedTo: string): string {
  return isIP(answered) === isIP(connectedTo) && !connectedTo.includes('%')
    ? answered
    : connectedTo;
}

function enlargeBuffer(socket: Socket): void {
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse a size above their limit, where Linux lowers it.
  }
}
