// A connection to a device: the role's calls as batches of PDUs.
import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { isIP } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import {
  type CharacteristicEvent,
  type CharacteristicId,
  type DeviceConnection,
  type DeviceListener,
  type PairingEndpoint,
  type ReadResult,
  type SessionKeys,
  Status,
  StatusError,
  type WriteItem,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import { type CryptoProvider, loadCrypto } from '@hapstack/crypto';
import {
  AID,
  type Entry,
  isButton,
  type Outcome,
  PduStatus,
  readOutcome,
  type SignatureStore,
} from '@hapstack/pdu';
import { codeOf, messageOf } from '@hapstack/util';
import { Code } from '../coap/message.js';
import { malformed, ThreadError } from '../error.js';
import { type EventPdu, Path } from '../payloads.js';
import { Crossings } from './crossings.js';
import { DatabaseCache } from './database-cache.js';
import { Procedures } from './procedures.js';
import { Session } from './session.js';

export interface ThreadEndpoint {
  /** An IP address or a host name. */
  readonly address: string;
  readonly port: number;
}

export interface ThreadConnectOptions {
  readonly crypto?: CryptoProvider | undefined;
  /** The `c#` that the device advertises now. While it is the stored one, no database is fetched. */
  readonly configNumber?: (() => number | undefined) | undefined;
  readonly signatures?: SignatureStore | undefined;
  /** In milliseconds, as `onSleepInterval` last gave it. Time-outs grow with it. */
  readonly sleepInterval?: number | undefined;
  readonly onSleepInterval?: ((ms: number) => void) | undefined;
  /** Gets a line for each PDU, with the length of its body and none of its bytes. */
  readonly trace?: ((line: string) => void) | undefined;
}

export interface ThreadConnection extends DeviceConnection, ThreadEndpoint {
  readonly transport: 'thread';
  /** Resolves once anything answers at this address. For use before pair-verify. */
  probe(signal: AbortSignal): Promise<void>;
}

const SLEEP_INTERVAL = '23A';
const MAX_SLEEP_MS = 60_000;
/** A value that keeps changing while it is read is taken from its latest event. */
const MAX_READS = 3;

/** Sends nothing yet: only an answer shows that a device is there. */
export async function connectThread(
  endpoint: ThreadEndpoint,
  listener: DeviceListener,
  options: ThreadConnectOptions = {},
): Promise<ThreadConnection> {
  const crypto = options.crypto ?? (await loadCrypto());
  return new Connection(endpoint, await openSocket(endpoint), crypto, listener, options);
}

async function openSocket({ address: host, port }: ThreadEndpoint): Promise<Socket> {
  let socket: Socket | undefined;
  try {
    const { address, family } = isIP(host)
      ? { address: host, family: isIP(host) }
      : await lookup(host);
    socket = createSocket(family === 6 ? 'udp6' : 'udp4');
    socket.connect(port, address);
    await once(socket, 'connect');
    return socket;
  } catch (cause) {
    socket?.close();
    const message = `there is no way to ${host}: ${codeOf(cause) ?? messageOf(cause)}`;
    throw new ThreadError('NOT_DELIVERED', message, { cause });
  }
}

class Connection implements ThreadConnection {
  readonly transport = 'thread';
  readonly address: string;
  readonly port: number;
  readonly #listener: DeviceListener;
  readonly #options: ThreadConnectOptions;
  readonly #session: Session;
  readonly #procedures: Procedures;
  readonly #databases: DatabaseCache;
  readonly #crossings: Crossings;

  constructor(
    endpoint: ThreadEndpoint,
    socket: Socket,
    crypto: CryptoProvider,
    listener: DeviceListener,
    options: ThreadConnectOptions,
  ) {
    this.address = endpoint.address;
    this.port = endpoint.port;
    this.#listener = listener;
    this.#options = options;
    this.#crossings = new Crossings(() => listener.missed?.());
    this.#session = new Session(socket, crypto, {
      events: (events, afterGap) => this.#takeEvents(events, afterGap),
      closed: (cause) => {
        this.#crossings.close();
        listener.closed(cause);
      },
    });
    this.#session.conversation.sleepInterval = options.sleepInterval ?? 0;
    this.#procedures = new Procedures(this.#session, this.#crossings, options.trace);
    this.#databases = new DatabaseCache(this.#procedures, options);
  }

  async pairing(endpoint: PairingEndpoint, request: Uint8Array, signal: AbortSignal) {
    if (endpoint === 'pairings') {
      const { pairingsIid } = await this.#databases.load(signal);
      if (pairingsIid === undefined)
        throw malformed('The device has no characteristic for pairings');
      return this.#procedures.managePairings(pairingsIid, request, signal);
    }
    this.#options.trace?.(`> ${endpoint} <${request.length} bytes>`);
    const path = endpoint === 'pair-setup' ? Path.PairSetup : Path.PairVerify;
    const { code, payload } = await this.#session.post(path, request, signal);
    this.#options.trace?.(`< ${code} <${payload?.length ?? 0} bytes>`);
    if (code.startsWith('2.') && payload) return payload;
    throw malformed(`The device answered ${endpoint} with the code ${code}`);
  }

  encrypt(keys: SessionKeys): void {
    this.#session.encrypt(keys);
  }

  async probe(signal: AbortSignal): Promise<void> {
    await this.#session.post(Path.Encrypted, new Uint8Array(0), signal);
  }

  async identify(signal: AbortSignal): Promise<void> {
    const { code } = await this.#session.post(Path.Identify, new Uint8Array(0), signal);
    if (code === Code.NotFound) throw new StatusError(Status.InsufficientPrivileges);
    if (!code.startsWith('2.')) throw new StatusError(Status.CommunicationFailure);
  }

  async readDatabase(signal: AbortSignal): Promise<unknown> {
    const { database } = await this.#databases.fetch(signal);
    const outcomes = await this.#read(
      database.entries.filter(({ pollable }) => pollable),
      signal,
    );
    return database.describe((iid) => outcomes.get(Number(iid))?.value);
  }

  async read(ids: readonly CharacteristicId[], signal: AbortSignal): Promise<ReadResult[]> {
    const { database } = await this.#databases.load(signal);
    const entries = ids.flatMap((id) => database.entry(id) ?? []);
    // A read of a button would give an old press.
    const outcomes = await this.#read(
      entries.filter(({ type }) => !isButton(type)),
      signal,
    );
    return ids.map(({ aid, iid }) => {
      const entry = database.entry({ aid, iid });
      if (!entry) return { aid, iid, status: Status.NotFound };
      return { aid, iid, ...(outcomes.get(entry.iid) ?? { status: Status.Success, value: null }) };
    });
  }

  async write(
    items: readonly WriteItem[],
    signal: AbortSignal,
    ttl?: number,
  ): Promise<WriteResult[]> {
    const { database } = await this.#databases.load(signal).catch((cause: unknown) => {
      // Nothing of the write has left yet.
      if (codeOf(cause) !== 'SESSION_LOST') throw cause;
      throw new ThreadError('NOT_DELIVERED', messageOf(cause), { cause });
    });
    const targets = items.flatMap((item) => {
      const entry = database.entry(item);
      return entry ? { item, entry } : [];
    });
    const outcomes = await this.#procedures.write(targets, signal, ttl);
    return items.map((item) => ({
      aid: item.aid,
      iid: item.iid,
      ...(outcomes.get(item) ?? {
        status: database.entry(item) ? Status.InvalidValue : Status.NotFound,
      }),
    }));
  }

  async snapshot(): Promise<Uint8Array> {
    throw new ThreadError('UNSUPPORTED', 'A Thread device has no camera to take a snapshot');
  }

  close(): void {
    this.#procedures.close();
  }

  /** By iid. A value that an event contradicted during the read is read again. */
  async #read(entries: readonly Entry[], signal: AbortSignal): Promise<Map<number, Outcome>> {
    const outcomes = new Map<number, Outcome>();
    const heard = this.#crossings.reading();
    const isCrossed = ({ iid }: Entry): boolean =>
      heard.has(iid) && !isDeepStrictEqual(heard.get(iid), outcomes.get(iid)?.value);
    let due = entries;
    for (let round = 0; due.length > 0 && round < MAX_READS; round++) {
      for (const { iid } of due) heard.delete(iid);
      for (const [iid, outcome] of await this.#procedures.read(due, signal))
        outcomes.set(iid, outcome);
      due = entries.filter(isCrossed);
    }
    for (const { iid } of due) outcomes.set(iid, { status: Status.Success, value: heard.get(iid) });
    const sleep = entries.find(({ type }) => type === SLEEP_INTERVAL);
    if (sleep) this.#noteSleepInterval(outcomes.get(sleep.iid)?.value);
    return outcomes;
  }

  #noteSleepInterval(value: unknown): void {
    if (typeof value !== 'number') return;
    const ms = Math.min(Math.max(value, 0), MAX_SLEEP_MS);
    if (ms === this.#session.conversation.sleepInterval) return;
    this.#session.conversation.sleepInterval = ms;
    this.#options.onSleepInterval?.(ms);
  }

  #takeEvents(pdus: readonly EventPdu[], afterGap: boolean): void {
    const events: CharacteristicEvent[] = [];
    let missed = afterGap;
    for (const { iid, body } of pdus) {
      this.#options.trace?.(`< Event ${AID}.${iid} <${body.length} bytes>`);
      const entry = this.#databases.latest?.database.entry({ aid: AID, iid });
      if (!entry) continue;
      const { value } = readOutcome(entry, { tid: 0, status: PduStatus.Success, body });
      // An event without a value says only that there is a new one.
      if (value === undefined) missed = true;
      else events.push({ aid: AID, iid, value });
      if (value !== undefined) this.#crossings.heard(iid, value);
    }
    if (events.length > 0) this.#listener.events(events);
    if (missed) this.#listener.missed?.();
  }
}
