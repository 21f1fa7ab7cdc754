// Data comes from files and other processes, so its shape is checked before the model's rules are.
import { exactInteger, type Id } from '../id.js';
import { ModelError } from '../model-error.js';

export function invalidData(where: string, problem: string): ModelError {
  return new ModelError('INVALID_DATA', `${where}: ${problem}`);
}

export function checkObject<Data>(where: string, data: Data): Data {
  if (typeof data === 'object' && data !== null && !Array.isArray(data)) return data;
  throw invalidData(where, 'expected an object');
}

export function checkList<Item>(
  where: string,
  key: string,
  list: readonly Item[],
): readonly Item[] {
  if (Array.isArray(list)) return list;
  throw invalidData(where, `${key} must be a list`);
}

/** Reads digits as an exact integer. What is neither those nor a number is refused. */
export function numberFromData(where: string, key: string, data: unknown): Id | undefined {
  if (data === undefined || typeof data === 'number') return data;
  if (typeof data === 'string' && /^\d{1,20}$/.test(data)) return exactInteger(BigInt(data));
  throw invalidData(where, `${key} must be a number`);
}

export function limitsFromData(
  where: string,
  data: { readonly minValue?: unknown; readonly maxValue?: unknown; readonly minStep?: unknown },
): { minValue: Id | undefined; maxValue: Id | undefined; minStep: Id | undefined } {
  return {
    minValue: numberFromData(where, 'minValue', data.minValue),
    maxValue: numberFromData(where, 'maxValue', data.maxValue),
    minStep: numberFromData(where, 'minStep', data.minStep),
  };
}
