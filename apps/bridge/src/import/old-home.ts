// What other software has left, in one shape whatever the software.
import type { Id } from '@hapstack/accessory-model';
import type { IdTable, ServerState } from '@hapstack/accessory-server/state';

export interface OldCharacteristic {
  /** In full and in upper case, as is a service's. */
  readonly uuid: string;
  readonly name?: string | undefined;
  /** Under the model's names, and not yet checked. Absent where the source has only the type. */
  readonly props?: Readonly<Record<string, unknown>> | undefined;
  readonly value?: unknown;
}

export interface OldService {
  readonly uuid: string;
  readonly id?: string | undefined;
  primary?: boolean;
  hidden?: boolean;
  linked?: readonly OldService[];
  /** By UUID. */
  readonly characteristics: Map<string, OldCharacteristic>;
}

export interface OldAccessory {
  /** What the config must call it. */
  readonly id: string;
  /** Absent for aid 1, and where the source does not say. */
  aid?: Id | undefined;
  name?: string | undefined;
  category?: number | undefined;
  readonly iids: IdTable;
  /** By `iidKey`. */
  readonly services: Map<string, OldService>;
}

export type OldIdentity = Pick<ServerState, 'deviceId' | 'seed' | 'pairings' | 'configNumber'> &
  Partial<Pick<ServerState, 'setupCode' | 'setupId' | 'port'>>;

export interface OldServer {
  readonly name: string;
  readonly identity: OldIdentity;
  readonly isBridge: boolean;
  /** The accessory at aid 1. */
  readonly own: OldAccessory;
  readonly bridged: readonly OldAccessory[];
  /** Where new aids start, clear of those that it has given. */
  readonly nextAid: Id;
  /** The content of Homebridge's file of them. */
  readonly cachedAccessories?: unknown;
  /** It has saved a lighting schedule or a camera's settings. */
  readonly hasControllerData?: boolean;
}

export interface OldHomebridge {
  readonly storage: string;
  /** The content of its config.json. */
  readonly config: Readonly<Record<string, unknown>>;
  /** The user has asked for only some of its identities. */
  readonly areChosen: boolean;
}

export interface OldHome {
  /** The one that is to be the first bridge comes first. */
  readonly servers: readonly OldServer[];
  readonly homebridge?: OldHomebridge | undefined;
}

/** Tells the user of something that was not carried over, or that they have to do. */
export type Note = (message: string) => void;

export interface ImportOptions {
  /** Of the identities to take, spelled exactly. The first becomes the first bridge. */
  readonly deviceIds: readonly string[];
  /** A saved answer to `GET /accessories`. */
  readonly accessoriesFile?: string | undefined;
  readonly note: Note;
}

/** Where the old ids are unknown, new ones start here, so that no automation hits a wrong device. */
export const FIRST_SAFE_ID = 1000;
