import type { Json } from '@hapstack/accessory-model';
import { isMapping } from '../../schema/scalar.js';
import type { Expose, Fields } from './payloads.js';

const COLOR_FIELDS = ['hue', 'saturation', 'x', 'y'];
const LONGEST_WORD = 64;

/** The last good value of each property that is in use. */
export class ReportedState {
  /** By property. */
  readonly exposes: ReadonlyMap<string, Expose>;
  readonly #values = new Map<string, Json>();

  constructor(exposes: ReadonlyMap<string, Expose>) {
    this.exposes = exposes;
  }

  /** Gives the properties whose values made no sense. A `null` says nothing. */
  merge(payload: Fields): string[] {
    const refused: string[] = [];
    for (const [property, expose] of this.exposes) {
      const raw = Object.hasOwn(payload, property) ? payload[property] : null;
      if (raw === null) continue;
      const value = accept(expose, raw);
      if (value === undefined) refused.push(property);
      else this.#values.set(property, value);
    }
    return refused;
  }

  get(property: string): Json | undefined {
    return this.#values.get(property);
  }

  toFields(): Record<string, Json> {
    return Object.fromEntries(this.#values);
  }

  /** A text that changes with the state, but not with the amount of a measurement. */
  get gist(): string {
    const parts = [...this.exposes].map(([property, { type, settable }]) =>
      type === 'numeric' && !settable ? typeof this.get(property) : this.get(property),
    );
    return JSON.stringify(parts);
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
