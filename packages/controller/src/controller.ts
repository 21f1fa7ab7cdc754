import {
  type Logger,
  Status,
  StatusError,
  type TransportName,
  transportTraits,
} from '@hapstack/accessory-model/link';
import { fileStore, type Store } from '@hapstack/storage';
import { asError, codeOf, quote } from '@hapstack/util';
import { type CallOptions, Calls, checkDuration, withDeadline } from './deadline.js';
import type { Device } from './device/device.js';
import { OpenDevices } from './device/open-devices.js';
import {
  type DiscoveredDevice,
  Discovery,
  type DiscoveryEvent,
  type SearchOptions,
  sightingKey,
} from './discovery/discovery.js';
import { parseAddress } from './discovery/target.js';
import { ControllerError } from './error.js';
import { Feed } from './feed.js';
import { type PairContext, type PairOptions, pair } from './pairing/pair.js';
import { UnfinishedPairings } from './pairing/unfinished.js';
import type { ImportResult } from './pairing-files/transfer.js';
import { checkAlias, checkAliasFree, findRecord } from './store/alias.js';
import { KeyRing } from './store/key-ring.js';
import {
  idOf,
  type PairedDevice,
  type PairingRecord,
  routeHints,
  toPairedDevice,
  transportsOf,
} from './store/pairing-record.js';
import { Transports } from './transports/transports.js';

/** Times are in milliseconds. */
export interface ControllerOptions {
  /** Holds the keys. Several processes may use one folder at once. */
  readonly dataDir?: string | undefined;
  /** In place of `dataDir`. */
  readonly store?: Store | undefined;
  readonly logger?: Logger | undefined;
  /** Gets a line for each protocol message, with secrets masked. */
  readonly trace?: ((line: string) => void) | undefined;
  /** Where to look for devices, in order of preference. By default on all that are available. */
  readonly transports?: readonly TransportName[] | undefined;
  /** The deadline of a call that names none. */
  readonly timeout?: number | undefined;
  /** How long a read may go unanswered before it is tried in parts or on a new connection. */
  readonly requestTimeout?: number | undefined;
  /** How often a watch reads what cannot notify, and checks that the device is still there. */
  readonly pollInterval?: number | undefined;
  /** How long a Bluetooth link is kept after the last call: 5000 by default, or `Infinity`. */
  readonly idleTimeout?: number | undefined;
}

const discoveryMs = 3000;
const closedMessage = 'The controller is closed';

export class Controller {
  readonly #parts: PairContext;
  readonly #calls = new Calls();

  private constructor(store: Store, options: ControllerOptions) {
    const { logger } = options;
    const keyRing = new KeyRing(store);
    const transports = new Transports(options);
    const discovery = new Discovery(transports, options);
    const devices = new OpenDevices({ ...options, store, keyRing, transports });
    const unfinished = new UnfinishedPairings({ store, keyRing, transports, logger });
    this.#parts = { store, keyRing, transports, discovery, devices, unfinished, logger };
  }

  /** Touches neither the network nor the disk. */
  static async open(options: ControllerOptions): Promise<Controller> {
    const { dataDir, logger } = options ?? {};
    const store = options?.store ?? (dataDir ? fileStore(dataDir, { logger }) : undefined);
    if (!store) {
      throw new ControllerError('INVALID_ARGUMENT', 'Give a dataDir, or a store, for the keys');
    }
    for (const name of ['timeout', 'requestTimeout', 'pollInterval', 'idleTimeout'] as const) {
      checkDuration(name, options[name]);
    }
    return new Controller(store, options);
  }

