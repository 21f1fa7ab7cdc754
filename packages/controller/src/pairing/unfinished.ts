// A device is paired from the moment that it takes M5, and its own key comes only in M6. So our keys
// are stored before M5. If the program dies in between, they can still remove the pairing.
import { type Logger, transportNames } from '@hapstack/accessory-model/link';
import { loadCrypto } from '@hapstack/crypto';
import { ControllerPairing } from '@hapstack/pairing';
import type { DocumentFormat, Lock, Store } from '@hapstack/storage';
import { codeOf, messageOf, quote } from '@hapstack/util';
import type { Destination } from '../connection/transport.js';
import { type CallOptions, withDeadline } from '../deadline.js';
import { isFields } from '../shape.js';
import type { KeyRing } from '../store/key-ring.js';
import { fromHex } from '../store/pairing-record.js';
import type { Transports } from '../transports/transports.js';

export interface UnfinishedPairing {
  readonly controllerId: string;
  readonly controllerSeed: string;
  readonly hostHeader?: string | undefined;
  readonly destination: Pick<Destination, 'transport' | 'id' | 'name' | 'addresses' | 'port'>;
  /** On the clock of `Date.now()`. */
  readonly startedAt: number;
  readonly triedAt?: number;
}

export interface StoredPairing {
  /** Lets other processes at it. Without `keep` it is erased first. */
  release(keep: boolean): Promise<void>;
}

interface Parts {
  readonly store: Store;
  readonly keyRing: KeyRing;
  readonly transports: Transports;
  readonly logger: Logger | undefined;
}

/** A program that ends waits for this, so it is short. */
const backgroundTimeoutMs = 10_000;

const format: DocumentFormat<UnfinishedPairing> = {
  name: 'hapstack-controller-unfinished-pairing',
  version: 1,
  parse(data) {
    const { controllerId, controllerSeed, destination, startedAt } = isFields(data)
      ? data
      : ({} as UnfinishedPairing);
    const hasKeys = typeof controllerId === 'string' && typeof controllerSeed === 'string';
    const hasPlace =
      isFields(destination) && transportNames.some((name) => name === destination.transport);
    if (hasKeys && hasPlace && typeof startedAt === 'number') return data as UnfinishedPairing;
    throw new Error('it is not an unfinished pairing');
  },
};

export class UnfinishedPairings {
  readonly #parts: Parts;
  readonly #store: Store;
  #undoingAll: Promise<void> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#store = parts.store.within('unfinished');
  }

  /** The lock tells other processes that this one is still at work on it. */
  async store(pairing: UnfinishedPairing): Promise<StoredPairing> {
    const name = pairing.controllerId;
    const lock = await this.#store.lock(name);
    await this.#store.write(name, format, pairing).catch(async (error: unknown) => {
      await lock.release();
      throw error;
    });
    return {
      release: async (keep) => {
        // One that stays by mistake is found to be finished at the next start.
        if (!keep) await this.#store.remove(name).catch(() => {});
        await lock.release();
      },
    };
  }

  /** Runs once. The pause between tries doubles, so a device that is gone for good costs little. */
  undoAll(): Promise<void> {
    this.#undoingAll ??= this.#forEach(async (pairing) => {
      const { controllerId, destination, startedAt, triedAt = startedAt } = pairing;
      if (Date.now() - triedAt < triedAt - startedAt) return false;
      return this.#undo(pairing, destination, { timeout: backgroundTimeoutMs }).catch(
        async (error: unknown) => {
          await this.#store.write(controllerId, format, { ...pairing, triedAt: Date.now() });
          const advice = 'It is tried again later, and when you pair with that device';
          this.#parts.logger?.warn(
            `An interrupted pairing with ${labelOf(pairing)} could not be undone: ${messageOf(error)}. ${advice}`,
          );
          return false;
        },
      );
    });
    return this.#undoingAll;
  }

  /** Before a new pairing, undoes any that may be with the same device, wherever that is now. */
  async undoAt(destination: Destination, timeout: number, signal: AbortSignal): Promise<void> {
    await this.#undoingAll;
    await this.#forEach(async (pairing) => {
      const [known, found] = [pairing.destination.id, destination.id];
      if (known !== undefined && found !== undefined && known !== found) return false;
      return this.#undo(pairing, destination, { timeout, signal });
    });
  }

  /** Gives whether the keys are of no more use. */
  async #undo(pairing: UnfinishedPairing, at: Destination, options: CallOptions): Promise<boolean> {
    const { controllerId, controllerSeed, hostHeader, destination } = pairing;
    const keys = new ControllerPairing({
      crypto: await loadCrypto(),
      id: controllerId,
      seed: fromHex(controllerSeed),
    });
    const transport = await this.#parts.transports.get(at.transport);
    const target = { ...at, id: at.id ?? destination.id };
    try {
      await withDeadline(options, 'The device', (signal) =>
        transport.undoSetup(target, { pairing: keys, controllerId, hostHeader }, signal),
      );
    } catch (error) {
      if (codeOf(error) !== 'NOT_PAIRED') throw error;
      // Any other device would say the same.
      return isSameDevice(destination, at);
    }
    this.#parts.logger?.warn(
      `An earlier pairing with ${labelOf(pairing)} was interrupted. It is undone, so that device can be paired again`,
    );
    return true;
  }

  /** Erases those that were finished after all, and those for which `settle` says so. */
  async #forEach(settle: (pairing: UnfinishedPairing) => Promise<boolean>): Promise<void> {
    const { keyRing, logger } = this.#parts;
    for (const name of await this.#store.list().catch(() => [])) {
      let lock: Lock | undefined;
      try {
        lock = await this.#store.lock(name);
        const pairing = await this.#store.read(name, format);
        const finished = (await keyRing.all()).some(({ controllerId }) => controllerId === name);
        if (pairing && (finished || (await settle(pairing)))) await this.#store.remove(name);
      } catch (error) {
        logger?.debug(`Leaving an unfinished pairing for later: ${messageOf(error)}`);
      } finally {
        await lock?.release();
      }
    }
  }
}

function isSameDevice(before: Destination, now: Destination): boolean {
  if (before.id !== undefined && now.id !== undefined) return before.id === now.id;
  return (
    before.port === now.port && !!before.addresses?.some((one) => now.addresses?.includes(one))
  );
}

function labelOf({ destination: { name, id, addresses } }: UnfinishedPairing): string {
  return quote(name ?? id ?? addresses?.[0] ?? '');
}
