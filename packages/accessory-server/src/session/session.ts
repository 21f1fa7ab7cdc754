import type { Accessory, Connection, Requester } from '@hapstack/accessory-model';
import {
  type AccessorySession,
  type Awaitable,
  type CharacteristicDescription,
  type CharacteristicId,
  type ControllerConnection,
  type DatabaseSnapshot,
  type Id,
  type PairingEndpoint,
  type PairingReply,
  type ReadResult,
  type SnapshotRequest,
  Status,
  StatusError,
  transportTraits,
  type WriteItem,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import { identify, snapshot } from '@hapstack/accessory-model/serving';
import type { PairingConnection, VerifiedSession } from '@hapstack/pairing';
import type { Database } from '../database/database.js';
import type { ConnectionInfo } from '../events.js';
import type { ServeOptions } from '../options.js';
import type { Publisher } from '../publisher.js';
import { mayHear } from './access.js';
import { EventQueue } from './event-queue.js';
import { readCharacteristics, readDatabase } from './reads.js';
import { Subscriptions } from './subscriptions.js';
import { writeCharacteristics } from './writes.js';

const EVENT_INTERVAL_MS = 1000;
/** These would give a handler the keys of the session itself. */
const HAP_KEY_INFO = /^(Control|Event|Broadcast|Pair)-/;

/** What the sessions of one server share. */
export interface SessionContext {
  readonly root: Accessory;
  readonly options: ServeOptions;
  readonly database: Database;
  readonly publisher: Publisher;
  readonly controllers: {
    readonly paired: boolean;
    handle(session: Session, endpoint: PairingEndpoint, request: Uint8Array): Promise<PairingReply>;
    closed(session: Session): void;
  };
}

/** The role's side of one connection. */
export class Session implements AccessorySession {
  readonly link: ControllerConnection;
  readonly handshake: PairingConnection;
  /** The result of pair-verify. It is kept even after the pairing is removed. */
  secured: VerifiedSession | undefined;
  /** Set by each request of a verified controller, and cleared by whoever looks. */
  wasHeard = false;
  readonly #role: SessionContext;
  readonly #connection: HandlerConnection;
  readonly #subscriptions: Subscriptions;
  /** Present while the connection is verified and its pairing stands. */
  #requester: Requester | undefined;
  #admitted: Omit<ConnectionInfo, 'subscriptions'> | undefined;
  #prepared: { readonly pid: Id; readonly until: number } | undefined;

  constructor(role: SessionContext, link: ControllerConnection, handshake: PairingConnection) {
    this.link = link;
    this.handshake = handshake;
    this.#role = role;
    this.#connection = new HandlerConnection(link, this);
    const { eventInterval = EVENT_INTERVAL_MS } = role.options;
    const queue = new EventQueue(
      {
        allows: (slot) => !!this.#requester && mayHear(slot, this.#requester) === Status.Success,
        send: (events) => link.notify(events),
      },
      transportTraits[link.transport].pacesEvents ? eventInterval : 0,
    );
    this.#subscriptions = new Subscriptions(this.#connection, queue);
  }

  get verified(): boolean {
    return this.#requester !== undefined;
  }

  /** Absent until the connection has been verified. */
  get info(): ConnectionInfo | undefined {
    return this.#admitted && { ...this.#admitted, subscriptions: this.#subscriptions.size };
  }

  /** Looks the pairing up again, after pair-verify and after every change to the pairings. */
  refreshRights(): void {
    const { controller } = this.handshake;
    this.#requester = undefined;
    if (!controller) return;
    this.wasHeard ||= !this.#admitted;
    const { transport, remoteAddress } = this.link;
    const who = { controllerId: controller.id, admin: controller.admin, transport };
    this.#requester = { ...who, connection: this.#connection };
    this.#admitted = { ...who, remoteAddress, since: this.#admitted?.since ?? new Date() };
  }

  pairing(endpoint: PairingEndpoint, request: Uint8Array): Promise<PairingReply> {
    return this.#role.controllers.handle(this, endpoint, request);
  }

  async identify(): Promise<number> {
    if (this.#role.controllers.paired) return Status.InsufficientPrivileges;
    const stranger = { admin: false, transport: this.link.transport, connection: this.#connection };
    return identify(this.#role.root, stranger);
  }

  readDatabase(): Awaitable<DatabaseSnapshot> {
    const { publisher, database } = this.#role;
    // An id that a controller has seen must survive a crash, so new ones are stored first.
    if (publisher.pending) return publisher.pending.then(() => this.readDatabase());
    return readDatabase(database, this.#demandRequester());
  }

  read(ids: readonly CharacteristicId[]): Awaitable<readonly ReadResult[]> {
    if (!this.#requester) return failAll(ids, Status.InsufficientAuthorization);
    this.wasHeard = true;
    return readCharacteristics(this.#role.database, ids, this.#requester);
  }

  describe(id: CharacteristicId): CharacteristicDescription | undefined {
    return this.#role.database.find(id)?.description;
  }

  isSubscribed(id: CharacteristicId): boolean {
    const slot = this.#role.database.find(id);
    return slot !== undefined && this.#subscriptions.has(slot);
  }

  prepare(pid: Id, ttl: number): void {
    this.#prepared = { pid, until: performance.now() + ttl };
  }

  write(items: readonly WriteItem[], pid?: Id): Awaitable<readonly WriteResult[]> {
    const requester = this.#requester;
    if (!requester) return failAll(items, Status.InsufficientAuthorization);
    this.wasHeard = true;
    const timed = pid !== undefined;
    if (timed && !this.#usePrepared(pid)) return failAll(items, Status.InvalidValue);
    const writer = { requester, subscriptions: this.#subscriptions, timed };
    return writeCharacteristics(this.#role.database, items, writer);
  }

  async snapshot(request: SnapshotRequest): Promise<Uint8Array> {
    const requester = this.#demandRequester();
    const accessory = this.#role.database.accessoryAt(request.aid ?? 1);
    if (!accessory) throw new StatusError(Status.NotFound);
    return snapshot(accessory, request, requester);
  }

  deriveKey(salt: Uint8Array | string, info: string): Uint8Array {
    if (this.verified && this.secured) return this.secured.deriveKey(salt, info);
    throw new StatusError(Status.InsufficientAuthorization);
  }

  close(): void {
    this.#requester = undefined;
    this.handshake.close();
    this.#role.controllers.closed(this);
    this.#subscriptions.close();
    this.#connection.abort();
  }

  /** A wrong `pid` uses up the preparation too. */
  #usePrepared(pid: Id): boolean {
    const prepared = this.#prepared;
    this.#prepared = undefined;
    return prepared?.pid === pid && performance.now() < prepared.until;
  }

  #demandRequester(): Requester {
    if (!this.#requester) throw new StatusError(Status.InsufficientAuthorization);
    this.wasHeard = true;
    return this.#requester;
  }
}

/** A connection as handlers see it. Its signal is costly, so it is made on first use. */
class HandlerConnection implements Connection {
  readonly remoteAddress: string;
  readonly localAddress: string | undefined;
  readonly #session: Session;
  #controller: AbortController | undefined;
  #closed = false;

  constructor({ remoteAddress, localAddress }: ControllerConnection, session: Session) {
    this.#session = session;
    this.remoteAddress = remoteAddress;
    this.localAddress = localAddress;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#closed) this.#controller.abort();
    return this.#controller.signal;
  }

  deriveKey(salt: Uint8Array | string, info: string): Uint8Array {
    if (typeof info === 'string' && !HAP_KEY_INFO.test(info))
      return this.#session.deriveKey(salt, info);
    throw new RangeError(`The info of a derived key must be text that HAP does not use: ${info}`);
  }

  abort(): void {
    this.#closed = true;
    this.#controller?.abort();
  }
}

function failAll(ids: readonly CharacteristicId[], status: Status): WriteResult[] {
  return ids.map(({ aid, iid }) => ({ aid, iid, status }));
}
