export const APPLE_BASE = '-0000-1000-8000-0026BB765291';

/**
 * The full, upper-case form of a type, or `undefined` for what is not one. Up to eight digits are
 * one of Apple's types. Devices also leave out the dashes and the leading zeros of their own.
 */
export function fullUuid(type: string): string | undefined {
  if (typeof type !== 'string') return undefined;
  // Nearly every type is spelt like this, and a database has hundreds.
  if (/^[0-9A-F]{1,8}$/.test(type)) return type.padStart(8, '0') + APPLE_BASE;
  const groups = type.trim().toUpperCase().split('-');
  if (!groups.every((group) => /^[0-9A-F]+$/.test(group))) return undefined;
  const digits = groups.join('');
  if (groups.length === 1 && digits.length <= 8) return digits.padStart(8, '0') + APPLE_BASE;
  if (groups.length === 5) return padGroups(groups);
  if (groups.length > 1 || digits.length > 32) return undefined;
  return digits.padStart(32, '0').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function padGroups(groups: readonly string[]): string | undefined {
  const uuid = [8, 4, 4, 4, 12].map((width, at) => groups[at]?.padStart(width, '0')).join('-');
  return uuid.length === 36 ? uuid : undefined;
}

/** A full UUID as HAP's JSON spells it: Apple's types in short form, others unchanged. */
export function shortUuid(uuid: string): string {
  return uuid.endsWith(APPLE_BASE) ? uuid.slice(0, 8).replace(/^0+(?=.)/, '') : uuid;
}
