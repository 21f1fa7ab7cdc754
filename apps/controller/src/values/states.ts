// The words for a characteristic's states, as hapctl shows and takes them.
import { catalog, flagOfWord, valueOfWord } from '@hapstack/accessory-model';
import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import { slug } from '../spelling.js';

export interface NamedValue {
  readonly name: string;
  readonly value: number | boolean;
}

/** All the states that the type has, whether or not this device offers them. */
export function allStates({ type, format }: CharacteristicDescription): NamedValue[] {
  const known = catalog.findCharacteristic(type);
  const states = Object.entries(known?.values ?? {});
  if (format !== 'bool') return states.map(([name, value]) => ({ name: slug(name), value }));
  const [on, off] = known?.name === 'On' ? ['on', 'off'] : ['true', 'false'];
  return [
    { name: on, value: true },
    { name: off, value: false },
  ];
}

/** The states that this device takes. */
export function namedValues(description: CharacteristicDescription): NamedValue[] {
  const { minValue = -Infinity, maxValue = Infinity, 'valid-values': valid } = description;
  return allStates(description).filter(({ value }) => {
    if (typeof value === 'boolean') return true;
    return valid ? valid.includes(value) : value >= minValue && value <= maxValue;
  });
}

export function findState(
  text: string,
  description: CharacteristicDescription,
): NamedValue['value'] | undefined {
  if (!/^[a-z][\w -]*$/i.test(text)) return undefined;
  const known = catalog.findCharacteristic(description.type);
  // "on" could mean either state of a lock, and the wrong guess opens a door.
  if (known?.name === 'LockTargetState' && flagOfWord(text) !== undefined) return undefined;
  const { format, 'valid-values': validValues = known?.validValues } = description;
  // Some devices declare a switch as a number, with no range.
  const maxValue = known?.format === 'bool' ? 1 : description.maxValue;
  return valueOfWord({ format, values: known?.values ?? {}, validValues, maxValue }, text);
}
