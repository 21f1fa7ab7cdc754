// Regular expressions in linear time. JavaScript's own can take hours on a short text.
import { messageOf } from '@hapstack/util';
import { RE2JS } from 're2js';
import { ENTRY, fail, spend } from './limits.js';

const LONGEST_PATTERN = 500;
const LARGEST_PROGRAM = 2000;
/** In units of the budget. Compiling a pattern costs far more than a search in a short text. */
const COMPILING = 100_000;
const COMPILING_A_CHARACTER = 3000;

export function compileRegex(pattern: string, ignoresCase = false): RE2JS {
  // Nested counts multiply, and the program's size is known only once it is made.
  const counts = [...pattern.matchAll(/\{(?:\d*,)?(\d+),?\}/g)].map(([, most]) => Number(most));
  const isTooLarge = pattern.length * Math.max(1, ...counts) > LONGEST_PATTERN * 100;
  if (pattern.length > LONGEST_PATTERN || isTooLarge) fail('the regular expression is too long');
  let regex: RE2JS;
  try {
    regex = RE2JS.compile(pattern, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
  } catch (error) {
    return fail(messageOf(error).replace('error parsing regexp', 'in the regular expression'));
  }
  return regex.programSize() > LARGEST_PROGRAM ? fail('the regular expression is too long') : regex;
}

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, and then each group. */
  readonly groups: readonly string[];
}

/** For templates, on their budget. Each search may read all the rest of the text. */
export function* matchesOf(pattern: string, text: string, ignoresCase: boolean): Generator<Match> {
  spend(COMPILING + pattern.length * COMPILING_A_CHARACTER);
  const regex = compileRegex(pattern, ignoresCase);
  const size = regex.programSize();
  const matcher = regex.matcher(text);
  for (let end = 0; ; ) {
    spend((text.length - end + ENTRY) * size);
    if (!matcher.find()) return;
    end = matcher.end();
    const groups = Array.from(
      { length: regex.groupCount() + 1 },
      (_, at) => matcher.group(at) ?? '',
    );
    yield { start: matcher.start(), end, groups };
  }
}
