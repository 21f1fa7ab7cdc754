// What both ends of a plugin's pipes share: the limits, the names, and the bridge's messages.
import {
  type Accessory,
  type Characteristic,
  type Requester,
  type SnapshotRequest,
  shortUuid,
} from '@hapstack/accessory-model';

export const MOST_ACCESSORIES = 500;
export const LONGEST_ID = 256;
/** In characters of JSON. */
export const LARGEST_MESSAGE: number = 8 << 20;
export const LARGEST_STORED_STATE: number = 64 << 10;
/** What one end may have waiting for the other to read. */
export const LARGEST_BACKLOG: number = 32 << 20;
export const LONGEST_LOG_LINE = 4000;
export const HEARTBEAT = 250;
/** How long a plugin has to end by itself. */
export const STOP_GRACE = 2000;

/** As `valueToJson` gives it. */
export type JsonValue = boolean | number | string;

export interface RequesterData extends Omit<Requester, 'connection'> {
  readonly connection?: {
    readonly number: number;
    readonly remoteAddress: string;
    readonly localAddress?: string;
  };
}

export interface WriteData {
  readonly key: string;
  readonly value: JsonValue;
  readonly authData?: JsonValue;
  readonly remote?: boolean;
  readonly timed?: boolean;
}

/** `id` is the accessory's, as the plugin knows it; `key` is a characteristic's, from `keyOf`. */
export type Request = { readonly id: string } & (
  | { readonly type: 'read'; readonly key: string }
  | { readonly type: 'write'; readonly writes: readonly WriteData[] }
  | { readonly type: 'snapshot'; readonly wanted: Omit<SnapshotRequest, 'aid'> }
);

export type Call = Request & { readonly call: number; readonly requester: RequesterData };

export interface Served {
  readonly type: 'served';
  readonly id: string;
  readonly iids: readonly (readonly [key: string, iid: JsonValue])[];
  readonly stored: string | undefined;
  /** The last pairing has gone since the plugin was last told. */
  readonly unpaired: boolean;
}

/** To the plugin's question of this number. */
export interface Reply {
  readonly type: 'reply';
  readonly number: number;
  readonly value?: unknown;
  readonly error?: string;
}

/** For the listener of a question, such as a message of a subscription. */
export interface Notice {
  readonly type: 'notice';
  readonly number: number;
  readonly value: unknown;
}

export type ToPlugin =
  | { readonly type: 'load'; readonly settings: unknown }
  | { readonly type: 'stop' }
  | { readonly type: 'closed'; readonly connection: number }
  | Served
  | Reply
  | Notice
  | Call;

/** A characteristic's service and type, which outlast a change of structure. */
export function keyOf({ service, type }: Characteristic): string {
  return `${shortUuid(type.uuid)}@${service.key}`;
}

export function characteristicsOf(accessory: Accessory): Map<string, Characteristic> {
  const all = accessory.services.flatMap((service) => service.allCharacteristics);
  return new Map(all.map((characteristic) => [keyOf(characteristic), characteristic]));
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** An accessory's id on the bridge. A UUID stays, since an import has filed the old aid under it. */
export function bridgeIdOf(plugin: string, id: string): string {
  return UUID.test(id) ? id : `plugin:${plugin.replace(/[%/]/g, encodeURIComponent)}/${id}`;
}
