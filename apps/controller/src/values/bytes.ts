import { UsageError } from '../failure.js';

const readers = {
  hex(text: string): Uint8Array | undefined {
    const groups = text.split(/[\s:,-]+/).map((group) => group.replace(/^0x/i, ''));
    const whole = groups.every((group) => /^[\da-f]*$/i.test(group) && group.length % 2 === 0);
    return whole ? Buffer.from(groups.join(''), 'hex') : undefined;
  },
  base64(text: string): Uint8Array | undefined {
    const digits = text.replace(/\s/g, '');
    const bytes = Buffer.from(digits, 'base64');
    // Node skips what it cannot read, so only text that comes back the same was base64.
    return bytes.toString('base64') === digits ? bytes : undefined;
  },
};

/**
 * Reads hex or base64, which a `hex:` or `base64:` in front settles. Text such as `0102` is both:
 * it is taken for `ifBoth`, and refused without one.
 */
export function parseBytes(text: string, ifBoth?: keyof typeof readers): Uint8Array {
  const [, prefix, digits = ''] = /^(?:(hex|base64):)?(.*)$/s.exec(text.trim()) ?? [];
  const hex = prefix === 'base64' ? undefined : readers.hex(digits);
  const base64 = prefix === 'hex' || /^0x/.test(text) ? undefined : readers.base64(digits);
  if (hex?.length && base64) {
    if (ifBoth) return { hex, base64 }[ifBoth];
    throw new UsageError('these bytes could be hex or base64: put hex: or base64: in front');
  }
  const bytes = hex ?? base64;
  if (bytes) return bytes;
  throw new UsageError(
    prefix ? `what follows ${prefix}: is not ${prefix}` : 'give bytes as hex pairs or as base64',
  );
}

export function base64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64');
}

export function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex');
}
