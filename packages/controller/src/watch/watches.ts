import { asError, backoffDelay, codeOf, onAbort, pause } from '@hapstack/util';
import type { DeviceSighting } from '../connection/sightings.js';
import { type DeviceParts, WatchSync } from './sync.js';
import { type Change, Watch, type WatchOptions } from './watch.js';

/** A connection that ends sooner than this counts as a failure, so that a flapping device is spared. */
const stableAfterMs = 5000;
const reconnectPauses = { first: 250, longest: 30_000 };

/** Keeps a device connected and subscribed for as long as anyone watches it. */
export class Watches {
  readonly #parts: DeviceParts;
  readonly #sync: WatchSync;
  readonly #watches = new Set<Watch>();
  #stop: AbortController | undefined;
  #running: Promise<void> = Promise.resolve();
  /** Ends the wait for the next poll. */
  #syncNow = new AbortController();
  /** Ends the wait after a failure. */
  #retryNow = new AbortController();
  #backingOff = false;
  /** The latest announcement on each transport. */
  readonly #announced = new Map<string, string>();

  constructor(parts: DeviceParts) {
    const { session, databases, requests } = parts;
    this.#parts = parts;
    this.#sync = new WatchSync(parts);
    requests.valueSeen.add((characteristic, value, source) => {
      for (const watch of this.#watches) watch.offer(characteristic, value, source);
    });
    session.events.add((link, events) => this.#sync.hear(link, events) && this.#syncNow.abort());
    session.missed.add(() => {
      this.#sync.eventsMissed = true;
      this.#syncNow.abort();
    });
    databases.changed.add(() => this.#syncNow.abort());
    session.stateChanged.add((state) => {
      if (state === 'disconnected') this.#syncNow.abort();
    });
  }

  add(options: WatchOptions): AsyncIterableIterator<Change, undefined> {
    const watch = new Watch(options);
    if (watch.feed.ended.aborted) return watch.feed;
    this.#watches.add(watch);
    onAbort(watch.feed.ended, () => this.#remove(watch));
    this.#syncNow.abort();
    this.#retryNow.abort();
    if (!this.#stop) {
      this.#stop = new AbortController();
      const { signal } = this.#stop;
      this.#running = this.#running.then(() => this.#keepInSync(signal));
    }
    return watch.feed;
  }

  close(): Promise<void> {
    for (const { feed } of [...this.#watches]) feed.end();
    return this.#running;
  }

  #remove(watch: Watch): void {
    this.#watches.delete(watch);
    this.#syncNow.abort();
    if (this.#watches.size > 0) return;
    this.#stop?.abort();
    this.#stop = undefined;
    this.#retryNow.abort();
    // That ends every subscription at once, and frees one of the device's few connections.
    this.#parts.session.hangUp();
  }

  async #keepInSync(stop: AbortSignal): Promise<void> {
    const { session } = this.#parts;
    let following = false;
    for (let failures = 0; !stop.aborted; ) {
      this.#syncNow = new AbortController();
      this.#retryNow = new AbortController();
      const served = await this.#round(stop);
      // Only now, so that the first round neither waits for discovery nor loads it.
      if (!following && !stop.aborted) this.#follow(stop);
      following = true;
      if (served) {
        const { link } = session;
        const since = performance.now();
        await pause(session.timing.pollInterval, this.#syncNow.signal);
        const steady = link === session.link || performance.now() - since > stableAfterMs;
        if (steady) failures = 0;
        if (steady) continue;
      }
      await this.#backOff(failures++);
    }
  }

  async #round(stop: AbortSignal): Promise<boolean> {
    const { session, logger } = this.#parts;
    try {
      return await this.#sync.run([...this.#watches], stop);
    } catch (error) {
      if (stop.aborted) return false;
      logger?.debug(`Watching ${session.peer.label}: ${asError(error).message}`);
      if (codeOf(error) !== 'NOT_PAIRED') return false;
      for (const { feed } of [...this.#watches]) feed.end(asError(error));
      return false;
    }
  }

  /** An announcement cuts the wait short, and so does another call that gets through. */
  async #backOff(failures: number): Promise<void> {
    const { session } = this.#parts;
    const retryNow = this.#retryNow;
    const unlisten = session.stateChanged.add((state) => {
      if (state === 'connected') retryNow.abort();
    });
    this.#backingOff = !session.link;
    await pause(backoff(failures), retryNow.signal);
    this.#backingOff = false;
    unlisten();
  }

  #follow(stop: AbortSignal): void {
    const { session } = this.#parts;
    const seen = ({ transport, id, configNumber, addresses, port }: DeviceSighting): void => {
      if (id !== session.peer.id) return;
      const announced = `${configNumber} ${addresses} ${port}`;
      const changed = announced !== this.#announced.get(transport);
      this.#announced.set(transport, announced);
      if (changed) this.#syncNow.abort();
      // A device that restarts may repeat itself. But so does one that only answers our queries,
      // which come with each attempt, so a repeat counts only between attempts.
      if (changed || this.#backingOff) this.#retryNow.abort();
    };
    // After a goodbye, the same announcement is news again.
    const lost = ({ transport, id }: DeviceSighting): void => {
      if (id === session.peer.id) this.#announced.delete(transport);
    };
    session.connector.follow({ seen, lost }, stop);
  }
}

/** The wait after so many failures in a row. Jitter keeps many devices from retrying in step. */
export function backoff(failures: number, random: () => number = Math.random): number {
  return backoffDelay(reconnectPauses, failures) * (0.5 + random() / 2);
}
