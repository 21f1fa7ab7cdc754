// What a plugin's process says to the bridge, as one line of JSON each. The bridge checks it all.
import { Status } from '@hapstack/accessory-model';
import * as v from 'valibot';
import { Failure } from '../failure.js';
import { LARGEST_STORED_STATE, LONGEST_ID } from './protocol.js';

const id = v.pipe(v.string(), v.minLength(1), v.maxLength(LONGEST_ID));
const value = v.union([v.boolean(), v.number(), v.string()]);
const reason = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, 500)),
);
const outcome = v.object({
  status: v.picklist(Object.values(Status)),
  value: v.optional(value),
  /** The message of what the handler threw. */
  reason: v.optional(v.string()),
});

const question = v.variant('kind', [
  v.object({ kind: v.literal('subscribe'), filter: v.string() }),
  v.object({ kind: v.literal('watchBroker') }),
  v.object({
    kind: v.literal('publish'),
    topic: v.string(),
    payload: v.string(),
    qos: v.optional(v.picklist([0, 1, 2])),
    retain: v.optional(v.boolean()),
  }),
  v.object({
    kind: v.literal('deriveKey'),
    connection: v.number(),
    salt: v.string(),
    info: v.string(),
  }),
]);

const fromPlugin = v.variant('type', [
  v.object({
    type: v.literal('change'),
    id,
    key: v.string(),
    value,
    origin: v.picklist(['write', 'update', 'restore']),
    connection: v.optional(v.number()),
    echo: v.boolean(),
    silent: v.boolean(),
  }),
  v.object({ type: v.literal('unknown'), id, key: v.string() }),
  v.object({ type: v.literal('question'), number: v.number(), question }),
  v.object({ type: v.literal('cancel'), number: v.number() }),
  v.object({ type: v.literal('answer'), call: v.number(), outcomes: v.array(outcome) }),
  v.object({ type: v.literal('heartbeat'), memory: v.number() }),
  v.object({
    type: v.literal('accessory'),
    id,
    /** The model checks this as it builds the accessory. */
    data: v.looseObject({}),
    /** The keys of the characteristics that have an `onGet`. */
    asked: v.array(v.string()),
    /** The keys of those whose value is only a placeholder. */
    unknown: v.optional(v.array(v.string()), []),
    hasSnapshot: v.boolean(),
    standalone: v.boolean(),
    /** It has started and been available, so its values are no longer the program's defaults. */
    live: v.boolean(),
  }),
  v.object({ type: v.literal('availability'), id, reason: v.optional(reason) }),
  v.object({
    type: v.literal('stored'),
    id,
    state: v.pipe(v.string(), v.maxLength(LARGEST_STORED_STATE)),
  }),
  v.object({ type: v.literal('removed'), id }),
  v.object({
    type: v.literal('log'),
    level: v.picklist(['debug', 'info', 'warn', 'error']),
    text: v.string(),
  }),
  v.object({ type: v.literal('loaded') }),
  v.object({ type: v.literal('ready') }),
  /** What keeps a plugin that runs from working. Without a reason, that is over. */
  v.object({ type: v.literal('problem'), reason: v.optional(reason) }),
  v.object({ type: v.literal('failed'), reason }),
]);

export type FromPlugin = v.InferOutput<typeof fromPlugin>;
export type Said<Type extends FromPlugin['type']> = Extract<FromPlugin, { type: Type }>;
export type Question = v.InferOutput<typeof question>;
export type OutcomeData = v.InferOutput<typeof outcome>;

export function parseMessage(line: string): FromPlugin {
  try {
    return v.parse(fromPlugin, JSON.parse(line), { abortEarly: true });
  } catch (cause) {
    throw new Failure('INVALID_MESSAGE', 'it is not a message that a plugin may send', { cause });
  }
}
