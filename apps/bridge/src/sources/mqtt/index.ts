import type { Logger } from '@hapstack/accessory-model';
import { type Binding, bind } from '../../binding/binding.js';
import type { Broker, Message, PublishOptions } from '../../broker/broker.js';
import { Payload, parseJson } from '../../codec/payload.js';
import { fillBody, fillTopic } from '../../codec/placeholder.js';
import { isMapping } from '../../schema/scalar.js';
import { entriesOf } from '../../schema/shapes.js';
import type { Attachment, Source, SourceContext, SourceHealth } from '../../source.js';
import { watchAvailability } from './availability.js';
import type { MqttKeys, MqttSourceConfig } from './schema.js';

/** An entry with several topics to hear is bound as one entry for each. */
type Settings = Omit<MqttSourceConfig, 'get'> & { readonly get?: string | undefined };

/** All who listen to a topic share one parse. */
let latest: { readonly message: Message; readonly payload: Payload } | undefined;

export async function open({ broker, logger }: SourceContext): Promise<Source<MqttKeys>> {
  return new MqttSource(await broker(), logger);
}

export class MqttSource implements Source<MqttKeys> {
  readonly #broker: Broker;
  readonly #logger: Logger;
  /** By topic: the objects that wait to go out as one. */
  readonly #merging = new Map<string, { fields: object; readonly sent: Promise<void> }>();

  constructor(broker: Broker, logger: Logger) {
    this.#broker = broker;
    this.#logger = logger;
  }

  attach(attachment: Attachment<MqttKeys>): void {
    const { config, signal, setOutage } = attachment;
    const broker = this.#broker;
    const logger = this.#logger;
    const bindings = bind(attachment, logger, ({ mqtt }) => entriesOf(mqtt).flatMap(byTopic));
    for (const binding of bindings) this.#connect(binding, signal);
    const ask = () => this.#ask(bindings);
    const watching = { broker, logger, onReturn: ask };
    if (config.availability?.mqtt) watchAvailability(attachment, config.availability, watching);
    for (const { config, service } of attachment.services) {
      if (!config.availability?.mqtt) continue;
      const states = service.allCharacteristics.filter(({ type }) => type.name !== 'Name');
      const setOwn = (cause: unknown, reason?: string) => setOutage(cause, reason, states);
      watchAvailability({ signal, setOutage: setOwn }, config.availability, watching);
    }
    const follow = ({ state, detail }: SourceHealth) => {
      setOutage(broker, state === 'up' ? undefined : detail);
      if (state === 'up') ask();
    };
    broker.onHealth(follow, signal);
    follow(broker.health);
  }

  health(): SourceHealth {
    return this.#broker.health;
  }

  async close(): Promise<void> {}

  #connect(binding: Binding<Settings>, signal: AbortSignal): void {
    const { get, set, payload, qos, retain, merge, remember } = binding.settings;
    if (remember !== undefined) binding.remember(remember);
    if (get) {
      binding.listensTo(`the topic ${get}`);
      this.#broker.subscribe(get, (message) => hear(binding, message), signal);
    }
    if (!set) return;
    binding.onWrite((value) => {
      const topic = fillTopic(set, value);
      const text = payload === undefined ? String(value) : fillBody(payload, value).text;
      const fields = merge && parseJson(text);
      return {
        key: `${topic}\0${text}`,
        send: () =>
          isMapping(fields)
            ? this.#publishMerged(topic, fields, { qos, retain })
            : this.#broker.publish(topic, text, { qos, retain }),
      };
    });
  }

  /** The messages of one request are all sent in one run of code. */
  #publishMerged(topic: string, fields: object, options: PublishOptions): Promise<void> {
    const waiting = this.#merging.get(topic) ?? {
      fields: {},
      sent: Promise.resolve().then((): Promise<void> => {
        this.#merging.delete(topic);
        return this.#broker.publish(topic, JSON.stringify(waiting.fields), options);
      }),
    };
    waiting.fields = merged(waiting.fields, fields);
    this.#merging.set(topic, waiting);
    return waiting.sent;
  }

  #ask(bindings: readonly Binding<Settings>[]): void {
    const asked = new Set<string>();
    for (const { topic, payload = '' } of bindings.flatMap(({ settings }) => settings.ask ?? [])) {
      const { text } = fillBody(payload, '');
      if (asked.has(`${topic}\0${text}`)) continue;
      asked.add(`${topic}\0${text}`);
      // The outage that makes this fail ends with another round of questions.
      this.#broker.publish(topic, text).catch(() => {});
    }
    if (asked.size > 0) for (const binding of bindings) binding.expectAnswer();
  }
}

function byTopic(entry: MqttSourceConfig): Settings[] {
  const [first, ...others] = entriesOf(entry.get);
  return [{ ...entry, get: first }, ...others.map((get) => ({ ...entry, get, set: undefined }))];
}

function hear(binding: Binding, message: Message): void {
  if (latest?.message !== message)
    latest = { message, payload: new Payload(message.payload, { topic: message.topic }) };
  if (message.retained) binding.reportEarlier(latest.payload);
  else binding.report(latest.payload);
}

function merged(earlier: object, later: object): object {
  const all = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) {
    const held = all.get(key);
    all.set(key, isMapping(held) && isMapping(value) ? merged(held, value) : value);
  }
  return Object.fromEntries(all);
}
