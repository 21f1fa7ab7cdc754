import type { Logger } from '@hapstack/accessory-model';
import { quote } from '@hapstack/util';
import type { Attachment, SourceHealth } from '../source.js';

const MOST_NAMED = 5;

/** Whether something that accessories depend on can be reached. An outage is logged once. */
export class Reachability {
  readonly #name: string;
  readonly #logger: Logger;
  readonly #dependents = new Set<Attachment>();
  #reason: string | undefined;

  constructor(name: string, logger: Logger) {
    this.#name = name;
    this.#logger = logger;
  }

  get health(): SourceHealth {
    return this.#reason === undefined ? { state: 'up' } : { state: 'down', detail: this.#reason };
  }

  /** The accessory is unavailable during every outage from now on. */
  add(attachment: Attachment): void {
    if (this.#dependents.has(attachment)) return;
    this.#dependents.add(attachment);
    attachment.signal.addEventListener('abort', () => this.#dependents.delete(attachment));
    attachment.setOutage(this, this.#reason);
  }

  /** Starts an outage, or with no reason ends it. */
  report(reason: string | undefined): void {
    const earlier = this.#reason;
    if (reason === earlier) return;
    this.#reason = reason;
    if (reason === undefined) this.#logger.info(`${this.#affected()}${this.#name} works again.`);
    else if (earlier === undefined)
      this.#logger.warn(`${this.#affected()}${reason}. Trying again until it works.`);
    for (const attachment of this.#dependents) attachment.setOutage(this, reason);
  }

  /** The start of a line of the log. */
  #affected(): string {
    const ids = [...this.#dependents].map(({ accessory }) => quote(accessory.id));
    if (ids.length === 0) return '';
    const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '';
    return `${ids.length > 1 ? 'Accessories' : 'Accessory'} ${ids.slice(0, MOST_NAMED).join(', ')}${more}: `;
  }
}

/** The health of a source with several devices. */
export function healthOf(parts: Iterable<{ readonly reachability: Reachability }>): SourceHealth {
  const [first, ...others] = [...parts].flatMap(
    ({ reachability }) => reachability.health.detail ?? [],
  );
  if (first === undefined) return { state: 'up' };
  return { state: 'down', detail: others.length ? `${first} (and ${others.length} more)` : first };
}
