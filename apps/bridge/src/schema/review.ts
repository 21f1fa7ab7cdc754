import { type Finding, hasMistake, type Path, type Suggestion } from './finding.js';
import { quote } from './scalar.js';

/** An entry as the schema has read it. The parts that it refused are missing. */
export type Draft<T> = T extends readonly (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : T extends object
    ? { [K in keyof T]?: Draft<T[K]> | undefined }
    : T;

/** One place in the config, and the way to say what is wrong there. */
export class Review {
  readonly #findings: Finding[];
  readonly #parent: Review | undefined;
  readonly #steps: Path;

  constructor(findings: Finding[], parent?: Review, steps: Path = []) {
    this.#findings = findings;
    this.#parent = parent;
    this.#steps = steps;
  }

  get path(): Path {
    return [...(this.#parent?.path ?? []), ...this.#steps];
  }

  at(...steps: Path): Review {
    return new Review(this.#findings, this, steps);
  }

  /** Each entry of what `oneOrList` has read here, with its own place. */
  entries<T>(written: T | readonly (T | undefined)[] | undefined): [T, Review][] {
    if (!Array.isArray(written)) return written ? [[written as T, this]] : [];
    return written.flatMap((entry, index): [T, Review][] =>
      entry ? [[entry, this.at(index)]] : [],
    );
  }

  /** Gives the result of `work`, and whether it reported no mistake. */
  watch<T>(work: () => T): [T, boolean] {
    const before = this.#findings.length;
    return [work(), !hasMistake(this.#findings.slice(before))];
  }

  refuse(message: string, suggestion?: Suggestion): undefined {
    this.#add({ message, suggestion });
  }

  refuseKey(message: string, suggestion?: Suggestion): undefined {
    this.#add({ message, suggestion, isKey: true });
  }

  warn(message: string, suggestion?: Suggestion): void {
    this.#add({ message, suggestion, isWarning: true });
  }

  /** A mistake that an earlier release let through: `check` fails, and `start` only warns. */
  failCheck(message: string, suggestion?: Suggestion): void {
    this.#add({ message, suggestion, isWarning: true, failsCheck: true });
  }

  /** Refuses this place if an earlier one in `claims` has the same `key`, and names both. */
  claim<K>(claims: Map<K, Review>, key: K | undefined, message: string, suggestion: string): void {
    if (key === undefined) return;
    const first = claims.get(key);
    if (first) this.#add({ message, suggestion, first: first.path });
    else claims.set(key, this);
  }

  /** Refuses each entry of the list here whose `key` an earlier entry has too. */
  unique<K extends string>(
    entries: readonly ({ [key in K]?: string | number | undefined } | undefined)[] | undefined,
    key: K,
  ): void {
    const claims = new Map<string | number, Review>();
    entries?.forEach((entry, index) => {
      const value = entry?.[key];
      if (value === undefined) return;
      const message = `The ${key} ${quote(String(value))} is used twice.`;
      this.at(index, key).claim(claims, value, message, `Give each entry its own ${key}.`);
    });
  }

  #add(finding: Finding): void {
    this.#findings.push({ ...finding, path: this.path });
  }
}
