import type { Source } from '../source.js';

export function open(): Source {
  throw new Error('This source is not built yet');
}
