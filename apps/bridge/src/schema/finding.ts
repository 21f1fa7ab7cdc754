/** The keys and list indexes that lead to a value. */
export type Path = readonly (string | number)[];

/** Advice, or the words among which the report looks for a "Did you mean". */
export type Suggestion =
  | string
  | { readonly typed: string; readonly candidates: readonly string[]; readonly otherwise?: string };

/** A mistake or a warning, before it has been given a line and had its secrets masked. */
export interface Finding {
  readonly message: string;
  readonly suggestion?: Suggestion | undefined;
  readonly isWarning?: boolean;
  /** A warning that `check` counts as a mistake. */
  readonly failsCheck?: boolean;
  readonly path?: Path;
  /** Points at the last key of `path`, and not at its value. */
  readonly isKey?: boolean;
  /** The position in the parsed text, for a finding that `path` does not locate. */
  readonly offset?: number;
  /** The earlier entry that this one collides with, as a path or an offset. */
  readonly first?: Path | number | undefined;
}

export function hasMistake(findings: readonly Finding[]): boolean {
  return findings.some(({ isWarning }) => !isWarning);
}
