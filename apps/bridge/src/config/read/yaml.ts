import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import { NUMERAL, spelled } from '../../schema/scalar.js';
import { type Parsed, Tree } from './tree.js';

/** Aliases of aliases can make a small file stand for more than memory holds. */
const MOST_VALUES = 2_000_000;
const CLOSING_BRACKET = /(?:[^\]}#]|#.*\n)*[\]}]/y;
const BLOCK_MARK = /(?:[^|>#]|#.*\n)*[|>]/y;
const COLON = /[ \t]*:/y;

function resolvePlain(text: string): unknown {
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return spelled(text, text.length === 4);
  return NUMERAL.test(text) ? spelled(text, Number(text)) : text;
}

/** Builds the tree from the parser's events, and notes what is valid YAML but probably a slip. */
class Composer {
  readonly #tree: Tree;
  readonly #text: string;
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  readonly #open: { anchor: string; count: number; start: number }[] = [];
  #count = 0;
  /** Where the last key or value ended. */
  #end = 0;

  constructor(text: string, tree: Tree) {
    this.#tree = tree;
    this.#text = text;
  }

  take(event: Event): void {
    if (event.type === EVENT_ID.DOCUMENT) return;
    if (event.type === EVENT_ID.POP) {
      const { anchor, count = 0, start = -1 } = this.#open.pop() ?? {};
      if (this.#text[start] === '[' || this.#text[start] === '{') this.#skipPast(CLOSING_BRACKET);
      const value = this.#tree.close(this.#end);
      if (anchor) this.#anchors.set(anchor, { value, size: this.#count - count });
      return;
    }
    const anchor = this.#text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      this.#end = event.anchorEnd;
      this.#alias(anchor, event.anchorStart - 1);
      return;
    }
    const tag = this.#text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(str|int|float|bool|null|map|seq)$/.test(tag)) {
      this.#tree.note(
        event.tagStart,
        'YAML tags, which begin with !, are not read.',
        'For a secret write { env: NAME } or { file: PATH }. If this is text, put it in quotes.',
      );
    }
    if (event.type === EVENT_ID.SCALAR) {
      this.#scalar(event, anchor, tag);
    } else {
      this.#checkSingleDocument(event.start);
      this.#open.push({ anchor, count: this.#count, start: event.start });
      this.#end = event.start;
      this.#tree.open(event.type === EVENT_ID.SEQUENCE ? [] : {}, event.start);
    }
    this.#count++;
  }

  #scalar(event: ScalarEvent, anchor: string, tag: string): void {
    const { valueStart, valueEnd, style } = event;
    if (valueStart < 0 && this.#tree.depth === 0) return;
    this.#checkSingleDocument(valueStart);
    const text = getScalarValue(this.#text, event);
    const isPlain = style === SCALAR_STYLE.PLAIN;
    const value = isPlain && tag !== '!!str' ? resolvePlain(text) : text;
    if (isPlain && typeof value === 'string') this.#checkPlain(valueStart, valueEnd);
    if (anchor) this.#anchors.set(anchor, { value, size: 1 });
    const isQuoted = style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
    let start = isQuoted ? valueStart - 1 : valueStart;
    if (valueStart < 0) {
      this.#skipPast(COLON);
    } else if (isQuoted) {
      this.#end = valueEnd + 1;
    } else {
      if (!isPlain) start = this.#skipPast(BLOCK_MARK) - 1;
      this.#end = valueStart + this.#text.slice(valueStart, valueEnd).trimEnd().length;
    }
    this.#tree.add(value, start, this.#end);
  }

  /** Moves the end past this punctuation, whose position the parser does not give. */
  #skipPast(punctuation: RegExp): number {
    punctuation.lastIndex = this.#end;
    if (punctuation.test(this.#text)) this.#end = punctuation.lastIndex;
    return this.#end;
  }

  #checkPlain(start: number, end: number): void {
    const typed = this.#text.slice(start, end);
    // This mistake leads to the repair, which makes them straight quotes.
    if (/^[“”„«‘’‚].*["'“”»‘’]$/.test(typed))
      this.#tree.note(start, 'These are curly quotes.', 'Write " for them.');
    if (/^ #\d/.test(this.#text.slice(end, end + 3))) {
      const advice = 'If it is part of the text, put the text in quotes.';
      this.#tree.note(end + 1, 'From # on, this line is a comment.', advice, { isWarning: true });
    }
    const runsOn = this.#tree.depth > 0 ? /\n\s*(-|\w+[:=])?/.exec(typed) : null;
    if (runsOn) {
      const offset = start + runsOn.index + runsOn[0].length - (runsOn[1]?.length ?? 0);
      const message = 'This line is read as more of the text on the line before.';
      const advice = 'Check its indentation, and that a space follows each "-" and ":".';
      this.#tree.note(offset, message, advice, { isWarning: !runsOn[1] });
    }
  }

  #alias(name: string, offset: number): void {
    const anchored = this.#anchors.get(name);
    const wasWithinLimit = this.#count <= MOST_VALUES;
    this.#count += anchored?.size ?? 1;
    const isWithinLimit = this.#count <= MOST_VALUES;
    if (!anchored) {
      const advice = 'If this is text that begins with *, put it in quotes.';
      this.#tree.note(offset, 'No anchor of this name ends before here.', advice);
    } else if (wasWithinLimit && !isWithinLimit) {
      const message = `The aliases stand for more than ${MOST_VALUES} values.`;
      this.#tree.note(offset, message, 'Nest them less deeply.');
    }
    this.#tree.add(anchored && isWithinLimit ? anchored.value : null, offset, this.#end);
  }

  #checkSingleDocument(offset: number): void {
    if (this.#tree.depth > 0 || this.#tree.root === null) return;
    const advice = 'Remove the "---" or "..." line before it.';
    this.#tree.note(offset, 'A second YAML document starts here.', advice);
  }
}

export async function parseYaml(text: string, keepsOffsets: boolean): Promise<Parsed> {
  let events: Event[];
  try {
    events = parseEvents(text, {});
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { explainYaml } = await import('./causes.js');
    return { text, findings: [explainYaml(text, error.reason, error.mark?.position ?? 0)] };
  }
  const tree = new Tree(keepsOffsets);
  const composer = new Composer(text, tree);
  for (const event of events) composer.take(event);
  const { root: data, findings } = tree;
  if (keepsOffsets) return { text, tree, data, findings };
  // A key that is given twice is reported with the offset of the first.
  return findings.length > 0 ? parseYaml(text, true) : { text, data, findings };
}
