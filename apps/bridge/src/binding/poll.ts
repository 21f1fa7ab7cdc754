import { setMaxListeners } from 'node:events';
import type { Logger } from '@hapstack/accessory-model';
import { Backoff, messageOf } from '@hapstack/util';
import { Payload } from '../codec/payload.js';
import type { Attachment } from '../source.js';
import type { Binding } from './binding.js';
import { Reachability } from './reachability.js';

export interface Question {
  /** Equal questions have equal keys, and are put once for all who ask. */
  readonly key: string;
  /** For people. It holds no secret. */
  readonly name: string;
  ask(timeout: number, signal: AbortSignal): Promise<string>;
}

export type PolledBinding = Binding<
  Binding['settings'] & { readonly interval: number; readonly timeout: number }
>;

/** Puts one question again and again, never twice at once, and sooner while it fails. */
export class Poll {
  readonly reachability: Reachability;
  readonly #question: Question;
  readonly #askers = new Map<PolledBinding, Attachment>();
  readonly #backoff = new Backoff({ first: 500, longest: 10_000 });
  readonly #stopping = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #due = Number.POSITIVE_INFINITY;
  #asking: Promise<void> | undefined;

  constructor(question: Question, logger: Logger) {
    this.#question = question;
    this.reachability = new Reachability(question.name, logger);
    setMaxListeners(0, this.#stopping.signal);
  }

  get isUnused(): boolean {
    return this.#askers.size === 0;
  }

  add(binding: PolledBinding, attachment: Attachment): void {
    binding.listensTo(`the answer of ${this.#question.name}`);
    this.#askers.set(binding, attachment);
    this.reachability.add(attachment);
    // Until the first answer, there is no value to serve.
    attachment.setOutage(this, `waiting for ${this.#question.name}`);
  }

  remove(binding: PolledBinding): void {
    this.#askers.delete(binding);
  }

  askWithin(delay: number): void {
    this.#due = Math.min(this.#due, performance.now() + delay);
    if (this.#asking || this.#stopping.signal.aborted) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => {
        this.#due = Number.POSITIVE_INFINITY;
        this.#asking = this.#ask().then((next) => {
          this.#asking = undefined;
          this.askWithin(next);
        });
      },
      Math.max(0, this.#due - performance.now()),
    );
  }

  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#stopping.abort();
    await this.#asking;
  }

  /** Gives the time until the next turn. */
  async #ask(): Promise<number> {
    const settings = [...this.#askers.keys()].map((binding) => binding.settings);
    const interval = Math.min(...settings.map((one) => one.interval));
    const timeout = Math.max(...settings.map((one) => one.timeout));
    const askedAt = performance.now();
    try {
      const answer = await this.#question.ask(timeout, this.#stopping.signal);
      const payload = new Payload(answer.replace(/\r?\n$/, ''));
      for (const binding of this.#askers.keys()) binding.reportPolled(payload, askedAt);
      this.#report(undefined);
      this.#backoff.reset();
      return interval - (performance.now() - askedAt);
    } catch (error) {
      this.#report(messageOf(error));
      return Math.min(interval, this.#backoff.next());
    }
  }

  #report(failure: string | undefined): void {
    if (this.#stopping.signal.aborted) return;
    this.reachability.report(failure);
    for (const attachment of this.#askers.values()) attachment.setOutage(this, undefined);
  }
}
