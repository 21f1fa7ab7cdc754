// One entity of an announcement, read with no trust in its shape. What is wrong with it is thrown.
import { messageOf } from '@hapstack/util';
import { isDeviceTopic, literal, type MqttDescription } from '../../finder/description.js';
import { compileTemplate } from '../../template/index.js';

/** HomeKit's value for each of a device's words. Those that are `undefined` are left out. */
export type Words = readonly (readonly [word: string | undefined, value: number | boolean])[];

export interface CommandOptions {
  /** A Jinja condition. Where it is false, nothing is sent. */
  readonly when?: string;
  /** Jinja expressions, by the name under which the device's template expects them. */
  readonly variables?: Readonly<Record<string, string>>;
}

export class Entity {
  readonly component: string;
  readonly #keys: ReadonlyMap<string, unknown>;
  /** The topics that have been asked for with `state`. */
  readonly stateTopics = new Set<string>();

  constructor(component: string, keys: ReadonlyMap<string, unknown>) {
    this.component = component;
    this.#keys = keys;
  }

  raw(key: string): unknown {
    return this.#keys.get(key);
  }

  /** As Python prints it, since that is what templates give. `null` takes a default away. */
  text(key: string, fallback?: string): string | undefined {
    const value = this.raw(key);
    if (value === undefined || value === null) return value === null ? undefined : fallback;
    if (typeof value === 'boolean') return value ? 'True' : 'False';
    if (typeof value === 'object') throw new Error(`${key} is not text`);
    return String(value);
  }

  number<Fallback extends number | undefined>(key: string, fallback: Fallback): number | Fallback {
    const text = this.text(key);
    if (text === undefined) return fallback;
    if (text.trim() === '' || !Number.isFinite(Number(text)))
      throw new Error(`${key} is not a number`);
    return Number(text);
  }

  flag(key: string, fallback = false): boolean {
    const text = this.text(key);
    return text === undefined ? fallback : /^(true|yes|on|enable|1)$/i.test(text);
  }

  list(key: string): string[] | undefined {
    const value = this.raw(key);
    return value === undefined || value === null ? undefined : [value].flat().map(String);
  }

  /** With `~` filled in. */
  topic(key: string): string | undefined {
    const base = this.text('~');
    const typed = this.text(key);
    const topic = base === undefined ? typed : typed?.replace(/^~|~$/g, () => base);
    if (!topic) return undefined;
    if (!isDeviceTopic(topic)) throw new Error(`${key} is not a topic`);
    return topic;
  }

  get topics(): string[] {
    const keys = [...this.#keys.keys()].filter((key) => key.endsWith('topic'));
    return keys.flatMap((key) => this.topic(key) ?? []);
  }

  template(key: string): string | undefined {
    const text = this.text(key);
    if (!text?.trim()) return undefined;
    try {
      compileTemplate(text);
    } catch (error) {
      throw new Error(`${key} is refused: ${messageOf(error)}`);
    }
    return text;
  }

  /** The entry that reads a topic, if the entity has it. */
  state(topicKey: string, templateKey?: string): MqttDescription | undefined {
    const get = this.topic(topicKey);
    if (!get) return undefined;
    this.stateTopics.add(get);
    // Only a template's `None` means unknown, so there always is one.
    return {
      get,
      template: (templateKey && this.template(templateKey)) ?? '{{ value }}',
      ignoreOthers: true,
    };
  }

  /** The entry that writes to a topic, if the entity has it. */
  command(
    topicKey: string,
    templateKey?: string,
    { when, variables = {} }: CommandOptions = {},
  ): MqttDescription | undefined {
    const set = this.topic(topicKey);
    if (!set) return undefined;
    if (/[+#]/.test(set)) throw new Error(`${topicKey} holds a wildcard`);
    const own = templateKey && this.template(templateKey);
    const settings = Object.entries(variables).map(([name, to]) => `{% set ${name} = ${to} %}`);
    const body = settings.join('') + (own ?? '{{ value }}');
    const isPlain = !own && !when && !('value' in variables);
    return {
      set,
      setTemplate: isPlain ? undefined : when ? `{% if ${when} %}${body}{% endif %}` : body,
      qos: this.number('qos', 0) || undefined,
      retain: this.flag('retain') || undefined,
    };
  }

  /** The entry that sends one word to `command_topic`, where the condition holds. */
  commandWord(word: string | undefined, when: string, templateKey?: string) {
    if (word === undefined) return undefined;
    return this.command('command_topic', templateKey, {
      when,
      variables: { value: literal(word) },
    });
  }

  /** Whether a command counts as the new state at once. */
  isOptimistic(...states: readonly unknown[]): boolean {
    return this.flag('optimistic') || states.every((state) => state === undefined);
  }
}

export function needs<Value>(value: Value | undefined, key: string): Value {
  if (value === undefined) throw new Error(`it has no ${key}`);
  return value;
}

/** `entry` with a map. Where one word has two meanings, as a toggle's does, each gets an entry. */
export function mapped(entry: MqttDescription | undefined, words: Words): MqttDescription[] {
  const pairs = words.filter((pair): pair is [string, number | boolean] => pair[0] !== undefined);
  if (!entry || pairs.length === 0) return [];
  const map = Object.fromEntries(pairs.toReversed());
  if (entry.get || Object.keys(map).length === pairs.length)
    return [{ ...entry, map: Object.fromEntries(pairs.map(([word]) => [word, map[word] ?? 0])) }];
  return pairs.map(([word, value]) => ({ ...entry, map: { [word]: value } }));
}

type Entries = MqttDescription | readonly MqttDescription[] | undefined;

/** The `mqtt` key of a characteristic, from those of its entries that exist. */
export function via(...entries: readonly Entries[]): { mqtt?: Entries } {
  const mqtt = entries.flatMap((entry) => entry ?? []);
  if (mqtt.length === 0) return {};
  return { mqtt: mqtt.length === 1 ? mqtt[0] : mqtt };
}

/** A characteristic that exists only where the entity has a topic for it. */
export function ifAny(keys: object, ...entries: readonly Entries[]) {
  const source = via(...entries);
  return source.mqtt && { ...keys, ...source };
}

/** The entries of an entity that is on or off. */
export function onOff(entity: Entity, templateKey: string): MqttDescription[] {
  const [on, off] = [entity.text('payload_on', 'ON'), entity.text('payload_off', 'OFF')];
  const state = entity.state('state_topic', templateKey);
  const command = needs(entity.command('command_topic', 'command_template'), 'command_topic');
  return [
    ...mapped(state, [
      [entity.text('state_on') ?? on, true],
      [entity.text('state_off') ?? off, false],
    ]),
    ...mapped(command, [
      [on, true],
      [off, false],
    ]),
  ];
}