  /** The devices that are heard within `timeout`, by default 3 s. */
  discover(options: CallOptions & SearchOptions = {}): Promise<DiscoveredDevice[]> {
    return this.#call(options, async (signal) => {
      const heard = new Map<string, DiscoveredDevice>();
      await this.#listen(options, options.timeout ?? discoveryMs, signal, ({ type, device }) => {
        if (type === 'lost') heard.delete(sightingKey(device));
        else heard.set(sightingKey(device), device);
      });
      signal.throwIfAborted();
      return [...heard.values()].sort((a, b) => a.name.localeCompare(b.name));
    });
  }

  /** Devices as they come, change and go, until the signal aborts or the loop is left. */
  browse(
    options: SearchOptions & Pick<CallOptions, 'signal'> = {},
  ): AsyncIterableIterator<DiscoveryEvent, undefined> {
    this.#calls.checkOpen();
    const feed = new Feed<DiscoveryEvent>(({ device }) => sightingKey(device), options.signal);
    this.#call({ signal: feed.ended }, (signal) =>
      this.#listen(options, Number.POSITIVE_INFINITY, signal, (event) => feed.push(event)),
    ).then(
      () => feed.end(),
      (error) => feed.end(codeOf(error) === 'CLOSED' ? undefined : asError(error)),
    );
    return feed;
  }

  /** `target` is a name, a device id, HOST:PORT, the text of a QR code, or a discovered device. */
  pair(target: string | DiscoveredDevice, options: PairOptions = {}): Promise<Device> {
    return this.#call(options, (signal) => pair(this.#parts, target, options, signal));
  }

  /** Makes a device that is not paired yet blink or beep. */
  identify(
    target: string | DiscoveredDevice,
    options: CallOptions & SearchOptions = {},
  ): Promise<void> {
    const { discovery, transports, devices } = this.#parts;
    return this.#call(options, async (signal) => {
      const destination = await discovery.locate(target, options, signal);
      const transport = await transports.get(destination.transport);
      const timeout = options.timeout ?? devices.timingOf(transport).timeout;
      await withDeadline({ signal, timeout }, 'The device', async (own) => {
        const { connection } = await transport.dial(destination, own);
        await connection
          .identify(own)
          .catch(explainRefusal)
          .finally(() => connection.close());
      });
    });
  }

  list(): Promise<PairedDevice[]> {
    return this.#withRecords(async (records) => records.map(toPairedDevice));
  }

  /** A paired device, by its alias or id. It connects when it is first used. */
  device(alias: string): Promise<Device> {
    return this.#withRecords((records) => this.#parts.devices.get(findRecord(alias, records)));
  }

  rename(alias: string, newAlias: string): Promise<void> {
    return this.#calls.track(async () => {
      checkAlias(newAlias);
      const renamed = await this.#parts.keyRing.change((records) => {
        const record = findRecord(alias, records);
        if (record.alias !== newAlias) checkAliasFree(newAlias, records);
        return records.map((one) => (one === record ? { ...one, alias: newAlias } : one));
      });
      await this.#parts.devices.renamed(findRecord(newAlias, renamed));
    });
  }

  /** Says where a device is now, as HOST:PORT. One that announces itself is found without this. */
  setAddress(alias: string, address: string): Promise<void> {
    return this.#withRecords(async (records) => {
      const record = findRecord(alias, records);
      const { host, port } = parseAddress(String(address)) ?? {};
      if (host === undefined) {
        const message = `${quote(String(address))} is not HOST:PORT, such as 192.168.1.20:51826 or [fd00::20]:51826`;
        throw new ControllerError('INVALID_ARGUMENT', message);
      }
      const [transport = record.transport] = transportsOf(record).filter(
        (name) => transportTraits[name].onNetwork,
      );
      await this.#parts.keyRing.note(
        record,
        routeHints(record, transport, { addresses: [host], port }),
      );
      await this.#parts.devices.moved(record);
    });
  }

  /** Erases the keys without telling the device. For one that is still there, use `unpair`. */
  forget(alias: string): Promise<void> {
    return this.#withRecords((records) => this.#parts.devices.forget(findRecord(alias, records)));
  }

  /** Reads a file of homekit_python, aiohomekit, Home Assistant or hap-controller: all or nothing. */
  importPairings(
    text: string,
    options: { readonly alias?: string | undefined } = {},
  ): Promise<ImportResult> {
    return this.#calls.track(async () => {
      const { importPairings } = await import('./pairing-files/transfer.js');
      return importPairings(this.#parts.keyRing, text, options.alias);
    });
  }

  /** All pairings, or the named ones, as aiohomekit's pairing file. It holds the secret keys. */
  exportPairings(aliases?: readonly string[]): Promise<string> {
    return this.#withRecords(async (records) => {
      const { exportPairings } = await import('./pairing-files/transfer.js');
      return exportPairings(aliases?.map((alias) => findRecord(alias, records)) ?? records);
    });
  }

  /** Ends every call, watch and connection. A pairing in its last step is finished and stored. */
  async close(): Promise<void> {
    await this.#calls.close(closedMessage);
    await this.#parts.devices.close(closedMessage);
    await this.#parts.transports.close();
  }

  async #listen(
    options: SearchOptions,
    ms: number,
    signal: AbortSignal,
    report: (event: DiscoveryEvent) => void,
  ): Promise<void> {
    const { keyRing, discovery } = this.#parts;
    this.#undoUnfinished();
    // Looking around needs no keys, so it works even where they cannot be read.
    const records = await keyRing.all().catch(() => []);
    await discovery.listen(options, ms, signal, ({ type, device }) => {
      const alias = records.find((record) => idOf(record) === device.id)?.alias;
      report({ type, device: alias === undefined ? device : { ...device, alias } });
    });
  }

  #withRecords<T>(work: (records: readonly PairingRecord[]) => Promise<T>): Promise<T> {
    this.#undoUnfinished();
    return this.#calls.track(async () => work(await this.#parts.keyRing.all()));
  }

  /** In the background, from the first use of the store. Closing waits for it. */
  #undoUnfinished(): void {
    this.#calls.track(() => this.#parts.unfinished.undoAll()).catch(() => {});
  }

  /** The calls that take a `timeout` apply it themselves, step by step. */
  #call<T>(
    { signal, timeout }: CallOptions,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    return this.#calls.run({ signal }, 'The controller', (own) => {
      checkDuration('timeout', timeout);
      return work(own);
    });
  }
}

function explainRefusal(cause: unknown): never {
  if (!(cause instanceof StatusError) || cause.status !== Status.InsufficientPrivileges)
    throw cause;
  const message = `The device is paired, so only its controllers may identify it (${cause.status})`;
  throw new StatusError(cause.status, message, { cause });
}
