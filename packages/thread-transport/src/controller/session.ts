// One session with a device: its socket, its three counters, and the rule that any doubt about a
// counter ends it. So no nonce is used twice, and no message is taken twice.
import type { Socket } from 'node:dgram';
import type { SessionKeys } from '@hapstack/accessory-model/link';
import { CountingCipher, type CryptoProvider, counterNonce } from '@hapstack/crypto';
import type { RequestPdu, ResponsePdu } from '@hapstack/pdu';
import { asError, codeOf, onAbort } from '@hapstack/util';
import { answerInBlocks, askInBlocks } from '../coap/blocks.js';
import { Conversation } from '../coap/conversation.js';
import { Code, type Content } from '../coap/message.js';
import { malformed, sessionLost, ThreadError } from '../error.js';
import {
  EVENT_KEY,
  type EventPdu,
  eventPayload,
  Path,
  requestPayload,
  responsePayload,
} from '../payloads.js';

export type Request = Pick<RequestPdu, 'opcode' | 'iid'> & { readonly body?: Uint8Array };

export interface SessionListener {
  /** `afterGap` says that the device sent others before these, which never came. */
  events(events: readonly EventPdu[], afterGap: boolean): void;
  closed(cause?: Error): void;
}

/** How many lost event messages in a row a session outlives. */
const MAX_EVENT_GAP = 16;
const NOTHING = new Uint8Array(0);

export class Session {
  readonly conversation: Conversation;
  /** Of the latest request, in milliseconds. */
  roundTrip = 0;

  readonly #socket: Socket;
  readonly #crypto: CryptoProvider;
  readonly #listener: SessionListener;
  #ciphers: { readonly requests: CountingCipher; readonly responses: CountingCipher } | undefined;
  #eventKey: Uint8Array | undefined;
  #eventCounter = 0;
  /** The conversation's count of transmissions when the latest request began. */
  #sentBefore = 0;
  #busy = false;
  #ended = false;

  /** The socket is connected, so it hears only the device, and hears when nobody is there. */
  constructor(socket: Socket, crypto: CryptoProvider, listener: SessionListener) {
    this.#socket = socket;
    this.#crypto = crypto;
    this.#listener = listener;
    const failed = (error: Error | null): void => {
      if (error) this.#end(this.#turnedAway(`nothing answers there: ${codeOf(error)}`));
    };
    this.conversation = new Conversation(
      (datagram) => socket.send(datagram, failed),
      answerInBlocks((request) => this.#takeEvents(request)),
    );
    socket.on('message', (datagram) => this.conversation.receive(datagram)).on('error', failed);
  }

  encrypt(keys: SessionKeys): void {
    this.#ciphers = {
      requests: new CountingCipher(this.#crypto, keys.sendKey),
      responses: new CountingCipher(this.#crypto, keys.receiveKey),
    };
    this.#eventKey = keys.deriveKey?.(...EVENT_KEY);
  }

  /** For the paths that are not encrypted. */
  post(path: string, payload: Uint8Array, signal: AbortSignal): Promise<Content> {
    return this.#exclusively(signal, () => this.#post(path, payload));
  }

  /** Sends the requests as one message. Gives the response to each, where the device gave one. */
  transact(
    requests: readonly Request[],
    signal: AbortSignal,
  ): Promise<(ResponsePdu | undefined)[]> {
    const pdus = requests.map(({ opcode, iid, body = NOTHING }, tid) => ({
      opcode,
      tid,
      iid,
      body,
    }));
    const plaintext = requestPayload.encode(pdus);
    return this.#exclusively(signal, async () => {
      if (!this.#ciphers) throw sessionLost('the session is not verified');
      const sealed = this.#ciphers.requests.seal(plaintext);
      const { code, payload = NOTHING } = await this.#post(Path.Encrypted, sealed);
      if (code === Code.NotFound) throw this.#turnedAway('the device has forgotten the session');
      if (!code.startsWith('2.')) throw malformed(`the device answered with the code ${code}`);
      const opened = this.#ciphers.responses.open(payload);
      if (!opened) throw malformed('a response does not decrypt');
      const responses = responsePayload.decode(opened);
      return pdus.map(({ tid }) => responses.find((response) => response.tid === tid));
    });
  }

  /** CoAP has no goodbye. `last` is sent once if the session is idle, and nobody waits for it. */
  close(last: readonly Request[]): void {
    const idle = !this.#busy && !this.#ended;
    if (idle && last.length > 0) this.transact(last, new AbortController().signal).catch(() => {});
    this.#end();
  }

  async #post(path: string, payload: Uint8Array): Promise<Content> {
    const ask = (request: Content): Promise<Content> => this.conversation.request(request);
    const start = performance.now();
    this.#sentBefore = this.conversation.transmissions;
    const response = await askInBlocks(ask, { code: Code.Post, path, payload });
    this.roundTrip = performance.now() - start;
    return response;
  }

  /** After any failure the two ends may count differently, so it ends the session. */
  async #exclusively<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.#ended) throw new ThreadError('NOT_DELIVERED', 'the session has ended');
    if (this.#busy) throw new ThreadError('UNSUPPORTED', 'Send one request at a time');
    this.#busy = true;
    const unlink = onAbort(signal, () => this.#end(asError(signal.reason)));
    try {
      return await work();
    } catch (error) {
      this.#end(asError(error));
      throw signal.aborted ? signal.reason : error;
    } finally {
      this.#busy = false;
      unlink();
    }
  }

  /** If more than one datagram of the request has left, an earlier one may have been carried out. */
  #turnedAway(reason: string): ThreadError {
    const unread = this.conversation.transmissions - this.#sentBefore === 1;
    return new ThreadError(unread ? 'NOT_DELIVERED' : 'SESSION_LOST', reason);
  }

  #takeEvents({ code, path, payload = NOTHING }: Content): Content {
    if (code !== Code.Put) return { code: Code.MethodNotAllowed };
    if (path || !this.#eventKey) return { code: Code.NotFound };
    // Counters are tried ahead only: an earlier one would let an old event be played again.
    for (let gap = 0; gap <= MAX_EVENT_GAP; gap++) {
      const nonce = counterNonce(this.#eventCounter + gap);
      const opened = this.#crypto.open(this.#eventKey, nonce, payload);
      if (!opened) continue;
      this.#eventCounter += gap + 1;
      const events = readEvents(opened);
      this.#listener.events(events ?? [], gap > 0 || !events);
      return { code: Code.Valid };
    }
    this.#eventKey = undefined;
    // The refusal leaves first, so that the device stops sending.
    setImmediate(() => this.#end(sessionLost('an event does not decrypt')));
    return { code: Code.NotFound };
  }

  #end(cause?: Error): void {
    if (this.#ended) return;
    this.#ended = true;
    this.conversation.close(cause ?? sessionLost('the connection was closed'));
    // Node hands a datagram to the system on the next tick.
    setImmediate(() => this.#socket.close());
    this.#listener.closed(cause);
  }
}

function readEvents(payload: Uint8Array): EventPdu[] | undefined {
  try {
    return eventPayload.decode(payload);
  } catch {
    return undefined;
  }
}
