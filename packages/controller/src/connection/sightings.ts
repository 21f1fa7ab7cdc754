import type { Logger, Sighting } from '@hapstack/accessory-model/link';
import { abortable, messageOf, onAbort } from '@hapstack/util';

export interface DeviceSighting extends Sighting {
  readonly model?: string;
  readonly featureFlags?: number;
  /** Host addresses, or one Bluetooth address. */
  readonly addresses?: readonly string[];
  readonly port?: number;
  /** Where other registrations put the same id. Any of them may be the stale one. */
  readonly alternates?: readonly { readonly addresses: readonly string[]; readonly port: number }[];
}

export interface Heard {
  readonly sighting: DeviceSighting;
  /** On the clock of `performance.now()`. */
  readonly at: number;
}

export interface SightingListener {
  seen(sighting: DeviceSighting): void;
  lost?(sighting: DeviceSighting): void;
}

export interface Scanner {
  /** Asks the devices to speak again, where that can be done. */
  query?(): void;
  close(): Promise<void>;
}

export type Scan = (listener: Required<SightingListener>) => Promise<Scanner>;

/** What one transport hears. It scans only while someone follows, and once for all of them. */
export class Sightings {
  readonly #scan: Scan;
  readonly #followers = new Set<SightingListener>();
  readonly #heard = new Map<string, Heard>();
  #running: ReturnType<Scan> | undefined;
  #stopped: Promise<void> = Promise.resolve();

  constructor(scan: Scan) {
    this.#scan = scan;
  }

  /** Starts no scan. */
  peek(id: string): Heard | undefined {
    return this.#heard.get(id);
  }

  all(): DeviceSighting[] {
    return [...this.#heard.values()].map(({ sighting }) => sighting);
  }

  /** Reports what is known, then every sighting until `signal`. Resolves once it is listening. */
  async follow(listener: SightingListener, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.#followers.add(listener);
    this.#running ??= this.#start();
    const running = this.#running;
    onAbort(signal, () => this.#leave(listener));
    for (const sighting of this.all()) listener.seen(sighting);
    const scanner = await abortable(running, signal).catch((error: unknown) => {
      this.#leave(listener);
      throw error;
    });
    scanner.query?.();
  }

  /** For a follower that can do without. */
  followIfPossible(listener: SightingListener, signal: AbortSignal, logger?: Logger): void {
    this.follow(listener, signal).catch((error: unknown) => {
      if (!signal.aborted) logger?.debug(`Not following announcements: ${messageOf(error)}`);
    });
  }

  async close(): Promise<void> {
    for (const follower of this.#followers) this.#leave(follower);
    await this.#stopped;
  }

  #start(): ReturnType<Scan> {
    const running: ReturnType<Scan> = this.#stopped.then(() =>
      this.#scan({
        seen: (sighting) => {
          if (this.#running !== running) return;
          this.#heard.set(sighting.id, { sighting, at: performance.now() });
          for (const follower of [...this.#followers]) follower.seen(sighting);
        },
        lost: (sighting) => {
          if (!this.#heard.delete(sighting.id)) return;
          for (const follower of [...this.#followers]) follower.lost?.(sighting);
        },
      }),
    );
    return running;
  }

  #leave(listener: SightingListener): void {
    if (!this.#followers.delete(listener) || this.#followers.size > 0 || !this.#running) return;
    this.#stopped = this.#running.then((scanner) => scanner.close()).catch(() => {});
    this.#running = undefined;
    this.#heard.clear();
  }
}
