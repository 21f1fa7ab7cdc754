// Each kind of request on a verified session, in as few messages as it takes.
import { Status, type WriteItem } from '@hapstack/accessory-model/link';
import {
  AID,
  decodeValue,
  type Entry,
  encodeValue,
  nameIn,
  Opcode,
  type Outcome,
  PduStatus,
  type ResponsePdu,
  readOutcome,
  type SignedService,
  statusOf,
  valueResponse,
  writeBody,
  writeOutcome,
  writeRequest,
} from '@hapstack/pdu';
import { decodeRecords, TlvError } from '@hapstack/tlv8';
import { codeOf, messageOf } from '@hapstack/util';
import { decodeDatabase } from '../database.js';
import { malformed, sessionLost } from '../error.js';
import { ThreadOpcode } from '../payloads.js';
import type { Crossings } from './crossings.js';
import type { Request, Session } from './session.js';

export interface WriteTarget {
  readonly item: WriteItem;
  readonly entry: Entry;
}

/** No source gives a device's limit. Other controllers send a whole service, which has about this many. */
const MAX_BATCH = 16;
const UNANSWERED: ResponsePdu = { tid: 0, status: -1, body: new Uint8Array(0) };
const OPCODES = { ...Opcode, ...ThreadOpcode };

const PAIRING_METHOD = 0x00;
const REMOVE_PAIRING = 4;
/** The state M2, with no error. */
const REMOVED = Uint8Array.of(0x06, 1, 2);

export class Procedures {
  readonly #session: Session;
  readonly #crossings: Crossings;
  readonly #trace: ((line: string) => void) | undefined;
  readonly #subscribed = new Set<number>();
  /** A part of the write in progress has been carried out. */
  #hasWritten = false;

  constructor(session: Session, crossings: Crossings, trace?: (line: string) => void) {
    this.#session = session;
    this.#crossings = crossings;
    this.#trace = trace;
  }

  async readDatabase(signal: AbortSignal): Promise<SignedService[]> {
    const { status, body } = await this.#sendOne({ opcode: ThreadOpcode.Database, iid: 0 }, signal);
    if (status !== PduStatus.Success)
      throw malformed(`The device refuses to list its database (status ${status})`);
    try {
      return decodeDatabase(body);
    } catch (error) {
      throw error instanceof TlvError
        ? malformed(`The device's database is damaged: ${error.message}`)
        : error;
    }
  }

  /** By iid. */
  async read(entries: readonly Entry[], signal: AbortSignal): Promise<[number, Outcome][]> {
    const answers = await this.#send(entries, ({ iid }) => ({ opcode: Opcode.Read, iid }), signal);
    return answers.map(([entry, response]) => [entry.iid, readOutcome(entry, response)]);
  }

