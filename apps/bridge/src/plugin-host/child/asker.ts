import { onAbort } from '@hapstack/util';
import type { PluginMqtt } from '../../plugin/index.js';
import type { FromPlugin, Question } from '../messages.js';
import type { Notice, Reply } from '../protocol.js';

interface Listening {
  listener(value: never): unknown;
  readonly signal?: AbortSignal | undefined;
}

/** Puts a plugin's questions to the bridge. */
export class Asker {
  readonly #send: (message: FromPlugin) => void;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  readonly #listeners = new Map<number, Listening['listener']>();
  #counter = 0;

  constructor(send: (message: FromPlugin) => void) {
    this.#send = send;
  }

  get mqtt(): PluginMqtt {
    return {
      subscribe: async (filter, listener, options) => {
        await this.ask({ kind: 'subscribe', filter }, { listener, ...options });
      },
      onConnection: async (listener, options) => {
        await this.ask({ kind: 'watchBroker' }, { listener, ...options });
      },
      publish: async (topic, payload, { qos, retain } = {}) => {
        await this.ask({ kind: 'publish', topic, payload: String(payload), qos, retain });
      },
    };
  }

  async ask(question: Question, listening?: Listening): Promise<unknown> {
    const number = ++this.#counter;
    const reply = new Promise<Reply>((resolve) => this.#waiting.set(number, resolve));
    this.#send({ type: 'question', number, question });
    if (listening) this.#listeners.set(number, listening.listener);
    onAbort(listening?.signal, () => {
      this.#listeners.delete(number);
      this.#send({ type: 'cancel', number });
    });
    const { value, error } = await reply;
    if (error === undefined) return value;
    this.#listeners.delete(number);
    throw new Error(error);
  }

  /** Rejects where a listener of the plugin fails. */
  async hear(message: Reply | Notice): Promise<void> {
    const { number, value } = message;
    if (message.type === 'notice')
      return void (await this.#listeners.get(number)?.(value as never));
    this.#waiting.get(number)?.(message);
    this.#waiting.delete(number);
  }
}
