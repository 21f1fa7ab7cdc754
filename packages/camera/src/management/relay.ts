// The sockets and timers that carry one viewer's tracks.
import { randomInt } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { networkInterfaces } from 'node:os';
import { parseRtp } from '../rtp/packet.js';
import { bindSocket, routeTo, withoutZone } from '../rtp/socket.js';
import { type MasterKey, SrtcpReceiver, SrtpReceiver } from '../rtp/srtp.js';
import { Track } from '../rtp/track.js';
import type { SetupAnswer, SetupRequest } from './messages.js';
import type { StreamSettings, TrackSettings } from './settings.js';

const VIDEO_RATE = 90_000;
const OPUS_RATE = 48_000;

const now = (): number => performance.timeOrigin + performance.now();

interface Destination {
  readonly address: string;
  readonly port: number;
  readonly master: MasterKey;
}

/** RTP and RTCP share its port. */
class Channel {
  /** Some receivers read an SSRC as a signed number. */
  readonly ssrc: number = randomInt(1, 2 ** 31);
  readonly port: number;
  readonly #socket: Socket;
  readonly #destination: Destination;
  #track: Track | undefined;
  #timer: NodeJS.Timeout | undefined;
  #hasReported = false;

  constructor(socket: Socket, destination: Destination, onReport: () => void, signal: AbortSignal) {
    this.#socket = socket;
    this.#destination = destination;
    this.port = socket.address().port;
    const receiver = new SrtcpReceiver(destination.master, this.ssrc);
    socket.on('message', (packet) => {
      try {
        receiver.unprotect(packet);
      } catch {
        return;
      }
      onReport();
    });
    signal.addEventListener('abort', () => {
      clearInterval(this.#timer);
      this.#track = undefined;
    });
  }

  start({ payloadType, clockRate, reportInterval }: TrackSettings, sourceRate: number): void {
    this.#track = new Track({
      master: this.#destination.master,
      ssrc: this.ssrc,
      payloadType,
      sourceRate,
      clockRate,
      // Far from the wrap, where a receiver that misses the first packets would miscount rollovers.
      firstSequence: randomInt(2 ** 15),
      firstTimestamp: randomInt(2 ** 31),
    });
    this.#timer = setInterval(() => this.#report(), reportInterval);
  }

  /** Hears the payload of each authentic packet of this type that the viewer sends. */
  listen(payloadType: number, listener: (payload: Uint8Array) => void): void {
    const receiver = new SrtpReceiver(this.#destination.master, this.ssrc);
    this.#socket.on('message', (protectedPacket) => {
      try {
        const packet = parseRtp(receiver.unprotect(protectedPacket));
        if (packet?.payloadType === payloadType) listener(packet.payload);
      } catch {
        // It is a report, or it is not the viewer's.
      }
    });
  }

  /** Says whether it was sent. */
  send(plain: Uint8Array): boolean {
    const isSent = this.#transmit(this.#track?.relay(plain, now()));
    if (isSent && !this.#hasReported) this.#report();
    return isSent;
  }

  #report(): void {
    this.#hasReported = this.#transmit(this.#track?.report(now()));
  }

  #transmit(packet: Buffer | undefined): boolean {
    if (packet) this.#socket.send(packet, this.#destination.port, this.#destination.address);
    return packet !== undefined;
  }
}

export class Relay {
  readonly video: Channel;
  readonly audio: Channel;
  readonly answer: SetupAnswer;

  /** `onReport` hears of each authentic report. All is closed when the signal aborts. */
  static async open(
    setup: SetupRequest,
    reachedAt: string,
    onReport: () => void,
    signal: AbortSignal,
  ): Promise<Relay> {
    const { controller } = setup;
    const { local, remote: address } = routeTo(controller.address, reachedAt, networkInterfaces);
    const open = async (port: number, master: MasterKey): Promise<Channel> =>
      new Channel(await bindSocket(local, signal), { address, port, master }, onReport, signal);
    const video = await open(controller.videoPort, setup.video);
    const audio = await open(controller.audioPort, setup.audio);
    return new Relay(setup, withoutZone(local), video, audio);
  }

  private constructor(setup: SetupRequest, address: string, video: Channel, audio: Channel) {
    this.video = video;
    this.audio = audio;
    const { family } = setup.controller;
    this.answer = {
      sessionId: setup.sessionId,
      status: 'success',
      accessory: { family, address, videoPort: video.port, audioPort: audio.port },
      // Some controllers ignore the keys of the answer, so it repeats their own.
      video: setup.video,
      audio: setup.audio,
      videoSsrc: video.ssrc,
      audioSsrc: audio.ssrc,
    };
  }

  start({ videoTrack, audioTrack }: StreamSettings): void {
    this.video.start(videoTrack, VIDEO_RATE);
    if (audioTrack) this.audio.start(audioTrack, OPUS_RATE);
  }
}
