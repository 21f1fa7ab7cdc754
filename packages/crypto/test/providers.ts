import { createHash } from 'node:crypto';
import { loadCrypto } from '../src/index.js';

export const native = await loadCrypto('native');
export const portable = await loadCrypto('portable');
export const providers = [native, portable];

export const bytes = (digits: string) => Buffer.from(digits.replace(/\s/g, ''), 'hex');
export const hex = (value?: Uint8Array) => value && Buffer.from(value).toString('hex');
/** A fixed 32-byte secret for each number. */
export const secret = (n: number) => createHash('sha256').update(String(n)).digest();
