// An RTSP client. ffmpeg has one, but it takes the password as an argument, spends the first
// frames on probing, and knows neither SHA-256 logins nor ONVIF's back channel.
import { randomInt } from 'node:crypto';
import type { Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { abortable, endsWithin, pause } from '@hapstack/util';
import { authorization, type Trust, tlsOptions, withoutLogin } from '../address.js';
import { CameraError } from '../error.js';
import { race } from '../flow.js';
import { inOrder } from '../rtp/order.js';
import { encodeReceiverReport, parseRtp, type RtpPacket } from '../rtp/packet.js';
import { bindPortPair } from '../rtp/socket.js';
import { type Answer, interleave, parseSdp, type SdpTrack, splitMessages } from './messages.js';

const USUAL_TIMEOUT = 60;
const TEARDOWN_WITHIN = 200;

type Headers = Readonly<Record<string, string | undefined>>;

export interface SessionOptions {
  readonly url: URL;
  readonly trust: Trust;
  /** Sent with every request. */
  readonly headers?: Headers;
}

/** A track that is set up. */
export interface Channel {
  /** The camera's word on how it is carried. */
  readonly transport: string;
  send(packet: Buffer): void;
}

export class Refusal extends CameraError {
  readonly status: number;

  constructor(method: string, { status, statusText }: Answer) {
    super('SOURCE_FAILED', `the camera answered ${method} with ${statusText}`);
    this.status = status;
  }
}

/** What a camera's refusals have shown. It outlasts the connection of one that then hangs up. */
interface Learned {
  login: { readonly challenges: readonly string[]; count: number };
  usesUdp: boolean;
}

async function dial({ url, trust }: SessionOptions): Promise<Socket> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (url.protocol === 'rtsp:') return connect({ host, port: Number(url.port || 554) });
  const tls = await import('node:tls');
  const servername = isIP(host) ? undefined : host;
  const port = Number(url.port || 322);
  return tls.connect({ host, port, servername, ...(await tlsOptions(trust)) });
}

export class RtspSession {
  readonly #options: SessionOptions;
  readonly #socket: Socket;
  readonly #learned: Learned;
  readonly #ended = new AbortController();
  readonly #channels = new Map<number, (packet: Buffer) => void>();
  #onAnswer: ((answer: Answer) => void) | undefined;
  #sequence = 0;
  #url: string;
  #id: string | undefined;
  #timeout = USUAL_TIMEOUT;
  #keepAlive = 'OPTIONS';
  /** What a new connection would do otherwise, if the camera hung up now. */
  #remedy: 'login' | 'udp' | undefined;
  /** The answer to a login, while it is the camera's last word. */
  #refusedLogin: Refusal | undefined;

