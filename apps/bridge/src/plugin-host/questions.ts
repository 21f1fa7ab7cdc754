import type { Requester } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import type { Broker } from '../broker/broker.js';
import type { Question, Said } from './messages.js';
import type { ToPlugin } from './protocol.js';

const MOST_OPEN_QUESTIONS = 2000;

export interface QuestionsOptions {
  broker(): Promise<Broker>;
  requesterOf(connection: number): Requester | undefined;
  send(message: ToPlugin): void;
}

/** Answers what one run of a plugin asks of the bridge: its broker, and keys of its connections. */
export class Questions {
  readonly #options: QuestionsOptions;
  /** One that listens stays open after its reply, until it is cancelled. */
  readonly #open = new Map<number, AbortController>();

  constructor(options: QuestionsOptions) {
    this.#options = options;
  }

  async answer({ number, question }: Said<'question'>): Promise<void> {
    const { send } = this.#options;
    const open = new AbortController();
    const notify = (value: unknown) => send({ type: 'notice', number, value });
    try {
      if (this.#open.size >= MOST_OPEN_QUESTIONS || this.#open.has(number))
        throw new Error(`A plugin has room for ${MOST_OPEN_QUESTIONS} subscriptions and requests`);
      this.#open.set(number, open);
      send({ type: 'reply', number, value: await this.#carryOut(question, notify, open.signal) });
      if (question.kind === 'publish' || question.kind === 'deriveKey') this.cancel(number);
    } catch (error) {
      send({ type: 'reply', number, error: messageOf(error) });
      this.cancel(number);
    }
  }

  cancel(number: number): void {
    this.#open.get(number)?.abort();
    this.#open.delete(number);
  }

  close(): void {
    for (const number of this.#open.keys()) this.cancel(number);
  }

  async #carryOut(
    question: Question,
    notify: (value: unknown) => void,
    signal: AbortSignal,
  ): Promise<unknown> {
    if (question.kind === 'deriveKey') {
      const { connection } = this.#options.requesterOf(question.connection) ?? {};
      const key = await connection?.deriveKey?.(
        Buffer.from(question.salt, 'base64'),
        question.info,
      );
      if (!key) throw new Error("The controller's connection has closed");
      return Buffer.from(key).toString('base64');
    }
    const broker = await this.#options.broker();
    if (question.kind === 'subscribe') return broker.subscribe(question.filter, notify, signal);
    await firstAttempt(broker, signal);
    if (question.kind === 'publish') {
      const { topic, payload, qos, retain } = question;
      return broker.publish(topic, payload, { qos, retain });
    }
    notify(broker.health.state === 'up');
    return broker.onHealth(({ state }) => notify(state === 'up'), signal);
  }
}

/** A plugin that publishes as it starts should not fail because the broker is still connecting. */
function firstAttempt(broker: Broker, signal: AbortSignal): Promise<unknown> | undefined {
  if (broker.health.state !== 'starting') return undefined;
  return new Promise((resolve) => broker.onHealth(resolve, signal));
}
