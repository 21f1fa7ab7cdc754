// Anyone on a broker can announce a template, so each one runs on a budget.

export const LONGEST_TEMPLATE = 10_000;
/** One unit is a character that is read or made. */
export const BUDGET = 2_000_000;
/** What it costs to visit one entry of a list or a dictionary. */
export const ENTRY = 20;
const INTEGER_BITS = 256;
export const LARGEST_INTEGER: bigint = 2n ** BigInt(INTEGER_BITS);

/** A template that is refused, or that cannot be rendered with these variables. */
export class TemplateError extends Error {
  override readonly name: string = 'TemplateError';
}

/** The template needs a variable or a key that is not there. */
export class UndefinedError extends TemplateError {}

export function fail(message: string): never {
  throw new TemplateError(message);
}

// Rendering is synchronous, so one count serves all templates.
let left = 0;

/** Is called before the work, wherever that could be more than its input. */
export function spend(units: number): void {
  left -= units;
  if (left < 0) fail('it takes too much time or memory');
}

export function withBudget<T>(work: () => T): T {
  left = BUDGET;
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) fail('it is nested too deeply, or a number is out of range');
    throw error;
  }
}
