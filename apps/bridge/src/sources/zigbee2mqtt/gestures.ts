// One gesture of a person is one event, whatever words a remote has for its beginning, middle and end.
import { type Action, type Button, isTouch, readAction } from '../../finder/buttons.js';

const LONG = 2;
/** A remote tells of a hold within this, so a touch that nothing has followed was a short press. */
const HOLD_DELAY = 1100;
/** A held button is told of again within this. */
const REPEAT_GAP = 1500;

/** Zigbee2MQTT 1.x lists `on_press` for a remote that sends `on-press`. */
function spelling(word: string): string {
  return word.toLowerCase().replace(/[\s-]/g, '_');
}

/** Turns the words of one `action` property into those that stand for a press. */
export class Gestures {
  readonly #emit: (word: string) => void;
  readonly #listed: ReadonlyMap<string, Action>;
  readonly #buttons: readonly Button[];
  #touch: { readonly word: string; readonly timer: NodeJS.Timeout } | undefined;
  #held: { readonly action: Action; readonly at: number } | undefined;

  constructor(words: readonly string[], buttons: readonly Button[], emit: (word: string) => void) {
    const actions = words.flatMap((word) => readAction(word) ?? []);
    this.#listed = new Map(actions.map((action) => [spelling(action.word), action]));
    this.#buttons = buttons;
    this.#emit = emit;
  }

  hear(word: string): void {
    const action = this.#listed.get(spelling(word));
    if (!action) return;
    const [touch, held] = [this.#touch, this.#held];
    this.close();
    const button = this.#buttons.find(({ name }) => name === action.button);
    const meant = this.#meaningOfTouch(action, word, button);
    // A touch was a short press, unless this word decides what it was.
    const decides = meant === undefined && button?.presses.has(action.word);
    if (touch && !(decides && button?.presses.has(touch.word))) this.#emit(touch.word);
    if (meant !== undefined) {
      this.#touch = { word: meant, timer: setTimeout(() => this.#release(), HOLD_DELAY).unref() };
    } else if (!this.#continues(held, action)) this.#emit(action.word);
    const lasts = !action.isRelease && (action.kind === LONG || /move_(up|down)/.test(action.word));
    if (lasts && !(held && this.#ends(held.action, action)))
      this.#held = { action, at: Date.now() };
  }

  close(): void {
    clearTimeout(this.#touch?.timer);
    this.#touch = undefined;
    this.#held = undefined;
  }

  #release(): void {
    if (this.#touch) this.#emit(this.#touch.word);
    this.close();
  }

  /** For a touch that no word may follow: the word for the short press that it then was. */
  #meaningOfTouch(action: Action, sent: string, button: Button | undefined): string | undefined {
    if (!button || action.kind !== 0 || action.isRelease || !isTouch(action.word)) return undefined;
    const kinds = [...button.presses.values()];
    const single = [...button.presses].find(([, kind]) => kind === 0)?.[0];
    // In the older spelling there is no word for the end of a short press.
    if (single !== action.word) return sent === action.word ? undefined : single;
    const isReleased = [...this.#listed.values()].some(
      (one) => one.isRelease && one.button === button.name,
    );
    // A remote that counts double presses has waited for the end already.
    return isReleased && kinds.includes(LONG) && !kinds.includes(1) ? single : undefined;
  }

  #continues(held: { action: Action; at: number } | undefined, action: Action): boolean {
    if (!held) return false;
    if (this.#ends(held.action, action)) return true;
    // Only a remote that tells of a release can be repeating itself.
    const tellsOfRelease = [...this.#listed.values()].some(({ isRelease }) => isRelease);
    return tellsOfRelease && held.action === action && Date.now() - held.at < REPEAT_GAP;
  }

  /** Such as `single_long` after `hold`. */
  #ends(held: Action, action: Action): boolean {
    const isSameButton = held.button === action.button && action.kind === LONG;
    return isSameButton && /hold/.test(held.word) && !/hold/.test(action.word);
  }
}
