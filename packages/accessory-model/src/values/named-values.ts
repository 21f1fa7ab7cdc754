import type { CharacteristicProps } from './props.js';

/** A characteristic's type. */
interface Named {
  readonly values: Readonly<Record<string, number>>;
}

/** Makes `Lock Target State`, `lock-target-state` and `LockTargetState` equal. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}

/** The name of a state: `Secured` for 1 of `LockTargetState`. */
export function nameOfValue({ values }: Named, value: unknown): string | undefined {
  return Object.keys(values).find((name) => values[name] === value);
}

/** The state of that name, in any letter case and with or without spaces. */
export function valueOfName({ values }: Named, name: string): number | undefined {
  const wanted = foldName(name);
  return Object.entries(values).find(([key]) => foldName(key) === wanted)?.[1];
}

const YES = ['on', 'true', 'yes'];
const NO = ['off', 'false', 'no'];

/** What people and devices say for a state, by its folded name. */
const SYNONYMS = new Map<string, readonly string[]>([
  ...['on', 'active', 'enabled'].map((name) => [name, YES] as const),
  ...['off', 'inactive', 'disabled'].map((name) => [name, NO] as const),
  ...['disarm', 'disarmed'].map((name) => [name, ['disarm', 'disarmed', ...NO]] as const),
  ['secured', ['locked', 'lock']],
  ['unsecured', ['unlocked', 'unlock']],
  ['closed', ['close']],
  ['stayarm', ['stay', 'home']],
  ['awayarm', ['away']],
  ['nightarm', ['night']],
]);

/** `on`, `true` and `yes`, or their opposites, in any letter case. */
export function flagOfWord(word: string): boolean | undefined {
  const folded = word.normalize('NFKC').trim().toLowerCase();
  return YES.includes(folded) || (NO.includes(folded) ? false : undefined);
}

/**
 * What a word means for a characteristic: the name of a state, an everyday word for one such as
 * `locked`, or `on` and `off` where there are states or only 0 and 1.
 */
export function valueOfWord(
  type: Named & Pick<CharacteristicProps, 'format' | 'validValues' | 'maxValue'>,
  word: string,
): number | boolean | undefined {
  const flag = flagOfWord(word);
  if (type.format === 'bool') return flag;
  const states = Object.entries(type.values);
  const state =
    valueOfName(type, word) ??
    states.find(([name]) => SYNONYMS.get(foldName(name))?.includes(foldName(word)))?.[1];
  if (state !== undefined || flag === undefined) return state;
  // `on` is not an amount: it must not set a brightness of 1.
  return type.validValues || type.maxValue === 1 ? Number(flag) : undefined;
}
