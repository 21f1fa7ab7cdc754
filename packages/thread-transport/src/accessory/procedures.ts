// What each PDU means on a verified session. The role decides who may do what.
import { type AccessorySession, Status, type WriteResult } from '@hapstack/accessory-model/link';
import {
  AID,
  type Answer,
  type Attribute,
  answerRead,
  answerWrite,
  bytesAnswer,
  CharacteristicType,
  characteristicSignature,
  endpointTypes,
  type Layout,
  Opcode,
  PduError,
  PduStatus,
  type RequestPdu,
  type ResponsePdu,
  ServiceType,
  serviceSignature,
  statusAnswer,
  TTL_UNIT_MS,
  type WriteRequest,
  writeRequest,
} from '@hapstack/pdu';
import { TlvError } from '@hapstack/tlv8';
import { encodeDatabase } from '../database.js';
import { ThreadOpcode } from '../payloads.js';

/** The role is told of a timed write only as it is executed, so any number will do. */
const PID = 1;
const NOTHING = new Uint8Array(0);
const KNOWN_OPCODES: readonly number[] = [
  ...[
    Opcode.CharacteristicSignature,
    Opcode.Read,
    Opcode.Write,
    Opcode.TimedWrite,
    Opcode.ExecuteWrite,
  ],
  ...[ThreadOpcode.Subscribe, ThreadOpcode.Unsubscribe],
];

export class Procedures {
  readonly subscriptions: Set<number> = new Set();
  readonly #role: AccessorySession;
  readonly #context: { readonly layout: Layout };
  /** The first halves of timed writes, by iid. */
  readonly #prepared = new Map<
    number,
    { readonly request: WriteRequest; readonly until: number }
  >();
  #pairingsReply: Uint8Array | undefined;

  constructor(role: AccessorySession, context: { readonly layout: Layout }) {
    this.#role = role;
    this.#context = context;
  }

  get hasUnreadReply(): boolean {
    return this.#pairingsReply !== undefined;
  }

  async carryOut(request: RequestPdu): Promise<ResponsePdu> {
    const { status, body = NOTHING } = await this.#dispatch(request).catch(
      (error: unknown): Answer => {
        if (!(error instanceof TlvError || error instanceof PduError)) throw error;
        return { status: PduStatus.InvalidRequest };
      },
    );
    return { tid: request.tid, status, body };
  }

  async #dispatch({ opcode, iid, body }: RequestPdu): Promise<Answer> {
    const { layout } = this.#context;
    const attribute = layout.attributes.get(iid);
    const reply = this.#pairingsReply;
    if (reply && opcode === Opcode.Read && attribute?.type === endpointTypes.pairings) {
      this.#pairingsReply = undefined;
      return bytesAnswer(reply);
    }
    if (!this.#role.verified) {
      this.#pairingsReply = undefined;
      return { status: PduStatus.InsufficientAuthentication };
    }
    if (opcode === ThreadOpcode.Database)
      return { status: PduStatus.Success, body: encodeDatabase(layout) };
    if (opcode === Opcode.ServiceSignature) {
      const service = layout.services.find((one) => one.iid === iid);
      if (!service) return { status: PduStatus.InvalidInstanceId };
      return { status: PduStatus.Success, body: serviceSignature.encode(service.signature) };
    }
    if (!KNOWN_OPCODES.includes(opcode)) return { status: PduStatus.UnsupportedPdu };
    if (!attribute) return { status: PduStatus.InvalidInstanceId };
    switch (opcode) {
      case Opcode.CharacteristicSignature:
        return { status: PduStatus.Success, body: characteristicSignature.encode(attribute) };
      case Opcode.Read:
        return this.#read(attribute);
      case Opcode.Write:
        return this.#write(attribute, writeRequest.decode(body));
      case Opcode.TimedWrite:
        return this.#prepare(attribute, writeRequest.decode(body));
      case Opcode.ExecuteWrite:
        return this.#execute(attribute);
      default:
        return this.#subscribe(attribute, opcode === ThreadOpcode.Subscribe);
    }
  }

  async #read(attribute: Attribute): Promise<Answer> {
    if (attribute.type === CharacteristicType.ServiceSignature) return bytesAnswer(NOTHING);
    if (attribute.serviceType !== ServiceType.Pairing) return answerRead(this.#role, attribute);
    // Some controllers read everything that is listed as readable, and take no refusal.
    return bytesAnswer(
      attribute.type === CharacteristicType.PairingFeatures ? Uint8Array.of(0) : NOTHING,
    );
  }

  async #write(attribute: Attribute, request: WriteRequest, pid?: number): Promise<Answer> {
    if (attribute.serviceType !== ServiceType.Pairing)
      return answerWrite(this.#role, attribute, request, pid);
    if (attribute.type !== endpointTypes.pairings) return { status: PduStatus.UnsupportedPdu };
    const reply = await this.#role.pairing('pairings', request.value ?? NOTHING);
    if (reply.malformed) return { status: PduStatus.InvalidRequest };
    this.#pairingsReply = request.response ? undefined : reply.body;
    // After a removal most controllers never read the reply, so nothing waits for that.
    if (reply.sent) setImmediate(reply.sent);
    return request.response ? bytesAnswer(reply.body) : { status: PduStatus.Success };
  }

  #prepare({ iid }: Attribute, request: WriteRequest): Answer {
    if (!request.ttl) return { status: PduStatus.InvalidRequest };
    this.#prepared.set(iid, { request, until: performance.now() + request.ttl * TTL_UNIT_MS });
    return { status: PduStatus.Success };
  }

  async #execute(attribute: Attribute): Promise<Answer> {
    const prepared = this.#prepared.get(attribute.iid);
    this.#prepared.delete(attribute.iid);
    if (!prepared) return { status: PduStatus.InvalidRequest };
    const left = prepared.until - performance.now();
    if (left <= 0) return { status: PduStatus.UnsupportedPdu };
    this.#role.prepare(PID, left);
    return this.#write(attribute, prepared.request, PID);
  }

  async #subscribe({ iid }: Attribute, ev: boolean): Promise<Answer> {
    const [{ status }] = (await this.#role.write([{ aid: AID, iid, ev }])) as [WriteResult];
    if (ev && status === Status.Success) this.subscriptions.add(iid);
    else this.subscriptions.delete(iid);
    return statusAnswer(status);
  }
}
