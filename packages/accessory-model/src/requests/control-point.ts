import { type Characteristic, internals } from '../parts/parts.js';

/**
 * Whether a characteristic takes commands as bytes, and answers by a write response or `onGet`.
 * Commands and answers may hold one controller's keys, so neither is kept for others to read.
 */
export function isControlPoint(characteristic: Characteristic): boolean {
  const { props, value, hooks } = characteristic[internals];
  if (typeof value !== 'object' || !props.perms.includes('pw')) return false;
  return props.perms.includes('wr') || (hooks?.onGet !== undefined && !props.perms.includes('ev'));
}
