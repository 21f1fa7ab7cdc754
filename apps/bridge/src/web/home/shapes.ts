// What the API sends, for the server and the page alike. openapi/schemas.ts describes the same.
import type { Format, Perm } from '@hapstack/accessory-model';
import type { Mistake } from '../../config/index.js';
import type { Recipe } from '../../config/recipes.js';
import type { LogEntry } from '../../recent-log.js';
import type { BridgeStatus } from '../../runtime/status.js';
import type { Json } from '../../schema/scalar.js';

export type { Edit } from '../../config/index.js';
export type { Diagnosis, Finding } from '../../doctor/index.js';
export type { LogEntry } from '../../recent-log.js';
export type { FoundSection } from '../../runtime/open-sources.js';
export type { BridgeStatus, ServerStatus } from '../../runtime/status.js';
export type { Json } from '../../schema/scalar.js';
export type { FoundReport } from '../../source.js';

/** `admin` sees the log, the backup and setup codes. `edit` changes the config. */
export type Power = 'view' | 'control' | 'admin' | 'edit';

/** What a token may do. */
export interface Session {
  /** The form of the token that cannot be guessed, and so is never locked out. */
  readonly token: string;
  readonly powers: readonly Power[];
}

/** Bytes are base64, and a whole number beyond 2^53 is its digits. */
export type JsonValue = boolean | number | string;

export interface CharacteristicView {
  readonly name: string;
  readonly uuid: string;
  readonly format: Format;
  readonly perms: readonly Perm[];
  /** The last known value; `null` while it is unknown, for a button, and where it cannot be read. */
  readonly value: JsonValue | null;
  readonly unit?: string | undefined;
  readonly minValue?: number | string | undefined;
  readonly maxValue?: number | string | undefined;
  readonly minStep?: number | string | undefined;
  readonly validValues?: readonly number[] | undefined;
  /** The valid values that have a name. */
  readonly states?: Readonly<Record<string, number>> | undefined;
}

export interface ServiceView {
  /** Tells it from the accessory's other services: `Switch`, or with an id `Switch/left`. */
  readonly key: string;
  readonly type: string;
  readonly name: string;
  readonly primary: boolean;
  readonly hidden: boolean;
  readonly characteristics: readonly CharacteristicView[];
}

export interface Availability {
  readonly available: boolean;
  readonly reason?: string | undefined;
}

export interface AccessoryView extends Availability {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  readonly hasSnapshot: boolean;
  readonly hasVideo: boolean;
  readonly services: readonly ServiceView[];
}

/** Where a characteristic is: the accessory's id, the service's key and its own name. */
export interface Address {
  readonly accessory: string;
  readonly service: string;
  readonly characteristic: string;
}

export interface Reading extends Address {
  readonly value: JsonValue | null;
}

/** Milliseconds since 1970, and the value from then on. */
export type Point = readonly [time: number, value: number];

export interface Series extends Address {
  readonly points: readonly Point[];
}

/** The data of each server-sent event, by its name. */
export interface Events {
  change: Reading;
  availability: Availability & { readonly accessory: string };
  /** The list, or the structure of an accessory, has changed. */
  accessories: Record<string, never>;
  status: BridgeStatus;
  log: LogEntry;
}

export interface ConfigFinding extends Omit<Mistake, 'file'> {
  readonly level: 'error' | 'warning';
}

/** What is wrong with a config's text, and what saving it would cost. */
export interface Review {
  readonly findings: readonly ConfigFinding[];
  readonly consequences: readonly string[];
}

/** A text that is ready for `PUT /api/config`, with the ETag of the version that it came from. */
export interface Draft extends Review {
  readonly text: string;
  readonly etag: string;
}

export interface ConfigData {
  /** As typed, with no secret looked up. Absent if the file cannot be parsed. */
  readonly data?: Json | undefined;
  readonly etag: string;
  readonly canUndo: boolean;
}

export interface RecipeView extends Omit<Recipe, 'config'> {
  /** A whole config with one accessory, as data. */
  readonly config: Json;
}

/** One message of a device, as one characteristic would take it. */
export interface Heard {
  readonly service: string;
  readonly characteristic: CharacteristicView;
  readonly raw: string;
  /** Why the message gives no value. */
  readonly problem?: string | undefined;
}

/** The data of each event of `POST /api/config/preview`, by its name. */
export interface PreviewEvents {
  findings: readonly ConfigFinding[];
  /** Where it listens, such as `the topic hall/smoke`. */
  listening: readonly string[];
  outage: { readonly reason?: string | undefined };
  heard: Heard;
  /** The sources that were not started, since the request has no `?run`. */
  withheld: readonly string[];
  /** A camera's JPEG, as base64. */
  picture: string;
}

export interface HomeKitDevice {
  readonly id: string;
  readonly name: string;
  readonly model?: string | undefined;
  /** With anyone. */
  readonly paired: boolean;
  /** Only if this machine has its keys. */
  readonly alias?: string | undefined;
}

export interface PluginView {
  readonly name: string;
  readonly version: string;
  /** The `schema` of its config.schema.json. */
  readonly schema?: Json | undefined;
  /** It takes only one block. */
  readonly isSingular: boolean;
  readonly starter?:
    | { readonly list: PluginBlock['list']; readonly block: { [key: string]: Json } }
    | undefined;
}

/** A block under `homebridge` in the config. */
export interface PluginBlock {
  readonly list: 'platforms' | 'accessories';
  readonly index: number;
  /** Absent if it is not installed. */
  readonly plugin?: string | undefined;
  /** Its name in the status, and its scope in the log. */
  readonly source: string;
}

export interface HomebridgeView {
  readonly plugins: readonly PluginView[];
  readonly blocks: readonly PluginBlock[];
}
