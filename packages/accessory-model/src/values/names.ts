// The Home app refuses an accessory over a name or a version that it dislikes, and gives no reason.
import { APPLE_BASE } from '../uuid.js';
import { fitText } from './values.js';

const PLAIN_NAME = /^[A-Za-z0-9]+(?:[ '-][A-Za-z0-9]+)*$/;

/**
 * A name as HomeKit takes it: letters and digits of any script, with inner spaces and common
 * punctuation, in at most 64 bytes. Empty where nothing usable is left.
 */
export function cleanName(name: string): string {
  if (name.length <= 64 && PLAIN_NAME.test(name)) return name;
  const words = name
    .replace(/\ufe0e|\ufe0f|\u20e3/g, '')
    .replace(/[^\p{L}\p{M}\p{N}'’.,&/!·・\u200c-]+/gu, ' ')
    .replace(/ [ \p{M}]+/gu, ' ')
    .replace(/^[^\p{L}\p{N}]+/u, '');
  return fitText(words, 64).replace(/[^\p{L}\p{M}\p{N}]+$/u, '');
}

/** The `x[.y[.z]]` in a version such as `v2.1-rc3`. */
function cleanRevision(revision: string): string {
  const parts = /\d+(?:\.\d+){0,2}/.exec(revision)?.[0].split('.') ?? [];
  return parts.map((part) => (Number(part) > 0xffff_ffff ? '4294967295' : part)).join('.');
}

function atLeast(bytes: number): (text: string) => string {
  return (text) => (Buffer.byteLength(text.trim()) < bytes ? '' : text);
}

const cleaners = new Map(
  Object.entries({
    '00000020': atLeast(1), // Manufacturer
    '00000021': atLeast(1), // Model
    '00000023': cleanName, // Name
    '00000030': atLeast(2), // SerialNumber
    '00000052': cleanRevision, // FirmwareRevision
    '00000053': cleanRevision, // HardwareRevision
    '000000E3': cleanName, // ConfiguredName
  }).map(([type, clean]) => [type + APPLE_BASE, clean]),
);

/** `text` as a characteristic of this type may hold it, or `undefined` if nothing is usable. */
export function cleanText(uuid: string, text: string): string | undefined {
  const clean = cleaners.get(uuid);
  return clean ? clean(text) || undefined : text;
}
