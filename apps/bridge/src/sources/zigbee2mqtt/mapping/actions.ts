// Which button, and which kind of press, each word of a device's `action` stands for.

/** Single, double and long, as HomeKit numbers them. */
export type Press = 0 | 1 | 2;

export interface Button {
  /** What is left of its actions without the kind of press. Empty on a device's only button. */
  readonly name: string;
  readonly presses: ReadonlyMap<string, Press>;
}

/** The first that fits counts: `double_press` is a double press. */
const GESTURES: readonly (readonly [RegExp, Press])[] = [
  [/^(hold|held|long|longpress)$/, 2],
  [/^double$/, 1],
  [/^(single|click|short|press|pressed)$/, 0],
];
/** The end of a press, one that HomeKit has no name for, or nothing that a person does. */
const DROPPED =
  /^(released?|triple|tripple|quadruple|quintuple|many|unknown|identify|wakeup|sleep)$|\*/;
/** How a dimmer tells of a release. */
const END_OF_MOVE = /^(brightness|hue|color)_(\w+_)?stop|^stop_move/;

/** In the order of their names, so that the order of `actions` does not matter. */
export function buttonsFor(actions: readonly string[]): Button[] {
  const buttons = new Map<string, Map<string, Press>>();
  for (const action of actions) {
    const words = action.toLowerCase().split(/[\s_-]+/);
    if (END_OF_MOVE.test(action) || words.some((word) => DROPPED.test(word))) continue;
    const [, press = 0] =
      GESTURES.find(([gesture]) => words.some((word) => gesture.test(word))) ?? [];
    const name = words
      .filter((word) => word !== '' && !GESTURES.some(([gesture]) => gesture.test(word)))
      .join('_');
    buttons.set(name, (buttons.get(name) ?? new Map()).set(action, press));
  }
  return [...buttons]
    .map(([name, presses]) => ({ name, presses: withoutTouches(presses) }))
    .sort((a, b) => (sortKey(a.name) < sortKey(b.name) ? -1 : 1));
}

/** Beside `single`, `press` is the touch that begins every kind of press. */
function withoutTouches(presses: Map<string, Press>): Map<string, Press> {
  const singles = [...presses.keys()].filter((action) => presses.get(action) === 0);
  const decided = singles.filter((action) => /single|click|short/i.test(action));
  if (decided.length === 0) return presses;
  for (const action of singles) {
    if (!decided.includes(action) && /press/i.test(action)) presses.delete(action);
  }
  return presses;
}

function sortKey(name: string): string {
  return name.replace(/\d+/g, (digits) => digits.padStart(6, '0'));
}
