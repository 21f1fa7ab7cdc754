// Any text as a file name that is safe, and distinct, also where letter case is ignored.
import { createHash } from 'node:crypto';

const longest = 200;
const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/;

export function digest(text: string): string {
  return createHash('sha256').update(text, 'utf16le').digest('hex').slice(0, 32);
}

export function toFileName(name: string): string {
  if (name === '') return '%';
  if (reservedOnWindows.test(name)) return escapeUnit(name) + name.slice(1);
  const escaped = name.replace(/^-|[^a-z0-9_-]/g, (unit) =>
    unit === '/' ? '+' : escapeUnit(unit),
  );
  if (escaped.length <= longest) return escaped;
  // A shortened file name decodes to a name that encodes back to it, so listed names can be read.
  return `${escaped.slice(0, longest - 33).replace(/%[^%]{0,4}$/, '')}-${digest(name)}`;
}

/** Gives `undefined` for a file name that is not ours. */
export function fromFileName(fileName: string): string | undefined {
  const name = fileName
    .replace(/^%$/, '')
    .replaceAll('+', '/')
    .replace(/%([0-9a-f]{2})|%u([0-9a-f]{4})/g, (_, short?: string, long?: string) =>
      String.fromCharCode(Number.parseInt(short ?? long ?? '', 16)),
    );
  return toFileName(name) === fileName ? name : undefined;
}

function escapeUnit(text: string): string {
  const unit = text.charCodeAt(0);
  const hex = unit.toString(16);
  return unit < 256 ? `%${hex.padStart(2, '0')}` : `%u${hex.padStart(4, '0')}`;
}
