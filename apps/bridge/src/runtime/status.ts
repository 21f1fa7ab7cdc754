// What a bridge says about itself, as plain JSON. Times are ISO 8601.

import { type Accessory, isButton } from '@hapstack/accessory-model';
import type { AccessoryServer } from '@hapstack/accessory-server';
import manifest from '../../package.json' with { type: 'json' };
import { Link } from '../binding/link.js';
import type { SourceHealth } from '../source.js';
import type { LiveConfig } from './live-config.js';
import type { RunningBridge } from './running-bridge.js';

/** What the stored state says of a server, running or not. */
export interface PairingStatus {
  readonly name: string;
  readonly deviceId: string;
  readonly paired: boolean;
  readonly controllers: readonly { readonly id: string; readonly admin: boolean }[];
  /** Only while it is unpaired. */
  readonly setupCode?: string | undefined;
}

export interface ServerStatus extends PairingStatus {
  readonly setupUri?: string | undefined;
  readonly port: number;
  readonly configNumber: number;
  readonly connections: readonly {
    readonly controllerId: string;
    readonly remoteAddress: string;
    readonly since: string;
  }[];
  readonly lastController?: string | undefined;
  readonly advertisement: {
    readonly state: string;
    readonly problem?: string | undefined;
    readonly lastQuery?: string | undefined;
  };
  readonly storageFailure?: string | undefined;
}

export interface AccessoryStatus {
  readonly id: string;
  readonly name: string;
}

export interface SilentStatus extends AccessoryStatus {
  readonly characteristic: string;
  readonly known: boolean;
  /** Such as `the topic hall/smoke`. */
  readonly inputs: readonly string[];
}

/** Where the page is, or why it is not served. */
export interface WebStatus {
  readonly url?: string;
  readonly signInUrl?: string;
  readonly error?: string;
}

export interface BridgeStatus {
  readonly running: true;
  readonly version: string;
  readonly pid: number;
  readonly startedAt: string;
  readonly configFile: string;
  readonly configError?: string | undefined;
  /** Present where avahi answers mDNS queries, which the bridge then does not see. */
  readonly advertiser?: 'avahi' | undefined;
  readonly servers: readonly ServerStatus[];
  /** Why further servers are not running. */
  readonly serverFailures: readonly string[];
  readonly accessories: number;
  readonly unavailable: readonly (AccessoryStatus & {
    readonly reason: string;
    /** It can be forgotten. */
    readonly missing: boolean;
  })[];
  /** Those whose device has missed a deadline, and when it last did. */
  readonly slow: readonly (AccessoryStatus & { readonly at: string })[];
  /** Characteristics whose value is unknown, or that have an input which has never given one. */
  readonly silent?: readonly SilentStatus[];
  readonly sources: readonly (SourceHealth & { readonly name: string })[];
  /** Absent where the config has no `web`. */
  readonly web?: WebStatus | undefined;
}

export function statusOf(bridge: RunningBridge, config: LiveConfig, web?: WebStatus): BridgeStatus {
  const accessories = [...bridge.accessories.values()];
  const mask = (text: string): string => bridge.log.mask(text);
  return {
    running: true,
    version: manifest.version,
    pid: process.pid,
    startedAt: new Date(performance.timeOrigin).toISOString(),
    configFile: config.file,
    configError: config.error,
    advertiser: bridge.config.advertiser === 'avahi' ? 'avahi' : undefined,
    servers: [...bridge.servers.running.values()].map(serverStatusOf),
    serverFailures: [...bridge.servers.failures.values()],
    accessories: accessories.length,
    unavailable: accessories.flatMap(({ accessory: { id, name, unavailableReason }, missing }) =>
      unavailableReason === undefined ? [] : { id, name, reason: mask(unavailableReason), missing },
    ),
    slow: accessories.flatMap(({ accessory: { id, name, lastTimeout } }) =>
      lastTimeout ? { id, name, at: lastTimeout.toISOString() } : [],
    ),
    silent: accessories.flatMap(({ accessory }) => silentIn(accessory, mask)),
    sources: bridge.sources.health().map(({ detail, notes, ...health }) => ({
      ...health,
      detail: detail && mask(detail),
      notes: notes?.map((note) => ({ ...note, message: mask(note.message) })),
    })),
    web,
  };
}

function silentIn(accessory: Accessory, mask: (text: string) => string): SilentStatus[] {
  const { id, name, services } = accessory;
  return services
    .flatMap(({ allCharacteristics }) => allCharacteristics)
    .filter(({ available, type }) => available && !isButton(type))
    .flatMap((one) => {
      const inputs = Link.find(one)?.silent.map(mask) ?? [];
      const { known, type } = one;
      return known && inputs.length === 0
        ? []
        : { id, name, characteristic: type.name, known, inputs };
    });
}

function serverStatusOf(server: AccessoryServer): ServerStatus {
  const { state, problem, lastQuery } = server.advertisement;
  return {
    name: server.accessory.name,
    deviceId: server.deviceId,
    paired: server.paired,
    controllers: server.controllers.map(({ id, admin }) => ({ id, admin })),
    ...(!server.paired && { setupCode: server.setupCode, setupUri: server.setupUri }),
    port: server.port,
    configNumber: server.configNumber,
    connections: server.connections.map(({ controllerId, remoteAddress, since }) => ({
      controllerId,
      remoteAddress,
      since: since.toISOString(),
    })),
    lastController: server.lastControllerSeen?.toISOString(),
    advertisement: { state, problem, lastQuery: lastQuery?.toISOString() },
    storageFailure: server.storageFailure?.message,
  };
}

export function describeSource({
  name,
  state,
  detail,
  version,
  memory,
}: BridgeStatus['sources'][number]): string {
  const use = memory && `${Math.round(memory / 2 ** 20)} MiB`;
  const facts = [version && `version ${version}`, use].filter(Boolean);
  return [`${name}: ${state}${detail ? ` (${detail})` : ''}`, ...facts].join(', ');
}
