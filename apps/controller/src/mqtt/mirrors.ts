// A mirror for each paired device, while other commands pair, rename and unpair.
import type { Device } from '@hapstack/controller';
import { messageOf, pause } from '@hapstack/util';
import type { Context } from '../context.js';
import { reportOutages } from '../report.js';
import type { Broker } from './broker.js';
import { Mirror } from './mirror.js';
import { levels } from './topics.js';

const lookInterval = 2000;

interface Running {
  readonly mirror: Mirror;
  readonly stop: AbortController;
  readonly ended: Promise<unknown>;
  hasFailed: boolean;
}

export interface MirrorsOptions {
  readonly prefix: string;
  /** The devices to mirror. Without it, all are. */
  readonly only: readonly Device[] | undefined;
  readonly readOnly?: boolean | undefined;
}

export class Mirrors {
  readonly #context: Context;
  readonly #broker: Broker;
  readonly #options: MirrorsOptions;
  readonly #running = new Map<Device, Running>();

  constructor(context: Context, broker: Broker, options: MirrorsOptions) {
    this.#context = context;
    this.#broker = broker;
    this.#options = options;
  }

  /** Runs until it is stopped, or every device has met a fault that a retry cannot fix. */
  async run(): Promise<'stopped' | 'failed'> {
    const { signal, logger } = this.#context;
    try {
      await this.#follow();
      if (this.#running.size === 0) logger.warn('nothing is paired yet');
      while (!signal.aborted) {
        await pause(lookInterval, signal);
        // Another command may be in the middle of changing the pairings.
        await this.#follow().catch((error: unknown) => logger.debug(messageOf(error)));
        const all = [...this.#running.values()];
        if (all.length > 0 && all.every(({ hasFailed }) => hasFailed)) return 'failed';
      }
      return 'stopped';
    } finally {
      await Promise.all([...this.#running.values()].map(({ ended }) => ended));
    }
  }

  async #follow(): Promise<void> {
    const { prefix, only } = this.#options;
    const controller = await this.#context.controller();
    // Topics come from all the aliases, so that --only changes none of them.
    const named = (await controller.list()).map(({ id, alias }) => ({
      id,
      names: [alias] as const,
    }));
    const roots = new Map<Device, string>();
    for (const [{ id }, level] of levels(named)) {
      const device = await controller.device(id);
      if (!only || only.includes(device)) roots.set(device, `${prefix}/${level}`);
    }
    for (const [device, { mirror, stop, ended }] of this.#running) {
      if (roots.get(device) === mirror.root) continue;
      stop.abort();
      await ended;
      this.#broker.clear(mirror.root);
      this.#running.delete(device);
    }
    for (const [device, root] of roots) {
      if (!this.#running.has(device) && !this.#context.signal.aborted) this.#start(device, root);
    }
  }

  #start(device: Device, root: string): void {
    const context = this.#context;
    const stop = new AbortController();
    const signal = AbortSignal.any([context.signal, stop.signal]);
    const mirror = new Mirror(device, root, this.#broker, { ...context, signal });
    if (!this.#options.readOnly) {
      const write = (topic: string, payload: string) =>
        mirror.write(topic.slice(0, -'/set'.length), payload);
      this.#broker.subscribe(root, `${root}/+/+/+/set`, write);
    }
    const stopReporting = reportOutages(context, device);
    context.err.line(`Publishing ${device.alias} under ${root}/`);
    const ended = mirror.run().then((end) => {
      stopReporting();
      running.hasFailed = end === 'failed';
    });
    const running: Running = { mirror, stop, ended, hasFailed: false };
    this.#running.set(device, running);
  }
}
