// Which button, and which kind of press, each of a device's words for an action stands for.
import type { FoundService, MqttDescription } from './description.js';

/** Single, double and long, as HomeKit numbers them. */
export type Press = 0 | 1 | 2;

export interface Button {
  /** What is left of its actions without the kind of press. Empty on a device's only button. */
  readonly name: string;
  /** The actions that decide a gesture. Those that only begin or end one are not among them. */
  readonly presses: ReadonlyMap<string, Press>;
}

/** The first that fits counts: `double_press` is a double press. */
const KINDS: readonly (readonly [RegExp, Press])[] = [
  [/^(hold|held|long|longpress)$/, 2],
  [/^double$/, 1],
  [/^(single|click|short|press|pressed)$/, 0],
];
const RELEASE = /^released?$/;
/** A press that HomeKit has no name for, or nothing that a person does. */
const DROPPED = /^(triple|tripple|quadruple|quintuple|many|unknown|identify|wakeup|sleep)$|\*/;
/** How a dimmer tells of a release. */
const END_OF_MOVE = /^(brightness|hue|color)_(\w+_)?stop|^stop_move/;
const ARABIC_NUMERALS = 1;

export interface Action {
  readonly word: string;
  readonly button: string;
  /** Absent for a word that names none, such as `toggle` or `release`. */
  readonly kind: Press | undefined;
  readonly isRelease: boolean;
}

/** `undefined` for one that is dropped. */
export function readAction(word: string): Action | undefined {
  const parts = word.toLowerCase().split(/[\s_-]+/);
  if (parts.some((part) => DROPPED.test(part))) return undefined;
  const isName = (part: string) =>
    part !== '' && !RELEASE.test(part) && !KINDS.some(([pattern]) => pattern.test(part));
  return {
    word,
    button: parts.filter(isName).join('_'),
    kind: KINDS.find(([pattern]) => parts.some((part) => pattern.test(part)))?.[1],
    isRelease: END_OF_MOVE.test(word) || parts.some((part) => RELEASE.test(part)),
  };
}

/** In the order of their names, so that the order of `words` does not matter. */
export function buttonsFor(words: readonly string[]): Button[] {
  const actions = words.flatMap((word) => readAction(word) ?? []);
  const names = new Set(
    actions.flatMap(({ button, kind, isRelease }) =>
      isRelease && kind === undefined ? [] : button,
    ),
  );
  return [...names]
    .map((name) => ({ name, presses: pressesOf(name, actions) }))
    .sort((a, b) => (sortKey(a.name) < sortKey(b.name) ? -1 : 1));
}

function pressesOf(name: string, all: readonly Action[]): Map<string, Press> {
  const starts = all.filter(({ button, isRelease }) => button === name && !isRelease);
  // `1_initial_press` is a button of its own, since stored ids say so, and `1_short_release` ends it.
  const isSplit = all.some(({ button }) => button === `${name}_initial`);
  const owner = name.replace(/_initial$/, '');
  const releases = isSplit ? [] : all.filter((one) => one.button === owner && one.isRelease);
  const release = (kind: Press | undefined) => releases.find((one) => one.kind === kind)?.word;
  const presses = new Map(starts.map(({ word, kind = 0 }) => [word, kind]));
  const has = (kind: Press) => [...presses.values()].includes(kind);

  // Beside a word for a short press, a bare `press` is the touch that begins every kind.
  const isDecided = starts.some(({ word, kind }) => kind === 0 && !isTouch(word));
  const shortRelease = release(0);
  if (isDecided || shortRelease)
    for (const { word, kind } of starts) if (kind === 0 && isTouch(word)) presses.delete(word);
  // Some tell of a kind of press only as it ends.
  const longRelease = release(2);
  const shortEnd = shortRelease ?? (longRelease && release(undefined));
  if (shortEnd && !has(0)) presses.set(shortEnd, 0);
  if (longRelease && !has(2) && name === owner) presses.set(longRelease, 2);
  return presses;
}

export function isTouch(word: string): boolean {
  return /press/i.test(word) && !/single|click|short/i.test(word);
}

function sortKey(name: string): string {
  return name.replace(/\d+/g, (digits) => digits.padStart(6, '0'));
}

/** `read` gives the word for an action. */
export function buttonService(
  presses: ReadonlyMap<string, Press>,
  read: MqttDescription,
): Pick<FoundService, 'type' | 'characteristics'> {
  const validValues = [...new Set(presses.values())].sort();
  const mqtt = { ...read, map: Object.fromEntries(presses) };
  return {
    type: 'StatelessProgrammableSwitch',
    characteristics: { ProgrammableSwitchEvent: { validValues, mqtt } },
  };
}

/** The Home app shows buttons by their numbers. */
export function numbered(buttons: readonly FoundService[]): FoundService[] {
  if (buttons.length === 0) return [];
  return [
    {
      type: 'ServiceLabel',
      characteristics: { ServiceLabelNamespace: { value: ARABIC_NUMERALS } },
    },
    ...buttons.map((button, at) => ({
      ...button,
      characteristics: { ...button.characteristics, ServiceLabelIndex: { value: at + 1 } },
    })),
  ];
}
