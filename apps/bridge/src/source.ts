// The one interface between the bridge and whatever reaches real devices.
import type { Accessory, Characteristic, Logger, Service } from '@hapstack/accessory-model';
import type { Store } from '@hapstack/storage';
import type * as v from 'valibot';
import type { Broker } from './broker/broker.js';
import type { MqttConfig } from './broker/schema.js';
import type { Draft, Review } from './schema/review.js';
import type { Scalar } from './schema/scalar.js';

/** The keys that a source adds to the config, at each of its levels. */
export interface Keys {
  readonly bridge?: v.ObjectEntries;
  readonly accessory?: v.ObjectEntries;
  readonly service?: v.ObjectEntries;
  readonly characteristic?: v.ObjectEntries;
}

type ValuesAt<K extends Keys, Level extends keyof Keys> = K[Level] extends v.ObjectEntries
  ? v.InferOutput<v.ObjectSchema<K[Level], undefined>>
  : unknown;

// The config as a source sees it: what all entries have, and its own keys.

export type CharacteristicWith<K extends Keys> = ValuesAt<K, 'characteristic'> & {
  name: string;
  value?: Scalar | undefined;
};

export type ServiceWith<K extends Keys> = ValuesAt<K, 'service'> & {
  type: string;
  characteristics: CharacteristicWith<K>[];
};

export type AccessoryWith<K extends Keys> = ValuesAt<K, 'accessory'> & {
  id: string;
  name: string;
  services: ServiceWith<K>[];
  television?: { service: ServiceWith<K>; speaker?: ServiceWith<K> };
};

export type ConfigWith<K extends Keys> = ValuesAt<K, 'bridge'> & {
  listen?: string | undefined;
  mqtt?: MqttConfig | undefined;
  accessories: AccessoryWith<K>[];
};

export function characteristicsOf<Config>({
  services,
  television,
}: {
  services: { characteristics: Config[] }[];
  television?: Partial<Record<'service' | 'speaker', { characteristics: Config[] }>>;
}): Config[] {
  return [...services, television?.service, television?.speaker].flatMap(
    (service) => service?.characteristics ?? [],
  );
}

/** The part of a source that every start loads. Its running part is loaded only by a plan. */
export interface SourceDefinition<K extends Keys = Keys> {
  readonly keys: K;
  /** The groups of keys in its schema, each a heading of the reference page. */
  readonly sections: Readonly<Record<string, v.GenericSchema>>;
  /** It brings accessories of its own, so a config with it needs no `accessories`. */
  readonly findsAccessories?: true;
  /** The rules that its schema cannot state. */
  readonly checks?: {
    bridge?(entry: Draft<ValuesAt<K, 'bridge'>>, review: Review, file: CheckedFile): void;
    accessory?(entry: Draft<ValuesAt<K, 'accessory'>>, review: Review, file: CheckedFile): void;
    /** May add the characteristics that its keys imply. */
    service?(config: ServiceWith<K>, review: Review, file: CheckedFile): void;
    characteristic?(
      entry: Draft<ValuesAt<K, 'characteristic'>>,
      review: Review,
      file: CheckedFile,
    ): void;
  };
  /** How many services it adds to this accessory. */
  countServices?(entry: Draft<ValuesAt<K, 'accessory'>>): number;
  /** What the config needs of this machine, for `check` and `doctor`. */
  requirements?(config: ConfigWith<K>, dataDir: string): Promise<Requirement[]>;
  /** The ports that its settings seem to listen on. `doctor` tries them while the bridge is stopped. */
  likelyPorts?(config: ConfigWith<K>, dataDir: string): Promise<PortSetting[]>;
  /** What to open for this config. */
  plans(config: ConfigWith<K>, dataDir: string): SourcePlan<K>[] | Promise<SourcePlan<K>[]>;
}

export interface CheckedFile {
  /** The keys at its top level. */
  readonly sections: ReadonlySet<string>;
  /** Whether any source ties this characteristic to a device. */
  isSourced(characteristic: object): boolean;
}

export interface PortSetting {
  /** Its place in the config, such as `web.port`. */
  readonly key: string;
  readonly port: number;
}

export interface Requirement {
  /** The heading that it is shown under. */
  readonly topic: string;
  readonly message: string;
  /** Only for one that is not met. */
  readonly advice?: string | undefined;
}

export interface SourcePlan<K extends Keys = Keys> {
  /** Unique and stable: the accessories that a source publishes are remembered under it. */
  readonly name: string;
  /** Plain data. When a reload changes it, the source is opened anew. */
  readonly settings?: unknown;
  /** Whether it attaches to this accessory. One that says so of none is not opened. */
  serves?(accessory: AccessoryWith<K>): boolean;
  /** Where a source that has gone lives on under other names: why its accessories are not back yet. */
  absenceOf?(formerSource: string): string | undefined;
  open(context: SourceContext): Promise<Source<K>>;
}

/**
 * Opening one never waits for a device: a source that is down says so, and keeps trying. When its
 * settings change it is closed, and a new one is opened with fresh accessories.
 */
