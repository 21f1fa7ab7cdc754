import type { DeviceConnection, Logger, TransportName } from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import {
  ControllerPairing,
  type ControllerSession,
  PairingError,
  PairingType,
  type ResumeTicket,
} from '@hapstack/pairing';
import type { Store } from '@hapstack/storage';
import { asError, quote, SerialQueue } from '@hapstack/util';
import { ControllerError } from '../error.js';
import type { KeyRing } from '../store/key-ring.js';
import {
  fromHex,
  type Hints,
  idOf,
  keyOf,
  type PairingRecord,
  type Route,
  routeHints,
  routeOver,
} from '../store/pairing-record.js';

export interface PeerOptions {
  readonly logger?: Logger | undefined;
  readonly crypto: CryptoProvider;
  readonly keyRing: KeyRing;
  readonly store: Store;
}

/** Holds what can be fetched again from one device, and is erased with its pairing. */
export function cacheOf(store: Store, record: PairingRecord): Store {
  return store.within(`cache/${idOf(record).replaceAll(':', '').toLowerCase()}`);
}

/** A paired device: its stored record, and pair-verify with its keys. */
export class Peer {
  record: PairingRecord;
  readonly cache: Store;
  readonly crypto: CryptoProvider;
  readonly #options: PeerOptions;
  readonly #sessions = new WeakMap<object, ControllerSession>();
  #pairing: ControllerPairing | undefined;
  readonly #saves = new SerialQueue();

  constructor(record: PairingRecord, options: PeerOptions) {
    this.record = record;
    this.cache = cacheOf(options.store, record);
    this.crypto = options.crypto;
    this.#options = options;
  }

  get id(): string {
    return idOf(this.record);
  }

  /** For messages. */
  get label(): string {
    return quote(this.record.alias);
  }

  /** Runs pair-verify, or pair-resume with a ticket, and turns on the connection's encryption. */
  async verify(
    connection: Pick<DeviceConnection, 'pairing' | 'encrypt'>,
    signal: AbortSignal,
    ticket?: ResumeTicket,
  ): Promise<ControllerSession> {
    const { controllerId, controllerSeed, deviceId, devicePublicKey } = this.record;
    this.#pairing ??= new ControllerPairing({
      crypto: this.crypto,
      id: controllerId,
      seed: fromHex(controllerSeed),
    });
    // M3 goes only to a device whose signature holds.
    let proved = false;
    try {
      const session = await this.#pairing.verify(
        (request) => {
          proved = stateOf(request) === 3;
          return connection.pairing('pair-verify', request, signal);
        },
        { id: deviceId, publicKey: fromHex(devicePublicKey) },
        ticket,
      );
      connection.encrypt({ ...session.keys, deriveKey: session.deriveKey });
      this.#sessions.set(connection, session);
      return session;
    } catch (error) {
      throw this.#explain(error, proved);
    }
  }

  /** A key from the secret of this connection's pair-verify. */
  deriveKey(connection: DeviceConnection, salt: Uint8Array | string, info: string): Uint8Array {
    const session = this.#sessions.get(connection);
    if (session) return session.deriveKey(salt, info);
    throw new ControllerError(
      'INVALID_ARGUMENT',
      `No key can be derived over ${connection.transport}`,
    );
  }

  route(transport: TransportName): Route {
    return routeOver(this.record, transport);
  }

  noteRoute(transport: TransportName, change: Partial<Route>): void {
    this.note(routeHints(this.record, transport, change));
  }

  /** Takes up an address that was stored meanwhile, by any process. */
  async reloadRoutes(): Promise<void> {
    await this.saved();
    const records = await this.#options.keyRing.all().catch(() => []);
    const stored = records.find((other) => keyOf(other) === keyOf(this.record));
    if (!stored) return;
    const { addresses, port, preferred } = stored;
    this.record = { ...this.record, addresses, port, preferred };
  }

  note(hints: Partial<Hints>): void {
    this.record = { ...this.record, ...hints };
    this.saveLater(() => this.#options.keyRing.note(this.record, hints));
  }

  /** For what can be fetched again. No call waits for the save, or fails if it does. */
  saveLater(save: () => Promise<void>): void {
    this.#saves.run(save).catch((error: unknown) => {
      const reason = asError(error).message;
      this.#options.logger?.warn(`Could not store what was learnt about ${this.label}: ${reason}`);
    });
  }

  saved(): Promise<void> {
    return this.#saves.settled();
  }

  /** Keys are erased on `NOT_PAIRED`, so a stranger must not be able to cause it. */
  #explain(cause: unknown, proved: boolean): unknown {
    if (!(cause instanceof PairingError)) return cause;
    if (cause.code === 'NOT_PAIRED' && proved) {
      const message =
        `${this.label} no longer knows this controller: the pairing was removed, or the device ` +
        'was reset. Forget it and pair again';
      return new ControllerError('NOT_PAIRED', message, { cause });
    }
    if (!['NOT_PAIRED', 'WRONG_ACCESSORY', 'NOT_AUTHENTIC'].includes(cause.code)) return cause;
    const message = `The device that answered could not prove that it is ${this.label}`;
    return new ControllerError('WRONG_DEVICE', message, { cause });
  }
}

/** The number of one of our own pairing messages, such as 3 for M3. Each starts with its State. */
export function stateOf(request: Uint8Array): number | undefined {
  return request[0] === PairingType.State ? request[2] : undefined;
}
