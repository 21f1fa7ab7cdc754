import type { Accessory, Logger } from '@hapstack/accessory-model';
import type { Media } from './media.js';

type Activity = 'stream' | 'snapshot' | 'recording';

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

  /** The Home app asks for a snapshot every few seconds, so a repeated failure is no warning. */
  failed(activity: Activity, reason: string): void {
    const origin = activity === 'recording' ? undefined : this.#origins?.[activity];
    const problem = origin
      ? `the ${activity} from ${origin} failed: ${reason.replace(`${origin}: `, '')}`
      : `the ${activity} failed: ${reason}`;
    const isRepeat = activity === 'snapshot' && this.#problems.get(activity) === problem;
    this.#problems.set(activity, problem);
    this.#logger?.[isRepeat ? 'debug' : 'warn'](`${this.#accessory.name}: ${problem}`);
  }

  succeeded(activity: Activity): void {
    this.#problems.delete(activity);
  }
}