  /** An item whose value does not fit its format gets no outcome. */
  async write(
    targets: readonly WriteTarget[],
    signal: AbortSignal,
    ttl?: number,
  ): Promise<Map<WriteItem, Outcome>> {
    const writes = targets.flatMap((target) => {
      const bytes = bytesOf(target);
      return bytes ? { ...target, bytes } : [];
    });
    this.#hasWritten = false;
    try {
      const outcomes = new Map(await this.#subscribe(targets, signal));
      for (const { entry, bytes } of writes) {
        // The device sends one message of events at a time, so an event may wait for two.
        const lateFor = 3 * this.#session.conversation.patience;
        this.#crossings.writing(entry.iid, decodeValue(entry.format, bytes), lateFor);
      }
      const answers = await (ttl === undefined
        ? this.#writePlain(writes, signal)
        : this.#writeTimed(writes, ttl, signal));
      for (const [{ entry, item }, response] of answers) {
        outcomes.set(item, writeOutcome(entry, item, ttl !== undefined, response));
      }
      return outcomes;
    } catch (error) {
      const partly = this.#hasWritten && codeOf(error) === 'NOT_DELIVERED';
      throw partly ? sessionLost(messageOf(error)) : error;
    }
  }

  /** The request is written, and its reply is read. */
  async managePairings(iid: number, request: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    const refusal = ({ status }: ResponsePdu): Error =>
      malformed(`The device refused a pairing message with the status ${status}`);
    const body = writeRequest.encode({ value: request });
    const written = await this.#sendOne({ opcode: Opcode.Write, iid, body }, signal);
    if (written.status !== PduStatus.Success) throw refusal(written);

    // Other controllers do not read after a removal, so a device may have ended the session by now.
    const removes = decodeRecords(request).some(
      ({ type, value }) => type === PAIRING_METHOD && value[0] === REMOVE_PAIRING,
    );
    const reply = await this.#sendOne({ opcode: Opcode.Read, iid }, signal).catch(
      (error: unknown) => {
        if (removes && codeOf(error) === 'NOT_DELIVERED') return UNANSWERED;
        throw error;
      },
    );
    if (reply.status === PduStatus.Success && reply.body.length > 0)
      return valueResponse.decode(reply.body).value;
    if (removes) return REMOVED;
    throw refusal(reply);
  }

  /** Unsubscribes, or the device would spend its battery on events that nobody takes. */
  close(): void {
    const iids = [...this.#subscribed].slice(0, MAX_BATCH);
    this.#session.close(iids.map((iid) => ({ opcode: ThreadOpcode.Unsubscribe, iid })));
  }

  async #subscribe(
    targets: readonly WriteTarget[],
    signal: AbortSignal,
  ): Promise<[WriteItem, Outcome][]> {
    const outcomes: [WriteItem, Outcome][] = [];
    for (const ev of [false, true]) {
      const opcode = ev ? ThreadOpcode.Subscribe : ThreadOpcode.Unsubscribe;
      const chosen = targets.filter(({ item }) => item.ev === ev);
      const answers = await this.#send(chosen, ({ entry }) => ({ opcode, iid: entry.iid }), signal);
      for (const [{ item, entry }, response] of answers) {
        const status = statusOf(response, Status.NoEvents, Status.NoEvents);
        if (ev && status === Status.Success) this.#subscribed.add(entry.iid);
        else this.#subscribed.delete(entry.iid);
        outcomes.push([item, { status }]);
      }
    }
    return outcomes;
  }

  #writePlain(writes: readonly Write[], signal: AbortSignal): Promise<[Write, ResponsePdu][]> {
    return this.#send(
      writes,
      ({ entry, item, bytes }) => ({
        opcode: Opcode.Write,
        iid: entry.iid,
        body: writeBody(bytes, item),
      }),
      signal,
    );
  }

  /** A device holds one timed write at a time. */
  async #writeTimed(
    writes: readonly Write[],
    ttl: number,
    signal: AbortSignal,
  ): Promise<[Write, ResponsePdu][]> {
    const answers: [Write, ResponsePdu][] = [];
    for (const write of writes) {
      const { iid } = write.entry;
      // The time must outlast a round trip in which a message is lost.
      const { roundTrip, conversation } = this.#session;
      const body = writeBody(
        write.bytes,
        write.item,
        Math.max(ttl, 2 * (roundTrip + conversation.ackTimeout)),
      );
      let response = await this.#sendOne({ opcode: Opcode.TimedWrite, iid, body }, signal);
      if (response.status === PduStatus.Success) {
        response = await this.#sendOne({ opcode: Opcode.ExecuteWrite, iid }, signal);
      }
      answers.push([write, response]);
    }
    return answers;
  }

  async #sendOne(request: Request, signal: AbortSignal): Promise<ResponsePdu> {
    const [answer] = await this.#send([request], () => request, signal);
    return answer?.[1] ?? UNANSWERED;
  }

  /** Gives each item with the response to its request. */
  async #send<Item>(
    items: readonly Item[],
    requestFor: (item: Item) => Request,
    signal: AbortSignal,
  ): Promise<[Item, ResponsePdu][]> {
    const answers: [Item, ResponsePdu][] = [];
    for (let start = 0; start < items.length; start += MAX_BATCH) {
      const batch = items.slice(start, start + MAX_BATCH);
      const requests = batch.map(requestFor);
      for (const { opcode, iid, body } of requests) {
        this.#trace?.(`> ${nameIn(OPCODES, opcode)} ${AID}.${iid} <${body?.length ?? 0} bytes>`);
      }
      const responses = await this.#session.transact(requests, signal);
      this.#hasWritten ||= requests.some(
        ({ opcode }) => opcode === Opcode.Write || opcode === Opcode.ExecuteWrite,
      );
      for (const [index, item] of batch.entries()) {
        const response = responses[index] ?? UNANSWERED;
        this.#trace?.(`< ${nameIn(PduStatus, response.status)} <${response.body.length} bytes>`);
        answers.push([item, response]);
      }
    }
    return answers;
  }
}

type Write = WriteTarget & { readonly bytes: Uint8Array };

function bytesOf({ item: { value }, entry }: WriteTarget): Uint8Array | undefined {
  try {
    return value === undefined ? undefined : encodeValue(entry.format, value);
  } catch {
    return undefined;
  }
}