export interface Source<K extends Keys = Keys> {
  /** Ties an accessory of the config to its device, before the accessory is served. */
  attach?(attachment: Attachment<K>): void;
  health(): SourceHealth;
  readonly finder?: Finder;
  /** Starts its process anew, with the same settings. */
  restart?(): void;
  /** Leaves no handle and no process behind. */
  close(): Promise<void>;
}

/** What a source that finds devices tells of them. */
export interface Finder {
  report(): FoundReport[];
  /** The device with this `key`, as an entry of `accessories`. */
  entryOf(key: string): object | undefined;
  /** The user wants to forget this accessory. Withdraws it, unless its device is plainly there. */
  release?(accessoryId: string): void;
}

export interface FoundReport {
  /** What `include`, `exclude` and `devices` take. For a refused announcement, its topic. */
  readonly key: string;
  readonly name: string;
  /** What else the config may call it. */
  readonly aliases?: readonly string[] | undefined;
  /** Its maker and model. */
  readonly description?: string | undefined;
  /** `refused` is an announcement, whole or in part, and the others are devices. */
  readonly state: 'included' | 'excluded' | 'skipped' | 'refused';
  readonly reason?: string | undefined;
  /** The parts of it that are left out, each with its cause. */
  readonly problems?: readonly string[] | undefined;
  /** The id that it is served under. */
  readonly accessory?: string | undefined;
  /** What `type` may be, where it has a relay. */
  readonly types?: readonly string[] | undefined;
}

export interface SourceHealth {
  /** One that is `off` has been disabled in the config. */
  readonly state: 'starting' | 'up' | 'down' | 'off';
  /** For people: what it is connected to, or why it is not. */
  readonly detail?: string;
  /** For one that is down: what `doctor` advises, where its usual advice does not fit. */
  readonly advice?: string | undefined;
  /** What else `doctor` says of it. */
  readonly notes?: readonly Requirement[] | undefined;
  /** Of a plugin. */
  readonly version?: string | undefined;
  /** The bytes that its process uses. */
  readonly memory?: number | undefined;
}

export interface BuiltCharacteristic<K extends Keys = Keys> {
  readonly config: CharacteristicWith<K>;
  readonly characteristic: Characteristic;
  /** Whether any source ties it to a device. */
  readonly isSourced: boolean;
}

export interface BuiltService<K extends Keys = Keys> {
  readonly config: ServiceWith<K>;
  readonly service: Service;
  /** Those that the config names. */
  readonly characteristics: readonly BuiltCharacteristic<K>[];
  readonly adaptiveLighting?: { readonly active: boolean; stop(): void } | undefined;
}

export interface BuiltAccessory<K extends Keys = Keys> {
  readonly accessory: Accessory;
  /** Those of `services`, then a television's own and its speaker. */
  readonly services: readonly BuiltService<K>[];
}

export interface Attachment<K extends Keys = Keys> extends BuiltAccessory<K> {
  readonly config: AccessoryWith<K>;
  /** Aborts when the accessory is replaced, or the bridge stops. */
  readonly signal: AbortSignal;
  /** The characteristics that this source has taken on. On a camera, an outage fails only these. */
  readonly dependents: Set<Characteristic>;
  /**
   * Starts an outage, or with no reason ends it. The accessory is unavailable while any lasts.
   * `cause` is any value that tells one outage from another, such as a connection or a topic.
   * With `only`, the rest of the accessory goes on working.
   */
  setOutage(cause: unknown, reason: string | undefined, only?: readonly Characteristic[]): void;
}

/** Checks, builds and binds an entry as typed under `accessories`. Throws its mistakes. */
export type Describe = (
  entry: unknown,
  options: {
    readonly signal: AbortSignal;
    readonly broker?: Broker | undefined;
    /** The one that it replaces, whose values and timers carry over. */
    readonly earlier?: Attachment | undefined;
  },
) => Attachment;

/** For a source that brings accessories of its own. */
export interface Publisher {
  /** Serves the accessory, in place of this source's earlier one of the same `id`. */
  publish(
    accessory: Accessory,
    options?: { readonly standalone?: boolean; readonly bridge?: number | undefined },
  ): void;
  /** The source has it no longer. It stays listed, unavailable, until the user forgets it. */
  withdraw(id: string, reason: string): void;
  /** The ids that this source has published, in this run or an earlier one. */
  ids(): readonly string[];
  /** What the bridge knows of an id, whichever source had it. */
  listingOf(id: string): 'listed' | 'forgotten' | undefined;
  /** The services that the accessory with this id last had. */
  servicesOf(id: string): readonly ListedService[];
}

export interface ListedService {
  readonly type: string;
  readonly id?: string | undefined;
  readonly name?: string | undefined;
}

export interface SourceContext {
  /** Its lines carry the source's name, and have the config's secrets masked. */
  readonly logger: Logger;
  readonly publisher: Publisher;
  /** The data folder. */
  readonly store: Store;
  /** Aborts as the source closes. */
  readonly signal: AbortSignal;
  /**
   * The connection that all sources share. It rejects where the config names no broker. A source
   * that has asked for it is opened anew when the broker's settings change.
   */
  broker(): Promise<Broker>;
  /** For a source that finds devices on the broker, and leaves the rest to the binding. */
  describer(): Promise<Describe>;
}
