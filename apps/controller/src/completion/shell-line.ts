// Just enough of a shell's quoting to tell the words of an unfinished line.

export interface ShellLine {
  /** The finished words, without their quotes. */
  readonly words: readonly string[];
  /** The word at the cursor. */
  readonly current: string;
  /** The quote that is open at the cursor, or nothing. */
  readonly quote: string;
  /** How much of `current` bash keeps: it replaces only what follows a quote, `:` or `=`. */
  readonly kept: number;
}

export function splitLine(line: string): ShellLine {
  const words: string[] = [];
  let [current, quote, kept, quotedFrom, begun] = ['', '', 0, 0, false];
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    const next = line.charAt(at + 1);
    if (!quote && /\s/.test(character)) {
      if (begun) words.push(current);
      [current, kept, begun] = ['', 0, false];
      continue;
    }
    begun = true;
    if (character === '\\' && (!quote || (quote === '"' && /["$`\\]/.test(next)))) {
      current += next;
      at++;
    } else if (quote ? character === quote : /["']/.test(character)) {
      quote = quote ? '' : character;
      quotedFrom = current.length;
    } else {
      current += character;
      if (!quote && /[:=]/.test(character)) kept = current.length;
    }
  }
  return { words, current, quote, kept: quote ? quotedFrom : kept };
}

/** bash inserts a candidate as it stands, whereas zsh and fish quote it themselves. */
export function quoteForBash(candidate: string, { quote, kept }: ShellLine): string {
  const text = candidate.slice(kept);
  if (quote === "'") return text.replaceAll("'", `'\\''`);
  if (quote === '"') return text.replace(/["$`\\]/g, '\\$&').replaceAll('!', '"\\!"');
  return text.replace(/[^\w./,+%\u0080-\uffff-]/g, '\\$&');
}
