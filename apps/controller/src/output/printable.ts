// Controls move the cursor or start escape sequences; bidirectional marks reorder the line.
const unprintable = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Text from a device or a file, safe on one line of a terminal. JSON stays valid and equal. */
export function printable(text: string): string {
  return text.replace(unprintable, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A name that can be shown and typed back: what cannot be printed becomes a space. */
export function plainName(name: string): string {
  return name.replace(unprintable, ' ').replace(/\s+/g, ' ').trim();
}

/** One word of a command line that a person can paste into a shell. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./:@%+,-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}
