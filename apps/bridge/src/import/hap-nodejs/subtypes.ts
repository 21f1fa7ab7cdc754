import { plainDashes } from '../../schema/scalar.js';

/**
 * The service `id` that stands for a subtype: the subtype itself, wherever a config can spell it.
 * The config trims and tidies its ids, so any other is percent-encoded, which keeps it distinct.
 */
export function serviceIdOf(subtype: string): string | undefined {
  if (subtype === '') return undefined;
  const isSpellable = typedIdOf(subtype) === subtype && !/\p{Cc}|\p{Surrogate}/u.test(subtype);
  return isSpellable ? subtype : encodeURIComponent(Buffer.from(subtype).toString());
}

/** What the config makes of the subtype when someone types it as it was. */
export function typedIdOf(subtype: string): string {
  return plainDashes(subtype).trim().normalize('NFC');
}