  /** Runs `work` on a new connection. Its signal aborts if that is lost. */
  static async use<T>(
    options: SessionOptions,
    signal: AbortSignal,
    work: (session: RtspSession, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const learned: Learned = { login: { challenges: [], count: 0 }, usesUdp: false };
    for (;;) {
      const session = new RtspSession(options, await dial(options), learned);
      try {
        return await race([signal, session.#ended.signal], (signal) =>
          abortable(work(session, signal), signal),
        );
      } catch (error) {
        if (signal.aborted || !session.#ended.signal.aborted) throw error;
        if (session.#refusedLogin || !session.#remedy) throw session.#refusedLogin ?? error;
        learned.usesUdp ||= session.#remedy === 'udp';
      } finally {
        await session.#close();
      }
    }
  }

  private constructor(options: SessionOptions, socket: Socket, learned: Learned) {
    this.#options = options;
    this.#learned = learned;
    this.#socket = socket.setNoDelay();
    this.#url = withoutLogin(options.url);
    const end = (reason: unknown): void => this.#ended.abort(reason);
    const read = splitMessages(
      (answer) => this.#onAnswer?.(answer),
      (channel, packet) => this.#channels.get(channel)?.(packet),
    );
    socket.on('data', (chunk: Buffer) => {
      try {
        if (!this.#ended.signal.aborted) read(chunk);
      } catch (error) {
        end(error);
      }
    });
    socket.on('error', end);
    socket.on('close', () => end(new CameraError('SOURCE_FAILED', 'the camera hung up')));
  }

  async describe(): Promise<SdpTrack[]> {
    const methods = (await this.#ask('OPTIONS', this.#url)).header('public').join();
    if (methods.includes('GET_PARAMETER')) this.#keepAlive = 'GET_PARAMETER';
    const { header, body } = await this.#demand('DESCRIBE', this.#url, {
      Accept: 'application/sdp',
    });
    const [base = this.#url] = [...header('content-base'), ...header('content-location')];
    const { url, tracks } = parseSdp(body, base);
    this.#url = url;
    return tracks;
  }

  /** Over TCP, which loses nothing, unless the camera offers only UDP. */
  async setUp(track: SdpTrack, onPacket: (packet: RtpPacket) => void = () => {}): Promise<Channel> {
    if (!this.#learned.usesUdp && this.#mayTryUdp) this.#remedy = 'udp';
    let channel = this.#learned.usesUdp ? undefined : await this.#setUpTcp(track, onPacket);
    if (!channel) {
      channel = await this.#setUpUdp(track, inOrder(onPacket));
      this.#learned.usesUdp = true;
    }
    this.#remedy = undefined;
    return channel;
  }

  async play(): Promise<void> {
    await this.#demand('PLAY', this.#url, { Range: 'npt=0.000-' });
  }

  /** Lasts until the signal aborts. Some cameras never answer these, so none is waited for. */
  async keepAlive(signal: AbortSignal): Promise<never> {
    for (;;) {
      await pause((1000 * this.#timeout) / 3, signal);
      signal.throwIfAborted();
      this.#ask(this.#keepAlive, this.#url).catch(() => {});
    }
  }

  /** UDP would carry in the clear what `rtsps:` asks to have encrypted. */
  get #mayTryUdp(): boolean {
    return !this.#id && this.#options.url.protocol !== 'rtsps:';
  }

  async #setUpTcp(
    track: SdpTrack,
    onPacket: (packet: RtpPacket) => void,
  ): Promise<Channel | undefined> {
    const wanted = 2 * this.#channels.size;
    const offer = `RTP/AVP/TCP;unicast;interleaved=${wanted}-${wanted + 1}`;
    const transport = await this.#setUp(track, offer).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.status !== 401 && this.#mayTryUdp)) throw error;
    });
    if (transport === undefined || !/TCP|interleaved/i.test(transport)) return undefined;
    const channel = Number(/interleaved=(\d+)/i.exec(transport)?.[1] ?? wanted);
    this.#channels.set(channel, packetsOf(track, onPacket));
    return { transport, send: (packet) => void this.#socket.write(interleave(channel, packet)) };
  }

  async #setUpUdp(track: SdpTrack, onPacket: (packet: RtpPacket) => void): Promise<Channel> {
    const { localAddress = '', remoteAddress } = this.#socket;
    const [rtp, rtcp] = await bindPortPair(localAddress, this.#ended.signal);
    const read = packetsOf(track, onPacket);
    rtp.on('message', (packet, { address }) => address === remoteAddress && read(packet));
    const ports = `${rtp.address().port}-${rtcp.address().port}`;
    const transport = await this.#setUp(track, `RTP/AVP;unicast;client_port=${ports}`);
    const port = Number(/server_port=(\d+)/i.exec(transport)?.[1]);
    const send = (socket: UdpSocket, packet: Buffer, to: number): void => {
      if (to > 0 && to <= 0xffff && !this.#ended.signal.aborted)
        socket.send(packet, to, remoteAddress);
    };
    // These open a firewall or a NAT for the camera's packets.
    const report = encodeReceiverReport(randomInt(2 ** 31));
    if (!track.isSendOnly) send(rtp, report, port);
    send(rtcp, report, port + 1);
    return { transport, send: (packet) => send(rtp, packet, port) };
  }

  /** Gives the transport that the camera chose. */
  async #setUp({ url }: SdpTrack, offer: string): Promise<string> {
    const { header } = await this.#demand('SETUP', url, { Transport: offer });
    const [, id, timeout] = /^([^;\s]+)(?:.*timeout=(\d+))?/.exec(header('session').join()) ?? [];
    this.#id ??= id;
    this.#timeout = Math.min(Number(timeout) || USUAL_TIMEOUT, this.#timeout);
    return header('transport')[0] ?? offer;
  }

  async #demand(method: string, uri: string, headers: Headers): Promise<Answer> {
    const answer = await this.#ask(method, uri, headers);
    if (answer.status >= 300) throw new Refusal(method, answer);
    return answer;
  }

  async #ask(method: string, uri: string, headers: Headers = {}): Promise<Answer> {
    const exchange = (): Promise<Answer> => {
      this.#send(method, uri, headers);
      return new Promise((resolve) => {
        this.#onAnswer = resolve;
      });
    };
    const answer = await exchange();
    if (answer.status !== 401) return answer;
    const [remedy, challenges] = [this.#remedy, answer.header('www-authenticate')];
    const isFirstChallenge = challenges.length > 0 && this.#learned.login.challenges.length === 0;
    if (isFirstChallenge) this.#remedy = 'login';
    else this.#refusedLogin = new Refusal(method, answer);
    if (challenges.length > 0) this.#learned.login = { challenges, count: 0 };
    const second = await exchange();
    this.#remedy = remedy;
    this.#refusedLogin = undefined;
    return second;
  }

  #send(method: string, uri: string, headers: Headers = {}): void {
    const { challenges } = this.#learned.login;
    const count = ++this.#learned.login.count;
    const lines = Object.entries({
      CSeq: ++this.#sequence,
      'User-Agent': 'hapstack',
      Authorization: authorization(this.#options.url, challenges, { method, uri, count }),
      Session: this.#id,
      ...this.#options.headers,
      ...headers,
    }).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\r\n`));
    this.#socket.write(`${method} ${uri} RTSP/1.0\r\n${lines.join('')}\r\n`, 'latin1');
  }

  /** A camera that is not told would go on sending over UDP, and count the viewer as present. */
  async #close(): Promise<void> {
    this.#ended.abort();
    if (this.#socket.writable && !this.#socket.connecting) {
      if (this.#id) this.#send('TEARDOWN', this.#url);
      const closed = once(this.#socket.end(), 'close').catch(() => {});
      await endsWithin(TEARDOWN_WITHIN, closed);
    }
    this.#socket.destroy();
  }
}

function packetsOf(track: SdpTrack, onPacket: (packet: RtpPacket) => void) {
  return (bytes: Buffer): void => {
    const packet = parseRtp(bytes);
    if (packet?.payloadType === track.payloadType) onPacket(packet);
  };
}
