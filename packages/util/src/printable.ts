// Names and messages come from devices and files, and must not steer a terminal or forge a line.
// Controls move the cursor or start escape sequences, and bidirectional marks reorder the line.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Escapes what a terminal would act on, or puts `standIn` in its place. JSON stays equal. */
export function printable(text: string, standIn?: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => standIn ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Printable text in quotes. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

/** Text that can be shown and typed back: what cannot be printed becomes a space. */
export function plainLine(text: string): string {
  return printable(text, ' ').replace(/\s+/g, ' ').trim();
}
