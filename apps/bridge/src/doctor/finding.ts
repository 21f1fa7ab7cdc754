export interface Finding {
  /** What was looked at, such as `config` or `port`. */
  readonly check: string;
  /** A `problem` keeps something from working; a `warning` may. */
  readonly level: 'ok' | 'warning' | 'problem';
  readonly message: string;
  /** What to do. Every warning and problem has it. */
  readonly advice?: string;
}

export interface Verdicts {
  ok(message: string): Finding;
  warning(message: string, advice: string): Finding;
  problem(message: string, advice: string): Finding;
}

/** Makes the findings of one check. */
export function verdictsOf(check: string): Verdicts {
  return {
    ok: (message) => ({ check, level: 'ok', message }),
    warning: (message, advice) => ({ check, level: 'warning', message, advice }),
    problem: (message, advice) => ({ check, level: 'problem', message, advice }),
  };
}
