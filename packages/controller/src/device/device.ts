import {
  type Connection,
  type Id,
  Identify,
  type ServiceType,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import type {
  CharacteristicId,
  Logger,
  SnapshotRequest,
  TransportName,
} from '@hapstack/accessory-model/link';
import { addPairing, type Exchange, listPairings, removePairing } from '@hapstack/pairing';
import { codeOf } from '@hapstack/util';
import type { DeviceState, Session } from '../connection/session.js';
import { DatabaseCache } from '../database/cache.js';
import type { Database } from '../database/database.js';
import type {
  Access,
  ItemResult,
  RemoteService,
  WriteOptions,
  WriteRequest,
} from '../database/remote-parts.js';
import { type CallOptions, Calls } from '../deadline.js';
import { checkIds, Requests } from '../requests/requests.js';
import type { Change, WatchOptions } from '../watch/watch.js';
import { Watches } from '../watch/watches.js';
import { findService, findServices, type ServiceFilter } from './find-services.js';

/** A controller that a device knows. */
export interface DevicePairing {
  readonly id: string;
  readonly publicKey: Uint8Array;
  readonly admin: boolean;
}

/** A minute for Bluetooth, and one for the mesh. */
const joinTimeoutMs = 120_000;

/** For the controller, which alone closes its devices. */
export const shutDown: unique symbol = Symbol('shutDown');

/** A paired device. It connects when a call needs it, and again whenever that is lost. */
export class Device {
  readonly #session: Session;
  readonly #databases: DatabaseCache;
  readonly #requests: Requests;
  readonly #calls = new Calls();
  readonly #logger: Logger | undefined;
  readonly #forget: () => Promise<void>;
  #watches: Watches | undefined;

  /** @internal */
  constructor(session: Session, logger: Logger | undefined, forget: () => Promise<void>) {
    const access: Access = {
      read: (targets, options) => this.read(targets, options),
      write: (requests, options) => this.write(requests, options),
      lastValue: (one) => databases.values.get(databases.latest?.characteristic(one) ?? one),
    };
    const databases: DatabaseCache = new DatabaseCache(session, access, logger);
    this.#session = session;
    this.#databases = databases;
    this.#requests = new Requests(session, databases, logger);
    this.#logger = logger;
    this.#forget = forget;
  }

  get alias(): string {
    return this.#session.peer.record.alias;
  }

  /** The device id, in upper case. */
  get id(): string {
    return this.#session.peer.id;
  }

  /** That of the latest connection, or else the best that is known. */
  get transport(): TransportName {
    return this.#session.transport.name;
  }

  get state(): DeviceState {
    return this.#session.state;
  }

  /** `unreachable` is told again when its cause changes. Gives a function that removes the listener. */
  onState(listener: (state: DeviceState, cause?: Error) => void): () => void {
    return this.#session.stateChanged.add(listener);
  }

  /** Called when the database proves to have changed, in its structure or its names. */
  onDatabase(listener: (database: Database) => void): () => void {
    return this.#databases.changed.add(listener);
  }

  /** Connects now, which any other call does by itself. It resolves once the device is verified. */
  connect(options: CallOptions = {}): Promise<void> {
    return this.#call(options, (signal) => this.#session.once(signal, async () => {}));
  }

  /** The present connection, opened if need be, for a stream that must end when it does. */
  connection(options: CallOptions = {}): Promise<Connection> {
    const session = this.#session;
    return this.#call(options, (signal) =>
      session.once(signal, async (link) => ({
        remoteAddress: '',
        ...link.connection.socket,
        signal: session.signalOf(link),
        deriveKey: (salt, info) => session.peer.deriveKey(link.connection, salt, info),
      })),
    );
  }

  /** The current database. `refresh` fetches it even so, for the values that it lists. */
  database(options: CallOptions & { readonly refresh?: boolean } = {}): Promise<Database> {
    return this.#database(options, () => !options.refresh);
  }

  /** The last database seen, without touching the network. */
  cachedDatabase(): Promise<Database | undefined> {
    return this.#databases.cached();
  }

  /** The first service of this type. Give `name` or `aid` where the device has several. */
  async service<Type extends ServiceType>(
    type: Type,
    options: ServiceFilter & CallOptions = {},
  ): Promise<RemoteService<Type>> {
    const hasIt = (known: Database): boolean => findServices(known, type, options).length > 0;
    const database = await this.#database(options, hasIt);
    return findService(database, type, options, this.#session.peer.label);
  }

  async services<Type extends ServiceType>(
    type: Type,
    options: ServiceFilter & CallOptions = {},
  ): Promise<RemoteService<Type>[]> {
    return findServices(await this.#database(options), type, options);
  }

  /** One result for each target, in order. A target is `{ aid, iid }` or a characteristic. */
  read(targets: readonly CharacteristicId[], options: CallOptions = {}): Promise<ItemResult[]> {
    return this.#call(options, (signal) => this.#requests.read(targets, signal));
  }

  /** One result for each request, in order. It is sent as one request, and never twice. */
  write(requests: readonly WriteRequest[], options: WriteOptions = {}): Promise<ItemResult[]> {
    const { timed = false } = options;
    return this.#call(options, (signal) => this.#requests.write(requests, timed, signal));
  }

  /** Every change from now on, through outages, until the signal aborts or the loop is left. */
  watch(options: WatchOptions = {}): AsyncIterableIterator<Change, undefined> {
    this.#calls.checkOpen();
    checkIds(options.characteristics ?? []);
    this.#watches ??= new Watches({
      session: this.#session,
      databases: this.#databases,
      requests: this.#requests,
      logger: this.#logger,
    });
    return this.#watches.add(options);
  }

  /** Makes the device, or one accessory behind a bridge, blink or beep. */
  async identify(options: CallOptions & { readonly aid?: Id | undefined } = {}): Promise<void> {
    const { accessories, characteristics } = await this.#database(options);
    const aid = options.aid ?? (accessories.some((one) => one.aid === 1) ? 1 : accessories[0]?.aid);
    const target = characteristics.find(
      (one) => `${one.aid}` === `${aid}` && one.uuid === Identify.uuid,
    );
    if (!target) throw new StatusError(Status.NotFound, `There is no accessory ${aid} to identify`);
    await target.write(true, options);
  }

  /** A JPEG from a camera, 1280 by 720 unless another size is asked for. */
  snapshot(options: CallOptions & Partial<SnapshotRequest> = {}): Promise<Uint8Array> {
    const { aid, width = 1280, height = 720, reason } = options;
    return this.#call(options, (signal) =>
      this.#session.repeatable(signal, ({ connection }) =>
        connection.snapshot({ aid, width, height, reason }, signal),
      ),
    );
  }

  /**
   * Moves a Bluetooth device into a Thread mesh, and resolves once it answers there. `dataset` is
   * the border router's active operational dataset, as TLVs or their hex. It holds the network key.
   */
  joinThread(dataset: Uint8Array | string, options: CallOptions = {}): Promise<void> {
    const { signal, timeout = joinTimeoutMs } = options;
    return this.#call({ signal, timeout }, async (own) => {
      const { joinThread } = await import('./join-thread.js');
      await joinThread(this.#session, this.#databases, dataset, own);
    });
  }

  /** For admins. `self` marks this controller. */
  async pairings(
    options: CallOptions = {},
  ): Promise<(DevicePairing & { readonly self: boolean })[]> {
    const { controllerId } = this.#session.peer.record;
    const pairings = await this.#administer(options, listPairings);
    return pairings.map((pairing) => ({ ...pairing, self: pairing.id === controllerId }));
  }

  /** Lets another controller in, or changes whether a known one is an admin. */
  addPairing(pairing: DevicePairing, options: CallOptions = {}): Promise<void> {
    return this.#administer(options, (exchange) => addPairing(exchange, pairing));
  }

  /** With this controller's own id, it is `unpair`. */
  removePairing(id: string, options: CallOptions = {}): Promise<void> {
    if (id === this.#session.peer.record.controllerId) return this.unpair(options);
    return this.#administer(options, (exchange) => removePairing(exchange, id));
  }

  /** Removes this controller from the device, and only then erases the keys. */
  async unpair(options: CallOptions = {}): Promise<void> {
    const { controllerId } = this.#session.peer.record;
    const remove = (): Promise<void> =>
      this.#administer(options, (exchange) => removePairing(exchange, controllerId));
    try {
      // Some devices hang up before they answer, and a second try shows whether it worked.
      await remove().catch((error: unknown) => {
        if (codeOf(error) === 'UNREACHABLE' && this.state !== 'unreachable') return remove();
        throw error;
      });
    } catch (error) {
      if (codeOf(error) !== 'NOT_PAIRED') throw error;
    }
    await this.#forget();
  }

  /** @internal */
  async [shutDown](reason: string): Promise<void> {
    await Promise.all([this.#calls.close(reason), this.#watches?.close()]);
    await this.#session.close();
    await this.#session.peer.saved();
  }

  #database(options: CallOptions, serves?: (known: Database) => boolean): Promise<Database> {
    return this.#call(options, (signal) =>
      this.#session.repeatable(signal, (link) => this.#databases.current(link, signal, serves)),
    );
  }

  /** Adding and removing a pairing can be repeated: twice does what once does. */
  #administer<T>(options: CallOptions, flow: (exchange: Exchange) => Promise<T>): Promise<T> {
    return this.#call(options, (signal) =>
      this.#session.repeatable(signal, ({ connection }) =>
        flow((request) => connection.pairing('pairings', request, signal)),
      ),
    );
  }

  #call<T>(options: CallOptions, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { peer, timing } = this.#session;
    const { signal, timeout = timing.timeout } = options;
    return this.#calls.run({ signal, timeout }, peer.label, work);
  }
}
