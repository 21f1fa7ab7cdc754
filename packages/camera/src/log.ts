import type { Accessory, Logger } from '@hapstack/accessory-model';
import type { Media } from './media.js';

type Activity = 'stream' | 'snapshot' | 'connection' | 'talk-back';

/** These are tried again every few seconds, so the same failure is a warning only once. */
const RETRIED: readonly Activity[] = ['snapshot', 'connection'];

/** A camera's log lines, and what is wrong with it now. */
export class CameraLog {
  readonly #accessory: Accessory;
  readonly #logger: Logger | undefined;
  readonly #origins: Media['origins'];
  readonly #problems = new Map<Activity, string>();

  constructor(accessory: Accessory, logger: Logger | undefined, origins: Media['origins']) {
    this.#accessory = accessory;
    this.#logger = logger;
    this.#origins = origins;
  }

  get problem(): string | undefined {
    return [...this.#problems.values()].at(-1);
  }

  note(message: string): void {
    this.#logger?.info(`${this.#accessory.name}: ${message}`);
  }

  /** For a failure that does not mean that anything is wrong now. */
  warn(message: string): void {
    this.#logger?.warn(`${this.#accessory.name}: ${message}`);
  }

  failed(activity: Activity, reason: string): void {
    const origins: Partial<Record<Activity, string>> = {
      ...this.#origins,
      connection: this.#origins?.stream,
    };
    const origin = origins[activity];
    const problem = origin
      ? `the ${activity} ${activity === 'connection' ? 'to' : 'from'} ${origin} failed: ${reason.replace(`${origin}: `, '')}`
      : `the ${activity} failed: ${reason}`;
    const isRepeat = RETRIED.includes(activity) && this.#problems.get(activity) === problem;
    this.#problems.set(activity, problem);
    this.#logger?.[isRepeat ? 'debug' : 'warn'](`${this.#accessory.name}: ${problem}`);
  }

  succeeded(activity: Activity): void {
    this.#problems.delete(activity);
  }
}
