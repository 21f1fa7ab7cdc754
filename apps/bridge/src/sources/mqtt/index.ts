import type { Logger } from '@hapstack/accessory-model';
import { type Binding, bind } from '../../binding/binding.js';
import type { Broker, Message } from '../../broker/broker.js';
import { Payload } from '../../codec/payload.js';
import { fillBody, fillTopic } from '../../codec/template.js';
import { flagOf, textOf } from '../../schema/scalar.js';
import type { Attachment, Source, SourceContext, SourceHealth } from '../../source.js';
import type { MqttAvailabilityConfig, MqttKeys, MqttSourceConfig } from './schema.js';

export async function open(context: SourceContext): Promise<Source<MqttKeys>> {
  return new MqttSource(await context.broker(), context);
}

class MqttSource implements Source<MqttKeys> {
  readonly #logger: Logger;
  readonly #broker: Broker;
  readonly #attachments = new Set<Attachment<MqttKeys>>();
  #latest: { readonly message: Message; readonly payload: Payload } | undefined;

  constructor(broker: Broker, { logger, signal }: SourceContext) {
    this.#logger = logger;
    this.#broker = broker;
    broker.onHealth(() => {
      for (const attachment of this.#attachments) this.#showHealth(attachment);
    }, signal);
  }

  attach(attachment: Attachment<MqttKeys>): void {
    const { config, signal } = attachment;
    for (const binding of bind(attachment, this.#logger, ({ mqtt }) => mqtt))
      this.#connect(binding, signal);
    this.#attachments.add(attachment);
    signal.addEventListener('abort', () => this.#attachments.delete(attachment));
    this.#showHealth(attachment);
    if (config.availability?.mqtt) this.#watchAvailability(attachment, config.availability.mqtt);
  }

  health(): SourceHealth {
    return this.#broker.health;
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  #connect(binding: Binding<MqttSourceConfig>, signal: AbortSignal): void {
    const { get, set, payload, qos, retain, remember = !get } = binding.settings;
    if (remember) binding.remember();
    const hear = (message: Message) => {
      if (!(message.retained && binding.isButton)) binding.report(this.#payloadOf(message));
    };
    if (get) this.#broker.subscribe(get, hear, signal);
    if (!set) return;
    binding.onWrite((value) => {
      const text = payload === undefined ? String(value) : fillBody(payload, value).text;
      return this.#broker.publish(fillTopic(set, value), text, { qos, retain });
    });
  }

  /** All who listen to a topic share one parse. */
  #payloadOf(message: Message): Payload {
    if (this.#latest?.message !== message)
      this.#latest = { message, payload: new Payload(message.payload) };
    return this.#latest.payload;
  }

  #showHealth(attachment: Attachment<MqttKeys>): void {
    const { state, detail } = this.#broker.health;
    attachment.setOutage(this.#broker, state === 'up' ? undefined : detail);
    // The device may come back unheard during an outage. If it has not, the broker says so again.
    const availability = attachment.config.availability?.mqtt;
    if (availability && state !== 'up') attachment.setOutage(availability, undefined);
  }

  #watchAvailability(attachment: Attachment, settings: MqttAvailabilityConfig): void {
    const { topic, field, online, offline } = settings;
    let warned = false;
    const hear = (message: Message) => {
      const said = field ? textOf(this.#payloadOf(message).field(field)) : message.payload;
      const isThere = message.payload === '' || isOnline(said, settings);
      if (isThere !== undefined) {
        attachment.setOutage(settings, isThere ? undefined : `${topic} says that it is offline`);
      } else if (!warned) {
        warned = true;
        this.#logger.warn(`A message on ${topic} says neither "${online}" nor "${offline}".`);
      }
    };
    this.#broker.subscribe(topic, hear, attachment.signal);
  }
}

function isOnline(
  said: string | undefined,
  { online, offline }: MqttAvailabilityConfig,
): boolean | undefined {
  const word = said?.trim().toLowerCase();
  if (word === online.toLowerCase()) return true;
  return word === offline.toLowerCase() ? false : flagOf(word);
}
