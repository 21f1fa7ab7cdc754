// Stays connected to one device that hapctl has paired, with hapctl's keys.

import { setTimeout as pause } from 'node:timers/promises';
import { Name } from '@hapstack/accessory-model';
import { transportTraits } from '@hapstack/accessory-model/link';
import { Controller, type Device } from '@hapstack/controller';
import { codeOf, keepRunning, messageOf } from '@hapstack/util';
import { quote } from '../../schema/scalar.js';
import type { Finder, Source, SourceContext, SourceHealth } from '../../source.js';
import { usualKeyFolder } from './key-folder.js';
import { Mirrors } from './mirrors.js';
import { Relay } from './relay.js';
import type { HomeKitDeviceConfig } from './schema.js';

const PAIRING_CHECK_INTERVAL = 2000;
const PROBE_INTERVAL = 2000;

export function open(context: SourceContext, config: HomeKitDeviceConfig): Source {
  return new HomeKitSource(context, config);
}

class HomeKitSource implements Source {
  readonly #context: SourceContext;
  readonly #alias: string;
  readonly #dataDir: string;
  readonly #mirrors: Mirrors;
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;
  #health: SourceHealth = { state: 'starting', detail: 'connecting' };
  /** The reasons that have been logged in this outage. */
  readonly #warned = new Set<string>();
  #onSilence: ((cause: unknown) => void) | undefined;

  constructor(context: SourceContext, config: HomeKitDeviceConfig) {
    this.#context = context;
    this.#alias = config.alias;
    this.#dataDir = config.dataDir ?? usualKeyFolder();
    this.#mirrors = new Mirrors(config, context, new Relay((cause) => this.#onSilence?.(cause)));
    this.#running = this.#keepTrying(this.#closing.signal);
  }

  get finder(): Finder {
    return this.#mirrors;
  }

  health(): SourceHealth {
    return this.#health;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#running;
  }

  /** Each attempt has a controller of its own, and so the keys as they are in the folder by then. */
  async #keepTrying(signal: AbortSignal): Promise<void> {
    const { logger } = this.#context;
    await keepRunning({ first: 500, longest: 5000, stableAfter: 60_000, signal }, async () => {
      const controller = await Controller.open({ dataDir: this.#dataDir, logger });
      await this.#follow(controller).catch((error: unknown) => this.#down(this.#explain(error)));
      await controller.close();
    });
  }

  /** The watch lasts through outages. This ends when the pairing does. */
  async #follow(controller: Controller): Promise<void> {
    const over = new AbortController();
    const end = () => over.abort();
    this.#closing.signal.addEventListener('abort', end, { signal: over.signal });
    const { signal } = over;
    try {
      const device = await controller.device(this.#alias);
      this.#awaitOtherPairing(controller, device, signal).then(end, end);
      await this.#mirrors.follow(device, await device.database({ signal }));
      device.onDatabase((database) => {
        this.#mirrors
          .follow(device, database)
          .catch((error) => this.#context.logger.error(messageOf(error)));
      });
      const onSubscribed = () => {
        // The first reads have shown which of the listed values the device does not know.
        this.#mirrors.showKnown();
        this.#followState(device, signal);
      };
      for await (const change of device.watch({ initial: true, onSubscribed, signal }))
        this.#mirrors.show(change);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      end();
    }
  }

  /** A device that was reset and paired again under its alias never answers to its old id. */
  async #awaitOtherPairing(
    controller: Controller,
    device: Device,
    signal: AbortSignal,
  ): Promise<void> {
    do await pause(PAIRING_CHECK_INTERVAL, undefined, { signal });
    while (this.#health.state === 'up' || (await controller.device(this.#alias)) === device);
  }

  #followState(device: Device, signal: AbortSignal): void {
    this.#up(device);
    const disconnectsWhenIdle = () => transportTraits[device.transport].disconnectsWhenIdle;
    this.#onSilence = (cause) => {
      if (signal.aborted || !disconnectsWhenIdle() || this.#health.state !== 'up') return;
      this.#down(this.#explain(cause));
      void this.#probe(device, signal);
    };
    device.onState((state, cause) => {
      const isLost = state === 'disconnected' && !disconnectsWhenIdle();
      if (signal.aborted) return;
      if (state === 'connected') this.#up(device);
      else if (state === 'unreachable' || isLost)
        this.#down(cause ? this.#explain(cause) : 'The connection was lost');
    });
  }

  /** With no link to lose, the watch takes minutes to miss a Bluetooth device, so it is asked. */
  async #probe(device: Device, signal: AbortSignal): Promise<void> {
    const outage = this.#health;
    while (!signal.aborted && this.#health === outage) {
      try {
        const { characteristics } = await device.database({ signal });
        const names = characteristics.filter(({ uuid }) => uuid === Name.uuid);
        await device.read(names.slice(0, 1), { signal });
        this.#up(device);
      } catch {
        await pause(PROBE_INTERVAL, undefined, { signal }).catch(() => {});
      }
    }
  }

  #up({ id, transport }: Device): void {
    const detail = `${id} over ${transportTraits[transport].label}`;
    if (this.#health.detail === `connected to ${detail}`) return;
    this.#context.logger.info(`Connected to ${detail}.`);
    this.#health = { state: 'up', detail: `connected to ${detail}` };
    this.#warned.clear();
    this.#mirrors.setOutage(undefined);
  }

  #down(reason: string): void {
    if (!this.#warned.has(reason)) this.#context.logger.warn(`${reason}. Trying again.`);
    this.#warned.add(reason);
    this.#health = { state: 'down', detail: reason };
    this.#mirrors.setOutage(reason);
  }

  #explain(error: unknown): string {
    const message = messageOf(error).replace(/\.$/, '');
    if (codeOf(error) === 'WRONG_DEVICE') {
      const command = `hapctl address ${quote(this.#alias)} HOST:PORT`;
      return `${message}. If it has moved, run: ${command} --data-dir ${quote(this.#dataDir)}`;
    }
    if (codeOf(error) !== 'UNKNOWN_ALIAS') return message;
    const command = `hapctl pair DEVICE --code CODE --as ${quote(this.#alias)}`;
    return `${message}. Pair it with: ${command} --data-dir ${quote(this.#dataDir)}`;
  }
}
