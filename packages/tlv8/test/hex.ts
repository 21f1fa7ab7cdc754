import { expect } from 'vitest';

export const bytesOf = (text) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
export const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
export const coded = (code, message = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });
