import type { Path } from '../schema/finding.js';

/** Something wrong or doubtful in a config file. No secret is in it. */
export interface Mistake {
  readonly file: string;
  /** From 1. A file that cannot be read has no line. */
  readonly line?: number;
  readonly column?: number;
  /** Such as `accessories[2].services[0].type`; empty for the file as a whole. */
  readonly path: string;
  readonly message: string;
  readonly suggestion?: string;
  /** The offending line, and under it a mark. */
  readonly excerpt?: string;
}

export type ConfigErrorCode = 'CONFIG_NOT_FOUND' | 'CONFIG_UNREADABLE' | 'CONFIG_INVALID';

/** Every mistake of a file. The message is all of them, as `formatMistakes` gives them. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly code: ConfigErrorCode;
  readonly mistakes: readonly Mistake[];
  /** The config file and the secret files that it names: a change to one may fix it. */
  readonly files: readonly string[];

  constructor(code: ConfigErrorCode, mistakes: readonly Mistake[], files: readonly string[]) {
    super(formatMistakes(mistakes));
    this.code = code;
    this.mistakes = mistakes;
    this.files = files;
  }
}

/** The text cannot be parsed, or the edit does not fit it. */
export class EditError extends Error {
  override readonly name = 'EditError';
}

/** Mistakes or warnings for people, each led by `file:line:column` as editors expect. */
export function formatMistakes(mistakes: readonly Mistake[]): string {
  return mistakes.map(formatMistake).join('\n\n');
}

function formatMistake(mistake: Mistake): string {
  const { file, line, column, path, message, suggestion, excerpt } = mistake;
  const place = line === undefined ? file : `${file}:${line}:${column}`;
  const details = [...(excerpt?.split('\n') ?? []), ...(suggestion ? [suggestion] : [])];
  const heading = [place, path, message].filter(Boolean).join(': ');
  return [heading, ...details.map((detail) => `  ${detail}`)].join('\n');
}

export function formatPath(path: Path): string {
  return path
    .map((step, index) => {
      if (typeof step === 'number') return `[${step}]`;
      if (!/^[\w$-]+$/.test(step)) return `[${JSON.stringify(step)}]`;
      return index === 0 ? step : `.${step}`;
    })
    .join('');
}
