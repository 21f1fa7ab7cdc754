import { isDeepStrictEqual } from 'node:util';
import { type Logger, type TransportName, transportTraits } from '@hapstack/accessory-model/link';
import { asError, onAbort, pause, quote } from '@hapstack/util';
import type { DeviceSighting, SightingListener } from '../connection/sightings.js';
import type { Destination } from '../connection/transport.js';
import type { CallOptions } from '../deadline.js';
import { ControllerError } from '../error.js';
import type { Transports } from '../transports/transports.js';
import { EXACT_MATCH, isSetupPayload, parseAddress, rankFor } from './target.js';

export interface DiscoveredDevice extends DeviceSighting {
  /** Present when this controller is paired with it. */
  readonly alias?: string;
}

export interface DiscoveryEvent {
  readonly type: 'found' | 'changed' | 'lost';
  readonly device: DiscoveredDevice;
}

export interface SearchOptions {
  /** Where these are named, one that is unavailable is an error. By default it is left out. */
  readonly transports?: readonly TransportName[] | undefined;
}

/** After one device with a name has answered, how long another with that name may take. */
const rivalWaitMs = 1000;
/** A device that answers at once on the first transport spares us loading the others. */
const headStartMs = 250;
const findMs = 10_000;

const isOnNetwork = (name: TransportName): boolean => transportTraits[name]?.onNetwork;

export const sightingKey = ({ transport, id }: DeviceSighting): string => `${transport} ${id}`;

/** Listens on several transports as one. */
export class Discovery {
  readonly #transports: Transports;
  readonly #defaults: readonly TransportName[];
  readonly #logger: Logger | undefined;

  constructor(transports: Transports, options: SearchOptions & { logger?: Logger | undefined }) {
    this.#transports = transports;
    this.#defaults = options.transports ?? transports.names;
    this.#logger = options.logger;
  }

  /** Reports until `ms` have passed or `signal` aborts. Gives why a transport was left out. */
  async listen(
    { transports }: SearchOptions,
    ms: number,
    signal: AbortSignal,
    report: (event: DiscoveryEvent) => void,
    headStart: number = 0,
  ): Promise<Error[]> {
    const stop = new AbortController();
    const unlink = onAbort(signal, () => stop.abort());
    const names = new Set(transports ?? this.#defaults);
    const listener = changesOnly(report);
    const failures: Error[] = [];
    let fatal: Error | undefined;

    // Side by side, so that a radio which is slow to start holds nothing up.
    const started = [...names].map(async (name, index) => {
      try {
        if (index > 0 && headStart > 0) await pause(headStart, stop.signal);
        stop.signal.throwIfAborted();
        await (await this.#transports.get(name)).sightings.follow(listener, stop.signal);
      } catch (error) {
        if (stop.signal.aborted) return;
        this.#logger?.debug(`Not looking over ${name}: ${asError(error).message}`);
        failures.push(asError(error));
        if (!transports && failures.length < names.size) return;
        fatal = failures[0];
        stop.abort();
      }
    });
    // An adapter that is off takes seconds to fail, and that must not look like finding nothing.
    if (transports || ![...names].some(isOnNetwork)) await Promise.all(started);
    await pause(ms, stop.signal);
    stop.abort();
    unlink();
    await Promise.all(started);
    if (fatal) throw fatal;
    return failures;
  }

  /** Finds the one device that a name, an id, a setup payload or HOST:PORT stands for. */
  async locate(
    target: string | DiscoveredDevice,
    options: SearchOptions & Pick<CallOptions, 'timeout'>,
    signal: AbortSignal,
  ): Promise<Destination> {
    if (typeof target !== 'string') return target;
    const address = parseAddress(target);
    if (address) {
      const transport =
        [...(options.transports ?? []), ...this.#defaults].find(isOnNetwork) ?? 'ip';
      return { transport, addresses: [address.host], port: address.port };
    }

    const rank = rankFor(target);
    const heard = new Map<string, DeviceSighting>();
    const enough = new AbortController();
    const unlink = onAbort(signal, () => enough.abort());
    const ms = Math.min(options.timeout ?? findMs, findMs);
    const hear = ({ type, device }: DiscoveryEvent): void => {
      if (type === 'lost') heard.delete(sightingKey(device));
      else heard.set(sightingKey(device), device);
      if (type === 'lost' || rank(device) === 0) return;
      if (
        rank(device) === EXACT_MATCH &&
        device.transport === (options.transports ?? this.#defaults)[0]
      )
        enough.abort();
      else void pause(rivalWaitMs, enough.signal).then(() => enough.abort());
    };
    const leftOut = await this.listen(options, ms, enough.signal, hear, headStartMs).finally(() => {
      enough.abort();
      unlink();
    });
    signal.throwIfAborted();
    return this.#choose(target, [...heard.values()], rank, leftOut);
  }

  #choose(
    target: string,
    heard: DeviceSighting[],
    rank: (sighting: DeviceSighting) => number,
    leftOut: readonly Error[],
  ): DeviceSighting {
    // A setup payload holds the setup code.
    const wanted = isSetupPayload(target) ? 'this setup payload' : quote(target);
    const list = (some: DeviceSighting[]): string =>
      some.map(({ name, id }) => `${quote(name)} (${quote(id).slice(1, -1)})`).join(', ');
    const order = ({ transport }: DeviceSighting): number => this.#defaults.indexOf(transport);
    const top = Math.max(1, ...heard.map(rank));
    // A device that was reset may still have a stale registration that calls it paired.
    const best = heard
      .filter((one) => rank(one) === top)
      .sort((a, b) => +a.paired - +b.paired || order(a) - order(b));

    if (!best[0]) {
      const others = heard.length > 0 ? `Found: ${list(heard)}` : 'No device was found at all';
      const message = `No device matches ${wanted}. ${others}. Check that it is on and within reach, or give HOST:PORT`;
      const unsearched = leftOut.map((why) => `. Not searched everywhere: ${why.message}`);
      throw new ControllerError('DEVICE_NOT_FOUND', message + unsearched.join(''));
    }
    if (new Set(best.map(({ id }) => id)).size === 1) return best[0];
    const message = `Several devices match ${wanted}: ${list(best)}. Give the id of the one you mean`;
    throw new ControllerError('AMBIGUOUS', message);
  }
}

function changesOnly(report: (event: DiscoveryEvent) => void): SightingListener {
  const known = new Map<string, DeviceSighting>();
  return {
    seen(device) {
      const before = known.get(sightingKey(device));
      known.set(sightingKey(device), device);
      if (!isDeepStrictEqual(before, device))
        report({ type: before ? 'changed' : 'found', device });
    },
    lost(device) {
      if (known.delete(sightingKey(device))) report({ type: 'lost', device });
    },
  };
}
