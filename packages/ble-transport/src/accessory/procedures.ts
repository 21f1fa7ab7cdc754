// What each request means on one link: its opcode, its encryption and the halves that span two.
import type {
  Announcement,
  ControllerConnection,
  PairingEndpoint,
  PairingReply,
  WireValue,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import {
  type Answer,
  type Attribute,
  answerRead,
  answerWrite,
  bytesAnswer,
  CharacteristicType,
  characteristicSignature,
  decodeValue,
  endpointTypes,
  type Layout,
  Opcode,
  PduError,
  PduStatus,
  type RequestPdu,
  ServiceType,
  serviceSignature,
  statusAnswer,
  TTL_UNIT_MS,
  type WriteRequest,
  writeRequest,
} from '@hapstack/pdu';
import { TlvError } from '@hapstack/tlv8';
import { malformed } from '../error.js';
import { type FragmentCipher, fragmentCipher, PLAINTEXT } from '../pdu/fragment-cipher.js';
import type { BroadcastState } from './broadcast-state.js';
import { configureCharacteristic, configureProtocol } from './configuration.js';
import type { ConnectedEvents } from './connected-events.js';
import type { BleAccessoryHost, BleAccessorySession } from './host.js';

/** What all the links of one accessory share. */
export interface AccessoryContext {
  readonly host: BleAccessoryHost;
  readonly crypto: CryptoProvider;
  readonly state: BroadcastState;
  readonly layout: Layout;
  readonly announcement: Announcement | undefined;
  readonly lastPresses: ReadonlyMap<number, WireValue>;
}

type SoundReply = Exclude<PairingReply, { malformed: true }>;

/** A link has one timed write at a time, so any number will do. */
const PID = 1;
const NO_PAIRING_FEATURES = Uint8Array.of(0);

const endpoints = new Map(
  Object.entries(endpointTypes).map(([endpoint, type]) => [type, endpoint as PairingEndpoint]),
);

export class Procedures {
  cipher: FragmentCipher = PLAINTEXT;
  /** The first half of a timed write, which waits for the second. */
  timedWrite: { readonly iid: number; request: WriteRequest; expiry: number } | undefined;
  /** Pair-verify has begun and not ended, or a reply to a pairings request is still unread. */
  inExchange = false;

  readonly #context: AccessoryContext;
  readonly #connection: ControllerConnection;
  readonly #events: ConnectedEvents;
  #session: BleAccessorySession;
  #unreadReply: { readonly iid: number; readonly reply: SoundReply } | undefined;

  constructor(
    context: AccessoryContext,
    connection: ControllerConnection,
    events: ConnectedEvents,
  ) {
    this.#context = context;
    this.#connection = connection;
    this.#events = events;
    this.#session = context.host.open(connection);
  }

  /** Keys alone are not enough: a transient pair-setup gives them, and they outlast a pairing. */
  get verified(): boolean {
    return this.cipher !== PLAINTEXT && this.#session.verified;
  }

  /** Forgets the keys, and with them all that the role knew of this controller. */
  endEncryption(): void {
    this.timedWrite = undefined;
    if (this.cipher !== PLAINTEXT) this.#startOver();
  }

  close(): void {
    this.#unreadReply?.reply.sent?.();
    this.#unreadReply = undefined;
    void this.#events.verified(undefined);
    this.#session.close();
  }

  /** Throws where the link has to be dropped. */
  async carryOut(attribute: Attribute, request: RequestPdu): Promise<Answer> {
    const timed = this.timedWrite;
    if ((request.opcode === Opcode.ExecuteWrite) !== (timed !== undefined)) {
      throw malformed('the halves of a timed write did not follow each other');
    }
    this.timedWrite = undefined;
    try {
      return await this.#dispatch(attribute, request, timed);
    } catch (error) {
      if (error instanceof TlvError || error instanceof PduError) {
        return { status: PduStatus.InvalidRequest };
      }
      throw error;
    }
  }

  async #dispatch(
    attribute: Attribute,
    { opcode, iid, body }: RequestPdu,
    timed: Procedures['timedWrite'],
  ): Promise<Answer> {
    if (opcode === Opcode.ServiceSignature || opcode === Opcode.ProtocolConfiguration) {
      return this.#serviceRequest(attribute, opcode, iid, body);
    }
    if (opcode < Opcode.CharacteristicSignature || opcode > Opcode.ProtocolConfiguration) {
      return { status: PduStatus.UnsupportedPdu };
    }
    if (iid !== attribute.iid) return { status: PduStatus.InvalidInstanceId };
    if (timed) return this.#execute(attribute, timed.request, timed.expiry);
    switch (opcode) {
      case Opcode.CharacteristicSignature:
        return { status: PduStatus.Success, body: characteristicSignature.encode(attribute) };
      case Opcode.Read:
        return this.#read(attribute);
      case Opcode.Write:
        return this.#write(attribute, writeRequest.decode(body));
      case Opcode.TimedWrite:
        return this.#prepare(attribute, writeRequest.decode(body));
      default:
        if (!this.verified) return { status: PduStatus.UnsupportedPdu };
        return configureCharacteristic(this.#context.state, attribute, body);
    }
  }

  async #serviceRequest(attribute: Attribute, opcode: number, iid: number, body: Uint8Array) {
    if (attribute.type !== CharacteristicType.ServiceSignature) {
      return { status: PduStatus.UnsupportedPdu };
    }
    if (opcode === Opcode.ServiceSignature) {
      const signature = iid === attribute.serviceIid ? attribute.service : undefined;
      const encoded = serviceSignature.encode(signature ?? { properties: 0, linked: [] });
      return { status: PduStatus.Success, body: encoded };
    }
    if (iid !== attribute.serviceIid) return { status: PduStatus.InvalidInstanceId };
    const { state, announcement } = this.#context;
    if (!this.verified || attribute.serviceType !== ServiceType.Protocol || !announcement) {
      return { status: PduStatus.UnsupportedPdu };
    }
    return configureProtocol(state, announcement, this.#session, body);
  }

  async #read(attribute: Attribute): Promise<Answer> {
    const { type, iid } = attribute;
    if (type === CharacteristicType.PairingFeatures) return bytesAnswer(NO_PAIRING_FEATURES);
    if (this.#unreadReply?.iid === iid) return this.#deliver(this.#unreadReply.reply);
    if (endpoints.has(type)) return { status: PduStatus.InvalidRequest };
    if (this.cipher === PLAINTEXT) return { status: PduStatus.InsufficientAuthentication };
    if (type === CharacteristicType.ServiceSignature) return bytesAnswer(new Uint8Array(0));
    const press = () => this.#events.nextPress(iid) ?? this.#context.lastPresses.get(iid);
    return answerRead(this.#session, attribute, press);
  }

  async #write(attribute: Attribute, request: WriteRequest, pid?: number): Promise<Answer> {
    const { type } = attribute;
    const endpoint = endpoints.get(type);
    if (endpoint && (endpoint !== 'pairings' || this.cipher !== PLAINTEXT)) {
      return this.#pair(attribute, endpoint, request);
    }
    if (
      type === CharacteristicType.PairingFeatures ||
      type === CharacteristicType.ServiceSignature
    ) {
      return { status: PduStatus.UnsupportedPdu };
    }
    if (this.cipher !== PLAINTEXT) return answerWrite(this.#session, attribute, request, pid);
    if (type === CharacteristicType.Identify) return this.#identify(request);
    return { status: PduStatus.InsufficientAuthentication };
  }

  async #identify({ value }: WriteRequest): Promise<Answer> {
    if (!value || decodeValue('bool', value) !== true) return { status: PduStatus.InvalidRequest };
    return statusAnswer(await this.#session.identify());
  }

  #prepare({ iid }: Attribute, request: WriteRequest): Answer {
    if (!request.ttl) return { status: PduStatus.InvalidRequest };
    const ttl = request.ttl * TTL_UNIT_MS;
    this.timedWrite = { iid, request, expiry: performance.now() + ttl };
    if (this.cipher !== PLAINTEXT) this.#session.prepare(PID, ttl);
    return { status: PduStatus.Success };
  }

  /** The role refuses a write that comes late, and Bluetooth has a status of its own for that. */
  async #execute(attribute: Attribute, request: WriteRequest, expiry: number): Promise<Answer> {
    const late = performance.now() > expiry;
    const answer = await this.#write(attribute, request, PID);
    const refused = answer.status === PduStatus.InvalidRequest;
    return late && refused ? { status: PduStatus.UnsupportedPdu } : answer;
  }

  async #pair({ iid }: Attribute, endpoint: PairingEndpoint, request: WriteRequest) {
    // The reply that completed pair-verify was never read, so its keys were never used.
    if (this.cipher === PLAINTEXT && this.#session.verified) this.#startOver();
    this.#unreadReply?.reply.sent?.();
    this.#unreadReply = undefined;

    const session = this.#session;
    const reply = await session.pairing(endpoint, request.value ?? new Uint8Array(0));
    if (session !== this.#session) {
      // The encryption ended meanwhile, and a reply that was kept could be read in plaintext.
      if (!reply.malformed) reply.sent?.();
      return { status: PduStatus.InvalidRequest };
    }
    this.inExchange = endpoint !== 'pair-setup' && !reply.malformed;
    if (reply.malformed) return { status: PduStatus.InvalidRequest };
    if (request.response) return this.#deliver(reply);
    this.#unreadReply = { iid, reply };
    return { status: PduStatus.Success };
  }

  async #deliver({ body, keys, sent }: SoundReply): Promise<Answer> {
    this.#unreadReply = undefined;
    if (keys) {
      this.cipher = fragmentCipher(this.#context.crypto, keys);
      await this.#events.verified(this.#session);
    }
    if (this.cipher !== PLAINTEXT) this.inExchange = false;
    return { ...bytesAnswer(body), sent };
  }

  #startOver(): void {
    this.close();
    this.cipher = PLAINTEXT;
    this.inExchange = false;
    this.#session = this.#context.host.open(this.#connection);
  }
}
