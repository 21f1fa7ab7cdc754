import type { Json } from '@hapstack/accessory-model';
import { isMapping } from '../../../schema/scalar.js';
import type { Expose, Fields } from '../payloads.js';

const COLOR_FIELDS = ['hue', 'saturation', 'x', 'y'];
const LONGEST_WORD = 64;

/** The last good value of each property that is in use. */
export class ReportedState {
  readonly #exposes = new Map<string, Expose>();
  readonly #values = new Map<string, Json>();

  get exposes(): readonly Expose[] {
    return [...this.#exposes.values()];
  }

  track(...exposes: readonly (Expose | undefined)[]): void {
    for (const expose of exposes) if (expose) this.#exposes.set(expose.property, expose);
  }

  /** Gives the properties whose values made no sense. A `null` says nothing. */
  merge(payload: Fields): string[] {
    const refused: string[] = [];
    for (const [property, expose] of this.#exposes) {
      const raw = Object.hasOwn(payload, property) ? payload[property] : null;
      if (raw === null) continue;
      const value = accept(expose, raw);
      if (value === undefined) refused.push(property);
      else this.#values.set(property, value);
    }
    return refused;
  }

  toFields(): Record<string, Json> {
    return Object.fromEntries(this.#values);
  }

  /** `undefined` until it has been reported, here and below. */
  get(expose: Expose | undefined): Json | undefined {
    return expose && this.#values.get(expose.property);
  }

  number(expose: Expose | undefined): number | undefined {
    const value = this.get(expose);
    return typeof value === 'number' ? value : undefined;
  }

  isOn(expose: Expose | undefined): boolean | undefined {
    const value = this.get(expose);
    return value === undefined ? undefined : value === expose?.on;
  }
}

function accept({ type, on, off }: Expose, raw: unknown): Json | undefined {
  switch (type) {
    case 'binary':
      return raw === on || raw === off ? (raw as Json) : undefined;
    case 'numeric':
      return Number.isFinite(raw) ? (raw as number) : undefined;
    case 'composite':
      return isMapping(raw) ? colorOf(raw) : undefined;
    default:
      return typeof raw === 'string' && raw.length <= LONGEST_WORD ? raw : undefined;
  }
}

function colorOf(raw: Fields): Json {
  const fields = COLOR_FIELDS.filter((field) => Number.isFinite(raw[field]));
  return Object.fromEntries(fields.map((field) => [field, raw[field] as number]));
}
