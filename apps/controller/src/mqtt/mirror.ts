import { isButton } from '@hapstack/accessory-model';
import type { WireValue } from '@hapstack/accessory-model/link';
import type { Database, Device, RemoteCharacteristic } from '@hapstack/controller';
import { messageOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { Directory } from '../targets/directory.js';
import { holdsValue } from '../targets/resolve.js';
import { parseValue } from '../values/parse.js';
import { bareValue } from '../values/show.js';
import type { Broker } from './broker.js';
import { Commands } from './commands.js';
import { topicsOf } from './topics.js';

const commandLifetime = 10_000;
const mostWarningsASecond = 10;

type MirrorContext = Pick<Context, 'signal' | 'logger' | 'options'>;

/** Keeps one device's topics up to date, and carries out what is published to them. */
export class Mirror {
  readonly root: string;
  readonly #device: Device;
  readonly #broker: Broker;
  readonly #context: MirrorContext;
  readonly #commands: Commands;
  #warnings = { second: 0, count: 0 };
  #topics = new Map<RemoteCharacteristic, string>();
  #characteristics = new Map<string, RemoteCharacteristic>();
  #available = false;

  constructor(device: Device, root: string, broker: Broker, context: MirrorContext) {
    this.root = root;
    this.#device = device;
    this.#broker = broker;
    this.#context = context;
    this.#commands = new Commands(device, {
      lifetime: context.options.timeout ?? commandLifetime,
      signal: context.signal,
      onFailure: (topic, reason) => this.#fail(topic, reason),
    });
  }

  /** Runs until it is stopped, or meets a fault that a retry cannot fix. */
  async run(): Promise<'stopped' | 'failed'> {
    const { signal, logger } = this.#context;
    const device = this.#device;
    this.#setAvailable(false);
    const listeners = [
      device.onDatabase(() => void this.#refresh()),
      device.onState((state) => {
        if (state === 'connected' || state === 'unreachable') {
          this.#setAvailable(state === 'connected');
        }
      }),
    ];
    try {
      for await (const change of device.watch({ initial: true, signal })) {
        this.#publish(change.characteristic, change.value);
      }
      return 'stopped';
    } catch (error) {
      if (signal.aborted) return 'stopped';
      logger.error(`${device.alias}: ${messageOf(error)}`);
      return 'failed';
    } finally {
      for (const remove of listeners) remove();
      this.#setAvailable(false);
    }
  }

  write(topic: string, payload: string): void {
    try {
      const characteristic = this.#characteristics.get(topic);
      if (!characteristic) throw new Error('there is no such characteristic');
      const { value, note } = parseValue(payload, characteristic, topic);
      if (note) this.#warn(note);
      this.#commands.add(topic, characteristic, value);
    } catch (error) {
      this.#fail(topic, messageOf(error));
    }
  }

  #fail(topic: string, reason: string): void {
    this.#warn(`${topic}/set: ${reason}`);
    this.#broker.announce(`${topic}/error`, reason);
  }

  /** A flood of bad commands must not flood the log. */
  #warn(text: string): void {
    const second = Math.floor(performance.now() / 1000);
    if (this.#warnings.second !== second) this.#warnings = { second, count: 0 };
    if (this.#warnings.count++ < mostWarningsASecond) this.#context.logger.warn(text);
  }

  /** Reads everything: a topic may have moved, and a watch leaves out names and versions. */
  async #refresh(): Promise<void> {
    const { signal, logger } = this.#context;
    try {
      const database = await this.#device.database({ signal });
      this.#adopt(database);
      const states = database.characteristics.filter((it) => holdsValue(it) && !isButton(it));
      await this.#device.read(states, { signal });
      // An event may have overtaken the read, so this is the last value known and not its result.
      for (const state of states) this.#publish(state, state.value);
    } catch (error) {
      if (!signal.aborted) logger.warn(`${this.#device.alias}: ${messageOf(error)}`);
    }
  }

  #adopt(database: Database): void {
    const before = this.#characteristics;
    const topics = [...topicsOf(new Directory(database).entries)];
    this.#topics = new Map(topics.map(([{ remote }, topic]) => [remote, `${this.root}/${topic}`]));
    this.#characteristics = new Map([...this.#topics].map(([remote, topic]) => [topic, remote]));
    for (const topic of before.keys()) {
      if (!this.#characteristics.has(topic)) this.#broker.retain(topic, '');
    }
  }

  #publish(characteristic: RemoteCharacteristic, value: WireValue | undefined): void {
    const topic = this.#topics.get(characteristic);
    if (!topic || value === undefined || value instanceof Uint8Array) return;
    if (isButton(characteristic)) this.#broker.announce(topic, bareValue(value));
    else this.#broker.retain(topic, bareValue(value));
  }

  #setAvailable(available: boolean): void {
    if (available && !this.#available) void this.#refresh();
    this.#available = available;
    this.#broker.retain(`${this.root}/availability`, available ? 'online' : 'offline');
  }
}
