// What a finder says of a device: an entry of `accessories`, in the form that a user types.
import { isTopicFilter } from '../broker/topic-tree.js';
import type { Json } from '../schema/scalar.js';

type Keys = { readonly [key: string]: unknown };

/** One entry under a characteristic's `mqtt`. Keys that are `undefined` count as left out. */
export interface MqttDescription extends Keys {
  readonly get?: string | readonly string[] | undefined;
  readonly set?: string | undefined;
  readonly template?: string | readonly string[] | undefined;
  readonly map?: Readonly<Record<string, string | number | boolean>> | undefined;
}

export interface CharacteristicDescription extends Keys {
  readonly mqtt?: MqttDescription | readonly MqttDescription[] | undefined;
}

export type Characteristics = Readonly<Record<string, CharacteristicDescription | undefined>>;

export interface FoundService extends Keys {
  readonly type: string;
  /** Never changes, since automations stay only while the type and the id do. */
  readonly id?: string | undefined;
  /** Follows the accessory's name in the service's, to tell it from the others. */
  readonly label?: string | undefined;
  /** The topic that announced it, to name beside a mistake. */
  readonly origin?: string | undefined;
  /** `On` is its only control, and the config may say what it switches. */
  readonly relay?: boolean | undefined;
  readonly characteristics: Characteristics;
}

/** What the config can call a device by. */
export interface DeviceNames {
  /** The accessory's id. It never changes, and no other source has it. */
  readonly id: string;
  readonly name: string;
  readonly aliases?: readonly string[] | undefined;
}

export interface FoundDevice extends DeviceNames {
  readonly information?: Readonly<Record<string, string | undefined>> | undefined;
  readonly availability?: Keys | undefined;
  readonly services: readonly FoundService[];
  /** Why it cannot be served at all. */
  readonly skipped?: string | undefined;
  /** The parts of it that were left out, each with its cause. */
  readonly problems?: readonly string[] | undefined;
}

/** Whether an announcement may name it. Those that steer the broker itself are not a device's. */
export function isDeviceTopic(topic: string): boolean {
  return topic.length <= 1024 && isTopicFilter(topic) && !/^\$(share|CONTROL)\b/.test(topic);
}

/** Drops the keys that are `undefined`, which the config's schema would not take. */
export function asJson(description: object): Record<string, Json> {
  return JSON.parse(JSON.stringify(description));
}

/** For a lamp's `setTemplate`: a level or a colour beside "off" would turn it on again. */
export const STAYS_ON = 'written.On != false and written.Brightness != 0';

/** A Jinja expression for `amount` within a range. */
export function clamped(amount: string, low: number, high: number): string {
  return `[[${amount}, ${low}] | max, ${high}] | min`;
}

/** A value as Jinja writes it. */
export function literal(value: unknown): string {
  return value === null || value === undefined ? 'none' : JSON.stringify(value);
}
