// Passes each message to its listeners. They share one connection, yet each gets retained messages
// as if it had its own.
import type { Listener, Message } from './broker.js';
import { hasWildcard, TopicTree } from './topic-tree.js';

/** A reload ends a subscription and makes it again, and its last message should outlive that. */
const LINGER = 10_000;
/** A broker may send a message once for each filter that matches it, all within this time. */
const COPIES_WITHIN = 100;
const MOST_HEARD = 100_000;

interface Subscription {
  /** With the topics that each has heard on this connection. It gets no retained message of those. */
  readonly listeners: Map<Listener, Set<string>>;
  last?: Message | undefined;
  expiry?: NodeJS.Timeout;
}

interface SubscriptionsOptions {
  /** Also has the broker send the filter's retained messages again. */
  subscribe(filter: string): void;
  unsubscribe(filter: string): void;
  onFailure(message: Message, error: unknown): void;
}

export class Subscriptions {
  readonly #options: SubscriptionsOptions;
  readonly #tree = new TopicTree<Subscription>();
  #expected: { readonly message: Message; readonly until: number; copies: number } | undefined;

  constructor(options: SubscriptionsOptions) {
    this.#options = options;
  }

  add(filter: string, listener: Listener, signal: AbortSignal): void {
    if (signal.aborted) return;
    const subscription: Subscription = this.#tree.get(filter) ?? { listeners: new Map() };
    const { listeners, last } = subscription;
    this.#tree.set(filter, subscription);
    clearTimeout(subscription.expiry);
    listeners.set(listener, new Set(last?.retained ? [last.topic] : []));
    // A live message may hold only a part of the state, so the retained one is fetched too.
    if (!last?.retained || hasWildcard(filter)) this.#options.subscribe(filter);
    if (last) {
      queueMicrotask(() => {
        if (last === subscription.last && listeners.has(listener)) this.#repeat(listener, last);
      });
    }
    signal.addEventListener('abort', () => {
      listeners.delete(listener);
      if (listeners.size > 0) return;
      clearTimeout(subscription.expiry);
      subscription.expiry = setTimeout(() => {
        this.#tree.delete(filter);
        this.#options.unsubscribe(filter);
      }, LINGER).unref();
    });
  }

  /** For a new connection, on which nothing has been heard. */
  renew(): void {
    for (const [filter] of this.#tree.entries()) this.#options.subscribe(filter);
  }

  /** The connection is lost, and with it the certainty that the last messages are the latest. */
  forget(): void {
    for (const [, subscription] of this.#tree.entries()) {
      subscription.last = undefined;
      for (const heard of subscription.listeners.values()) heard.clear();
    }
  }

  deliver(message: Message): void {
    const subscriptions = this.#tree.matching(message.topic);
    if (!message.retained && this.#isCopy(message, subscriptions.length)) return;
    const { topic, retained } = message;
    for (const subscription of subscriptions) {
      const { last } = subscription;
      const newer = retained && last?.topic === topic && !last.retained ? last : undefined;
      if (!retained || !last) subscription.last = message;
      for (const [listener, heard] of subscription.listeners) {
        if (retained && heard.has(topic)) continue;
        if (heard.size < MOST_HEARD) heard.add(topic);
        this.#tell(listener, message);
        if (newer) this.#repeat(listener, newer);
      }
    }
  }

  #isCopy(message: Message, filters: number): boolean {
    const expected = this.#expected;
    const isSame =
      expected?.message.topic === message.topic && expected.message.payload === message.payload;
    if (isSame && expected.copies-- > 0 && performance.now() < expected.until) return true;
    this.#expected =
      filters > 1
        ? { message, until: performance.now() + COPIES_WITHIN, copies: filters - 1 }
        : undefined;
    return false;
  }

  #repeat(listener: Listener, message: Message): void {
    this.#tell(listener, { ...message, retained: true });
  }

  #tell(listener: Listener, message: Message): void {
    try {
      listener(message);
    } catch (error) {
      this.#options.onFailure(message, error);
    }
  }
}
