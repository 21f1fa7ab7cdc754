// The commands for one device. It takes one request at a time, so what comes meanwhile waits, and
// then goes out together. Of a fade, only the newest value waits.
import { Status, type WireValue } from '@hapstack/accessory-model/link';
import type { Device, RemoteCharacteristic } from '@hapstack/controller';
import { messageOf } from '@hapstack/util';
import { describeFailedItem } from '../advice.js';
import { can } from '../targets/resolve.js';

/** A write-only characteristic is a key or an action, so up to this many commands wait for it. */
const mostActionsWaiting = 8;
/** Small devices refuse long requests. */
const mostInOneRequest = 32;

interface Command {
  readonly characteristic: RemoteCharacteristic;
  readonly value: WireValue;
  readonly expiresAt: number;
}

export interface CommandOptions {
  /** In milliseconds. A command that has waited longer is dropped. */
  readonly lifetime: number;
  readonly signal: AbortSignal;
  readonly onFailure: (topic: string, reason: string) => void;
}

export class Commands {
  readonly #device: Pick<Device, 'write'>;
  readonly #options: CommandOptions;
  /** By topic, in the order in which the topics began to wait. */
  readonly #waiting = new Map<string, Command[]>();
  #isSending = false;

  constructor(device: Pick<Device, 'write'>, options: CommandOptions) {
    this.#device = device;
    this.#options = options;
  }

  add(topic: string, characteristic: RemoteCharacteristic, value: WireValue): void {
    const command = {
      characteristic,
      value,
      expiresAt: performance.now() + this.#options.lifetime,
    };
    const most = can(characteristic, 'pr') ? 1 : mostActionsWaiting;
    this.#waiting.set(topic, [...(this.#waiting.get(topic) ?? []), command].slice(-most));
    if (!this.#isSending) void this.#sendAll();
  }

  async #sendAll(): Promise<void> {
    this.#isSending = true;
    while (this.#waiting.size > 0 && !this.#options.signal.aborted) {
      const batch = this.#takeBatch();
      if (batch.size > 0) await this.#send(batch);
    }
    this.#isSending = false;
  }

  #takeBatch(): Map<string, Command> {
    const batch = new Map<string, Command>();
    for (const [topic, [command, ...later]] of [...this.#waiting].slice(0, mostInOneRequest)) {
      this.#waiting.delete(topic);
      if (later.length > 0) this.#waiting.set(topic, later);
      if (command && command.expiresAt > performance.now()) batch.set(topic, command);
      else this.#options.onFailure(topic, 'the device was busy or away for too long');
    }
    return batch;
  }

  async #send(batch: ReadonlyMap<string, Command>): Promise<void> {
    const { signal, onFailure } = this.#options;
    const commands = [...batch.values()];
    const timeout = Math.ceil(Math.min(...commands.map((it) => it.expiresAt)) - performance.now());
    try {
      const writes = commands.map(({ characteristic, value }) => ({ characteristic, value }));
      const results = await this.#device.write(writes, { signal, timeout: Math.max(timeout, 1) });
      for (const [index, topic] of [...batch.keys()].entries()) {
        const result = results[index];
        if (result && result.status !== Status.Success)
          onFailure(topic, describeFailedItem(result));
      }
    } catch (error) {
      for (const topic of batch.keys()) onFailure(topic, messageOf(error));
    }
  }
}
