// The words for a characteristic's states: the catalog's, and those that people use instead.
import { catalog } from '@hapstack/accessory-model';
import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import { nameKey, slug } from '../spelling.js';

export interface NamedValue {
  readonly name: string;
  readonly value: number | boolean;
}

const yes = ['on', 'true', 'yes'];
const no = ['off', 'false', 'no'];

/** By the name that is shown. A lock has no "on", since that could mean either state. */
const synonyms = new Map<string, readonly string[]>([
  ...['on', 'true', 'active', 'enabled'].map((name) => [name, yes] as const),
  ...['off', 'false', 'inactive', 'disabled'].map((name) => [name, no] as const),
  ['secured', ['locked', 'lock']],
  ['unsecured', ['unlocked', 'unlock']],
  ['closed', ['close']],
  ['stay-arm', ['stay', 'home']],
  ['away-arm', ['away']],
  ['night-arm', ['night']],
  ['disarm', ['disarmed', 'off']],
]);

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

export function stateCalled(
  text: string,
  description: CharacteristicDescription,
): NamedValue['value'] | undefined {
  if (!/^[a-z][\w -]*$/i.test(text)) return undefined;
  const key = nameKey(text);
  const states = allStates(description);
  const state =
    states.find(({ name }) => nameKey(name) === key) ??
    states.find(({ name }) => synonyms.get(name)?.includes(key));
  if (state || !isSwitchLike(description, states)) return state?.value;
  return yes.includes(key) ? 1 : no.includes(key) ? 0 : undefined;
}

/** Some devices declare a switch as a number from 0 to 1. */
function isSwitchLike(description: CharacteristicDescription, states: NamedValue[]): boolean {
  const { type, format, minValue, maxValue } = description;
  if (states.length > 0 || format === 'float') return false;
  return catalog.findCharacteristic(type)?.format === 'bool' || (!minValue && maxValue === 1);
}
