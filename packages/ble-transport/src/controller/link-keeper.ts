// Has a link to one device while there is work for it, and lets go when there is none.
import { abortable, SerialQueue } from '@hapstack/util';
import { BleError } from '../error.js';
import type { Adapter, Beacon } from './adapter.js';
import { DeviceLink, type LinkOptions } from './link.js';

export interface KeeperOptions extends LinkOptions {
  readonly id: string;
  readonly idleTimeout: number;
  /** Makes a new link ready for work. */
  prepare(link: DeviceLink, found: Beacon, signal: AbortSignal): Promise<void>;
  /** There is neither a link nor work for one. */
  rest(): void;
  /** Any harmless procedure. */
  keepAlive(link: DeviceLink): Promise<unknown>;
}

export interface UseOptions {
  /** The work makes sense only on the link that is open now. */
  readonly sameLink?: boolean;
  /** Nobody asked for it, so it is no reason to keep the link for longer. */
  readonly background?: boolean;
}

const MAX_ATTEMPTS = 8;
const FIND_MS = 20_000;
/** A device hangs up after 30 s without a procedure. */
const KEEP_ALIVE_MS = 20_000;

export function isLinkLost(error: unknown): boolean {
  return error instanceof BleError && error.code === 'BLE_LINK_LOST';
}

export class LinkKeeper {
  readonly #adapter: Adapter;
  readonly #options: KeeperOptions;
  readonly #queue = new SerialQueue();
  readonly #running = new Set<AbortController>();
  #link: DeviceLink | undefined;
  #idleAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #closed: BleError | undefined;

  constructor(adapter: Adapter, options: KeeperOptions) {
    this.#adapter = adapter;
    this.#options = options;
  }

  /** The link that is open now. */
  get link(): DeviceLink | undefined {
    return this.#link?.lost ? undefined : this.#link;
  }

  /**
   * Runs `work` in its turn, and again on a new link if the link is lost. A write that may have
   * taken effect fails with another code, and so is never repeated.
   */
  async use<T>(
    signal: AbortSignal | undefined,
    work: (link: DeviceLink) => Promise<T>,
    options: UseOptions = {},
  ): Promise<T> {
    if (this.#closed) throw this.#closed;
    signal?.throwIfAborted();
    const own = new AbortController();
    const abort = () => own.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.#running.add(own);
    try {
      const done = this.#queue.run(() => this.#attempts(own.signal, work, options));
      return await abortable(done, own.signal);
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#running.delete(own);
      this.awaitIdleness();
    }
  }

  awaitIdleness(): void {
    clearTimeout(this.#timer);
    if (this.#closed) return;
    const left = this.link ? this.#idleAt - performance.now() : 0;
    this.#timer = setTimeout(
      () => void this.#queue.run(() => this.#idle(left > KEEP_ALIVE_MS)),
      Math.max(0, Math.min(left, KEEP_ALIVE_MS)),
    ).unref();
  }

  close(): void {
    this.#closed ??= new BleError('BLE_LINK_LOST', 'The connection was closed');
    clearTimeout(this.#timer);
    for (const call of this.#running) call.abort(this.#closed);
    void this.#link?.close();
  }

  async #attempts<T>(
    signal: AbortSignal,
    work: (link: DeviceLink) => Promise<T>,
    { sameLink, background }: UseOptions,
  ): Promise<T> {
    signal.throwIfAborted();
    // A late answer must never reach the next caller.
    const hangUp = () => void this.#link?.close();
    signal.addEventListener('abort', hangUp);
    try {
      for (let attempt = 1; ; attempt++) {
        try {
          if (sameLink && !this.link) throw new BleError('BLE_LINK_LOST', 'The device hung up');
          return await work(this.link ?? (await this.#connect(signal)));
        } catch (error) {
          signal.throwIfAborted();
          if (sameLink || !isLinkLost(error) || attempt === MAX_ATTEMPTS) throw error;
        }
      }
    } finally {
      signal.removeEventListener('abort', hangUp);
      if (!background) this.#idleAt = performance.now() + this.#options.idleTimeout;
      this.awaitIdleness();
    }
  }

  async #connect(signal: AbortSignal): Promise<DeviceLink> {
    await this.#link?.close();
    const connecting = this.#find(signal);
    const { found, gatt } = await abortable(connecting, signal).catch((error) => {
      connecting.then(({ gatt: late }) => late.disconnect()).catch(() => {});
      throw error;
    });
    const link = new DeviceLink(gatt, this.#options);
    this.#link = link;
    void gatt.ended.then(() => this.awaitIdleness());
    try {
      signal.throwIfAborted();
      await this.#options.prepare(link, found, signal);
    } catch (error) {
      await link.close();
      throw error;
    }
    return link;
  }

  /** A device is found by its id every time, because its address can change. */
  async #find(signal: AbortSignal) {
    const { id } = this.#options;
    let hear: (found: Beacon) => void = () => {};
    let timer: NodeJS.Timeout | undefined;
    const heard = new Promise<Beacon>((resolve, reject) => {
      hear = resolve;
      timer = setTimeout(() => reject(notFound(id)), FIND_MS).unref();
    });
    let stop = () => {};
    try {
      stop = await this.#adapter.listen((found) => found.id === id && hear(found));
      const found = await abortable(heard, signal);
      const connecting = found.connect();
      stop();
      return { found, gatt: await connecting };
    } finally {
      clearTimeout(timer);
      stop();
    }
  }

  async #idle(keepAlive: boolean): Promise<void> {
    const { link } = this;
    if (this.#running.size > 0) return;
    if (!link) return this.#options.rest();
    if (performance.now() >= this.#idleAt) await link.close();
    else if (keepAlive) await this.#options.keepAlive(link).catch(() => {});
    this.awaitIdleness();
  }
}

function notFound(id: string): BleError {
  return new BleError(
    'BLE_NOT_FOUND',
    `No Bluetooth device with the id ${id} is advertising. Check that it is on and within reach. ` +
      'A device is also silent while another controller is connected to it',
  );
}
