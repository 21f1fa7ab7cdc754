// Everything of Homebridge 1 and 2 and of their HAP-NodeJS that we rely on, private members too.
// They are the user's own and cannot be pinned, so the system tests run on both major versions.
import type { EventEmitter } from 'node:events';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface HapChange {
  readonly newValue: unknown;
  readonly reason: 'write' | 'update' | 'read' | 'event';
  readonly originator?: unknown;
  readonly context?: { readonly omitEventUpdate?: boolean } | null;
}

export interface HapCharacteristic extends EventEmitter {
  readonly UUID: string;
  readonly displayName: unknown;
  readonly props: Readonly<Record<string, unknown>>;
  readonly value: unknown;
  readonly getHandler?: unknown;
  iid: number | null;
  additionalAuthorizationHandler?(authData: string | undefined): boolean;
  /** These two reject with a HAP status. */
  handleGetRequest(connection: unknown): Promise<unknown>;
  handleSetRequest(value: unknown, connection: unknown): Promise<unknown>;
  setProps(props: object): unknown;
  subscribe(): void;
}

export interface HapService {
  readonly UUID: string;
  readonly subtype?: unknown;
  readonly isPrimaryService: boolean;
  readonly isHiddenService: boolean;
  readonly linkedServices: readonly HapService[];
  readonly characteristics: readonly HapCharacteristic[];
}

/** What a camera's or a lamp's controller keeps: the modes of recording, a lighting schedule. */
export interface HapControllerStorage {
  readonly initialized: boolean;
  readonly controllerData: Readonly<Record<string, unknown>>;
  init(saved: unknown): void;
  enqueueSaveRequest(): void;
}

export interface HapAccessory {
  readonly UUID: string;
  readonly displayName: string;
  readonly category: number;
  readonly services: readonly HapService[];
  readonly _isBridge: boolean;
  readonly bridgedAccessories: readonly HapAccessory[];
  readonly controllerStorage: HapControllerStorage;
  readonly activeCameraController?: {
    handleSnapshotRequest(
      height: number,
      width: number,
      name: string,
      reason?: number,
    ): Promise<Uint8Array>;
  };
  publish(info: { readonly category?: number }): Promise<void>;
  setupURI(): string;
  /** Called on a published accessory for each change of structure in it or behind it. */
  enqueueConfigurationUpdate(): void;
  handleAccessoryUnpairedForControllers(): void;
}

export interface HapDataStreamSession {
  readonly accessoryKeySalt: Buffer;
  accessoryToControllerEncryptionKey: Buffer;
  controllerToAccessoryEncryptionKey: Buffer;
}

export interface HapDataStreamServer {
  /** The callback gets an error and the session, or in older versions the session alone. */
  prepareSession(
    connection: unknown,
    salt: Buffer,
    callback: (...results: unknown[]) => void,
  ): void;
}

export interface Hap {
  readonly Accessory: { readonly prototype: HapAccessory };
  readonly Characteristic: { readonly prototype: HapCharacteristic };
  readonly DataStreamServer: { readonly prototype: HapDataStreamServer };
}

export interface PluginManager {
  readonly searchPaths: Set<string>;
  initializeInstalledPlugins(): Promise<void>;
}

export interface Server {
  readonly api: EventEmitter;
  readonly pluginManager: PluginManager;
  readonly bridgeService: {
    readonly bridge: HapAccessory;
    readonly storageService: CacheStorage;
    saveCachedPlatformAccessoriesOnDisk(): void;
  };
  start(): Promise<void>;
  /** Saves the cache, and sends the `shutdown` event. */
  teardown(): void;
  printSetupInfo(): void;
}

export interface CacheStorage {
  getItem(name: string): Promise<unknown>;
  setItemSync(name: string, data: unknown): void;
  copyItem(from: string, to: string): Promise<void>;
}

export interface HomebridgeLogger {
  readonly prefix?: string;
  log(level: string, ...parts: unknown[]): void;
}

/** By the name of the file. */
interface Modules {
  server: { Server: { readonly prototype: Server; loadConfig(): object } };
  logger: { Logger: { readonly prototype: HomebridgeLogger } };
  api: { HomebridgeAPI: new () => EventEmitter };
  user: { User: { setStoragePath(path: string): void } };
  pluginManager: { PluginManager: new (api: EventEmitter, options: object) => PluginManager };
}

export interface Homebridge {
  /** The `homebridge` command. */
  readonly program: string;
  readonly hap: Hap;
  load<Name extends keyof Modules>(name: Name): Promise<Modules[Name]>;
}

export function openHomebridge(folder: string): Homebridge {
  const manifest = join(folder, 'package.json');
  const { bin, type, dependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
  const require = createRequire(realpathSync(manifest));
  const code = join(folder, existsSync(join(folder, 'dist')) ? 'dist' : 'lib');
  return {
    program: join(folder, bin.homebridge),
    hap: require(dependencies['hap-nodejs'] ? 'hap-nodejs' : '@homebridge/hap-nodejs'),
    async load(name) {
      const file = join(code, `${name}.js`);
      return type === 'module' ? import(pathToFileURL(file).href) : require(file);
    },
  };
}

/** A set that grows by what plugins register, each as `offerOf` gives it. */
export function watchOffers(api: EventEmitter): ReadonlySet<string> {
  const offers = new Set<string>();
  api.on('registerPlatform', (alias) => offers.add(`platforms/${alias}`));
  api.on('registerAccessory', (alias) => offers.add(`accessories/${alias}`));
  return offers;
}
