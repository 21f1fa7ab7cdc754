import { quote } from '@hapstack/util';
import { ControllerError } from '../error.js';
import { idOf, type PairingRecord } from './pairing-record.js';

export function checkAlias(alias: string): void {
  if (typeof alias === 'string' && alias.trim() !== '' && !/\p{Cc}/u.test(alias)) return;
  const message = 'An alias must be text that is not blank and has no control characters';
  throw new ControllerError('INVALID_ARGUMENT', message);
}

export function checkAliasFree(alias: string, records: readonly PairingRecord[]): void {
  const holder = records.find((record) => record.alias === alias);
  if (!holder) return;
  throw new ControllerError(
    'ALIAS_TAKEN',
    `The alias ${quote(alias)} already stands for device ${quote(idOf(holder))}. ` +
      'Choose another, or unpair or forget that device first',
  );
}

/** Makes an alias of a name that a device or another program chose. */
export function freeAlias(name: string, taken: readonly { readonly alias: string }[]): string {
  const stem = name.replace(/\p{Cc}+/gu, ' ').trim() || 'Device';
  const aliases = new Set(taken.map(({ alias }) => alias));
  let alias = stem;
  for (let count = 2; aliases.has(alias); count++) alias = `${stem} ${count}`;
  return alias;
}

/** By its alias, else by its device id in any case. */
export function findRecord(aliasOrId: string, records: readonly PairingRecord[]): PairingRecord {
  const named = records.find(({ alias }) => alias === aliasOrId);
  if (named) return named;
  const wanted = String(aliasOrId);
  const matches = records.filter((record) => idOf(record) === wanted.toUpperCase());
  const list = (some: readonly PairingRecord[]): string =>
    some.map(({ alias }) => quote(alias)).join(', ');

  if (matches.length > 1) {
    const message = `Device ${quote(wanted)} is paired more than once. Use one of ${list(matches)}`;
    throw new ControllerError('AMBIGUOUS', message);
  }
  if (matches[0]) return matches[0];
  const known = records.length > 0 ? `Paired: ${list(records)}` : 'Nothing is paired yet';
  throw new ControllerError('UNKNOWN_ALIAS', `No device is paired as ${quote(wanted)}. ${known}`);
}
