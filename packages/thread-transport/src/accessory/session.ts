// One controller's session: its three counters, and its events, of which one message is in flight.
import type {
  AccessoryHost,
  AccessorySession,
  CharacteristicEvent,
  Format,
  Logger,
  SessionKeys,
} from '@hapstack/accessory-model/link';
import { CountingCipher, type CryptoProvider } from '@hapstack/crypto';
import { encodeValue, type Layout, valueResponse } from '@hapstack/pdu';
import { messageOf } from '@hapstack/util';
import { askInBlocks } from '../coap/blocks.js';
import type { Conversation } from '../coap/conversation.js';
import { Code, type Content } from '../coap/message.js';
import { sessionLost } from '../error.js';
import {
  EVENT_KEY,
  type EventPdu,
  eventPayload,
  requestPayload,
  responsePayload,
} from '../payloads.js';
import { Procedures } from './procedures.js';

/** What all the sessions of one accessory share. */
export interface AccessoryContext {
  readonly host: AccessoryHost;
  readonly crypto: CryptoProvider;
  readonly layout: Layout;
  readonly logger: Logger | undefined;
}

interface Ciphers {
  readonly requests: CountingCipher;
  readonly responses: CountingCipher;
  readonly events: CountingCipher | undefined;
}

const EVENTS_PER_MESSAGE = 64;
/** A controller that is further behind does better to verify again and read. */
const MAX_WAITING_EVENTS = 1024;

export class Session {
  readonly role: AccessorySession;
  ended = false;

  readonly #context: AccessoryContext;
  readonly #address: string;
  readonly #conversation: Conversation;
  readonly #procedures: Procedures;
  readonly #events: EventPdu[] = [];
  #ciphers: Ciphers | undefined;
  #sendingEvents = false;
  #dismissed = false;

  constructor(context: AccessoryContext, address: string, conversation: Conversation) {
    this.#context = context;
    this.#address = address;
    this.#conversation = conversation;
    this.role = context.host.open({
      transport: 'thread',
      remoteAddress: address,
      notify: (events) => this.#notify(events),
      close: () => {
        this.#dismissed = true;
        this.#endIfDismissed();
      },
    });
    this.#procedures = new Procedures(this.role, context);
  }

  get subscribed(): boolean {
    return !this.ended && this.#procedures.subscriptions.size > 0;
  }

  encrypt({ sendKey, receiveKey }: SessionKeys): void {
    const cipher = (key: Uint8Array): CountingCipher =>
      new CountingCipher(this.#context.crypto, key);
    const eventKey = this.role.deriveKey?.(...EVENT_KEY);
    this.#ciphers = {
      requests: cipher(receiveKey),
      responses: cipher(sendKey),
      events: eventKey && cipher(eventKey),
    };
  }

  /** Gives nothing for a payload that is not this session's next, and then no counter moves. */
  async answer(sealed: Uint8Array): Promise<Uint8Array | undefined> {
    const plaintext = this.ended ? undefined : this.#ciphers?.requests.open(sealed);
    if (!plaintext) return undefined;
    try {
      const responses = [];
      for (const request of requestPayload.decode(plaintext)) {
        responses.push(await this.#procedures.carryOut(request));
      }
      return this.#ciphers?.responses.seal(responsePayload.encode(responses));
    } catch (error) {
      this.end(messageOf(error));
      throw error;
    } finally {
      this.#endIfDismissed();
    }
  }

  end(reason: string): void {
    if (this.ended) return;
    this.ended = true;
    this.#events.length = 0;
    this.#context.logger?.debug(`Ending the Thread session of ${this.#address}: ${reason}`);
    this.role.close();
  }

  /** A controller that has removed itself has no rights left, and may still read the reply. */
  #endIfDismissed(): void {
    if (this.#dismissed && !this.#procedures.hasUnreadReply) this.end('its pairing is gone');
  }

  #notify(events: readonly CharacteristicEvent[]): void {
    for (const { iid, value } of events) {
      const attribute = this.#context.layout.attributes.get(Number(iid));
      if (!attribute) continue;
      this.#events.push({ iid: attribute.iid, body: eventBody(attribute.format, value) });
    }
    if (this.#events.length > MAX_WAITING_EVENTS) this.end('it is too slow to take its events');
    if (!this.#sendingEvents) this.#sendEvents().catch((error) => this.end(messageOf(error)));
  }

  async #sendEvents(): Promise<void> {
    const cipher = this.#ciphers?.events;
    const ask = (request: Content): Promise<Content> => this.#conversation.request(request);
    this.#sendingEvents = true;
    while (cipher && !this.ended && this.#events.length > 0) {
      const payload = cipher.seal(eventPayload.encode(this.#events.splice(0, EVENTS_PER_MESSAGE)));
      const { code } = await askInBlocks(ask, { code: Code.Put, payload });
      if (!code.startsWith('2.')) throw sessionLost(`an event was refused with the code ${code}`);
    }
    this.#sendingEvents = false;
  }
}

/** Empty where there is no value that a PDU can carry, so that the controller reads. */
function eventBody(format: Format, value: CharacteristicEvent['value']): Uint8Array {
  try {
    if (value !== null) return valueResponse.encode({ value: encodeValue(format, value) });
  } catch {
    // The read reports the failure.
  }
  return new Uint8Array(0);
}
