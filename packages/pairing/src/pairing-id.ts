// A pairing identifier is opaque bytes, held as a string. UTF-8, which every known peer sends, is
// held as its text. In anything else each byte above 7F is held as the lone surrogate DC00 + byte,
// which no text contains and JSON keeps.
import { isUtf8 } from 'node:buffer';
import { PairingError } from './error.js';

export const MAX_ID_LENGTH = 36;
const ESCAPE = 0xdc00;

export function idFromBytes(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes).toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join(
    '',
  );
}

export function idToBytes(id: string): Uint8Array {
  return Buffer.from(id, /\p{Surrogate}/u.test(id) ? 'latin1' : 'utf8');
}

export function fitsOnTheWire(id: string): boolean {
  const bytes = idToBytes(id);
  return bytes.length > 0 && bytes.length <= MAX_ID_LENGTH && idFromBytes(bytes) === id;
}

/** Gives the id back, or throws if no accessory would take it. */
export function checkControllerId(id: string): string {
  if (fitsOnTheWire(id)) return id;
  throw new PairingError(
    'INVALID_CONTROLLER_ID',
    `A controller id is 1 to ${MAX_ID_LENGTH} bytes of text, usually a UUID.`,
  );
}

/** Folds ASCII letters only: Unicode's rules would make different ids equal. */
export function equalInAnyCase(a: string, b: string): boolean {
  const fold = (id: string): string => id.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  return a === b || fold(a) === fold(b);
}
