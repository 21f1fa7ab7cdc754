import { EventEmitter } from 'node:events';
import type { Accessory, Characteristic } from '@hapstack/accessory-model';
import { type CharacteristicId, type Id, transportTraits } from '@hapstack/accessory-model/link';
import type { AdvertisementStatus, IpServer } from '@hapstack/ip-transport/accessory';
import { encodeSetupPayload, parseAccessorySetupCode } from '@hapstack/pairing';
import type { Lock } from '@hapstack/storage';
import { asError } from '@hapstack/util';
import { ServerError } from './error.js';
import type { ConnectionInfo, PairedController, ServerEvents } from './events.js';
import type { Role } from './role.js';

export interface SlowHandler {
  readonly characteristic: Characteristic;
  /** When it last missed its deadline. */
  readonly at: Date;
}

/** A running transport that has a port. */
export type Listener = Pick<IpServer, 'port' | 'address' | 'advertisement'>;

/** A running server, as `serve` gives it. */
export class AccessoryServer extends EventEmitter<ServerEvents> {
  readonly #role: Role;
  readonly #listener: Listener | undefined;
  readonly #lock: Lock;
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(role: Role, listener: Listener | undefined, lock: Lock) {
    super();
    this.#role = role;
    this.#listener = listener;
    this.#lock = lock;
    role.listener = (name, ...details) => {
      try {
        (this as EventEmitter).emit(name, ...details);
      } catch (error) {
        role.options.logger?.error(`A listener for "${name}" failed: ${asError(error).message}`);
      }
    };
  }

  get accessory(): Accessory {
    return this.#role.root;
  }

  get deviceId(): string {
    return this.#role.keeper.state.deviceId;
  }

  /** As `031-45-154`. */
  get setupCode(): string {
    return this.#role.keeper.state.setupCode;
  }

  /** The `X-HM://` text for a QR code. */
  get setupUri(): string {
    const { category, keeper, options } = this.#role;
    // A setup payload has no flag for Thread, whose devices are found as those on IP are.
    const transports = (options.transports ?? ['ip']).map((name) =>
      transportTraits[name].onNetwork ? 'ip' : 'ble',
    );
    const { setupCode, setupId } = keeper.state;
    return encodeSetupPayload({ setupCode, setupId, category, transports });
  }

  /** The TCP port, else Thread's UDP port, else 0. */
  get port(): number {
    return this.#listener?.port ?? 0;
  }

  /** The address listened on: `::` or `0.0.0.0` for all, and empty with Bluetooth alone. */
  get address(): string {
    return this.#listener?.address ?? '';
  }

  /** The state of mDNS: the name, the interfaces, and when the last query came. */
  get advertisement(): AdvertisementStatus {
    return this.#listener?.advertisement() ?? { state: 'off', interfaces: [] };
  }

  /** `c#`. */
  get configNumber(): number {
    return this.#role.publisher.configNumber;
  }

  get paired(): boolean {
    return this.#role.controllers.paired;
  }

  get controllers(): readonly PairedController[] {
    return this.#role.controllers.list;
  }

  get connections(): readonly ConnectionInfo[] {
    return this.#role.controllers.connections;
  }

  /** The present time while one is connected, and `undefined` if none has been since the start. */
  get lastControllerSeen(): Date | undefined {
    return this.#role.controllers.lastSeen;
  }

  get slowHandlers(): readonly SlowHandler[] {
    return [...this.#role.database.slots()].flatMap(({ characteristic, timedOutAt: at }) =>
      at ? { characteristic, at } : [],
    );
  }

  /** Why something is waiting to be stored, for as long as it is. */
  get storageFailure(): Error | undefined {
    return this.#role.keeper.failure ?? this.#role.values.saver.failure;
  }

  /** `undefined` for what is not served. A part that was just added has its ids after `settled`. */
  aidOf(accessory: Accessory): Id | undefined {
    return this.#role.database.aidOf(accessory);
  }

  idOf(characteristic: Pick<Characteristic, 'service' | 'type'>): CharacteristicId | undefined {
    const slot = this.#role.database.slotOf(characteristic as Characteristic);
    return slot && { aid: slot.aid, iid: slot.iid };
  }

  characteristicAt(id: CharacteristicId): Characteristic | undefined {
    return this.#role.database.find(id)?.characteristic;
  }

  /** Resolves once the changes made so far to accessories and services are stored and announced. */
  settled(): Promise<void> {
    return this.#role.publisher.settled();
  }

  /** Takes effect once it is stored. Pairings stay. */
  async changeSetupCode(setupCode: string): Promise<void> {
    this.#checkOpen();
    await this.#role.controllers.changeSetupCode(parseAccessorySetupCode(setupCode));
  }

  /** Removes every pairing, and the count of wrong codes. The identity and the ids stay. */
  async resetPairings(): Promise<void> {
    this.#checkOpen();
    await this.#role.controllers.reset();
  }

  /** Removes one controller, as an admin would. Removing the last admin removes every pairing. */
  async removePairing(controllerId: string): Promise<void> {
    this.#checkOpen();
    await this.#role.controllers.remove(controllerId);
  }

  /** Forgets what a removed accessory with this `id` had stored. Its ids stay reserved. */
  forgetValues(id: string): void {
    this.#checkOpen();
    this.#role.values.forget(id);
  }

  /**
   * Says goodbye, ends every connection and task, and stores what is waiting. If that
   * could not be stored, `storageFailure` says why.
   */
  close(): Promise<void> {
    this.#closing ??= this.#role.close().finally(() => this.#lock.release());
    return this.#closing;
  }

  #checkOpen(): void {
    if (this.#closing) throw new ServerError('SERVER_CLOSED', 'The server has been closed');
  }
}
