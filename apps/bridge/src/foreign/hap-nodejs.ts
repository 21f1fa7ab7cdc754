// HAP-NodeJS's terms in ours. The import and running plugins must agree on these, or ids would change.
import { numberOf, plainDashes } from '../schema/scalar.js';
import type { ForeignProps } from './props.js';

const ACCESS = ['read', 'write', 'events'];
const LIMITS = ['minValue', 'maxValue', 'minStep', 'maxLen', 'maxDataLen'];

export function propsOf(props: ForeignProps): ForeignProps {
  const { adminOnlyAccess, validValues } = props;
  const adminOnly = [adminOnlyAccess ?? []]
    .flat()
    .map((at) => typeof at === 'number' && ACCESS[at]);
  // A plugin may hand on a limit from its settings as text.
  const asNumber = (prop: unknown): unknown => (typeof prop === 'string' ? numberOf(prop) : prop);
  const limits = Object.fromEntries(LIMITS.map((key) => [key, asNumber(props[key])]));
  if (Array.isArray(validValues)) limits.validValues = validValues.map(asNumber);
  return { ...props, ...limits, adminOnly: adminOnly.length > 0 ? adminOnly : undefined };
}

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
