import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import type { Finding } from '../../schema/finding.js';
import { NUMERAL, spelled } from '../../schema/scalar.js';
import { lineAt, mapLines } from './lines.js';
import { type Parsed, Tree, type Validator } from './tree.js';

/** Aliases of aliases can make a small file stand for more than memory holds. */
const MOST_VALUES = 2_000_000;

function resolvePlain(text: string): unknown {
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return spelled(text, text.length === 4);
  return NUMERAL.test(text) ? spelled(text, Number(text)) : text;
}

/** Builds the tree from the parser's events, and notes what is valid YAML but hardly meant. */
class Composer {
  readonly tree = new Tree();
  readonly #text: string;
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  readonly #open: { anchor: string; count: number }[] = [];
  #count = 0;

  constructor(text: string) {
    this.#text = text;
  }

  take(event: Event): void {
    if (event.type === EVENT_ID.DOCUMENT) return;
    if (event.type === EVENT_ID.POP) {
      const { anchor, count = 0 } = this.#open.pop() ?? {};
      const value = this.tree.close();
      if (anchor) this.#anchors.set(anchor, { value, size: this.#count - count });
      return;
    }
    const anchor = this.#text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      this.#alias(anchor, event.anchorStart - 1);
      return;
    }
    const tag = this.#text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(str|int|float|bool|null|map|seq)$/.test(tag)) {
      this.#note(
        event.tagStart,
        'YAML tags, which begin with !, are not read.',
        'For a secret write { env: NAME } or { file: PATH }. If this is text, put it in quotes.',
      );
    }
    if (event.type === EVENT_ID.SCALAR) {
      this.#scalar(event, anchor, tag);
    } else {
      this.#checkSingleDocument(event.start);
      this.#open.push({ anchor, count: this.#count });
      this.tree.open(event.type === EVENT_ID.SEQUENCE ? [] : {}, event.start);
    }
    this.#count++;
  }

  #scalar(event: ScalarEvent, anchor: string, tag: string): void {
    const { valueStart, valueEnd, style } = event;
    if (valueStart < 0 && this.tree.depth === 0) return;
    this.#checkSingleDocument(valueStart);
    const text = getScalarValue(this.#text, event);
    const isPlain = style === SCALAR_STYLE.PLAIN;
    const value = isPlain && tag !== '!!str' ? resolvePlain(text) : text;
    if (isPlain && typeof value === 'string') this.#checkPlain(valueStart, valueEnd);
    if (anchor) this.#anchors.set(anchor, { value, size: 1 });
    const isQuoted = style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
    this.tree.add(value, isQuoted ? valueStart - 1 : valueStart);
  }

  #checkPlain(start: number, end: number): void {
    if (/^ #\d/.test(this.#text.slice(end, end + 3))) {
      this.#note(
        end + 1,
        'From # on, this line is a comment.',
        'If it is part of the text, put the text in quotes.',
        true,
      );
    }
    const runsOn =
      this.tree.depth > 0 ? /\n\s*(-|\w+[:=])?/.exec(this.#text.slice(start, end)) : null;
    if (runsOn) {
      const offset = start + runsOn.index + runsOn[0].length - (runsOn[1]?.length ?? 0);
      const suggestion = 'Check its indentation, and that a space follows each "-" and ":".';
      this.#note(
        offset,
        'This line is read as more of the text on the line before.',
        suggestion,
        !runsOn[1],
      );
    }
  }

  #alias(name: string, offset: number): void {
    const anchored = this.#anchors.get(name);
    const wasWithinLimit = this.#count <= MOST_VALUES;
    this.#count += anchored?.size ?? 1;
    const isWithinLimit = this.#count <= MOST_VALUES;
    if (!anchored)
      this.#note(
        offset,
        'No anchor of this name ends before here.',
        'If this is text that begins with *, put it in quotes.',
      );
    else if (wasWithinLimit && !isWithinLimit)
      this.#note(
        offset,
        `The aliases stand for more than ${MOST_VALUES} values.`,
        'Nest them less deeply.',
      );
    this.tree.add(anchored && isWithinLimit ? anchored.value : null, offset);
  }

  #checkSingleDocument(offset: number): void {
    if (this.tree.depth > 0 || this.tree.root === null) return;
    this.#note(
      offset,
      'A second YAML document starts here.',
      'Remove the "---" or "..." line before it.',
    );
  }

  #note(offset: number, message: string, suggestion: string, isWarning = false): void {
    this.tree.findings.push({ offset, path: this.tree.path, message, suggestion, isWarning });
  }
}

function parse(text: string): Parsed | YAMLException {
  let events: Event[];
  try {
    events = parseEvents(text, {});
  } catch (error) {
    if (error instanceof YAMLException) return error;
    throw error;
  }
  const composer = new Composer(text);
  for (const event of events) composer.take(event);
  const { tree } = composer;
  return { text, tree, data: tree.root, findings: tree.findings };
}

async function parseLeniently(text: string): Promise<Parsed> {
  const strict = parse(text);
  if (!(strict instanceof YAMLException)) return strict;
  // People close a bracket under the key that opened it, which YAML 1.2 forbids, and the parser
  // takes no tab before a value inside brackets.
  const indented = mapLines(text, (line) =>
    line.replace(/^ *(?=[\]}])/, '$&  ').replace(/(?<=[\w"']:)\t/g, ' '),
  );
  const lenient = parse(indented);
  if (!(lenient instanceof YAMLException)) return lenient;
  const { explainYaml } = await import('./yaml-syntax.js');
  return {
    text: indented,
    findings: [explainYaml(indented, lenient.reason, lenient.mark?.position ?? 0)],
  };
}

function expandTabs(text: string, width: number): string {
  const expand = (lead: string): string =>
    lead
      .split('\t')
      .reduce((done, part) => done + ' '.repeat(width - (done.length % width)) + part);
  return text.replace(/^[ \t]*(?:-[ \t]+)?/gm, expand);
}

/** YAML forbids tabs as indentation. They are read when the usual widths leave one meaning. */
async function parseTabbed(text: string, firstTab: number, isValid: Validator): Promise<Parsed> {
  const readings = await Promise.all(
    [2, 4, 8].map((width) => parseLeniently(expandTabs(text, width))),
  );
  const fitting = readings.filter(
    ({ data, findings }) => data !== undefined && findings.every(({ isWarning }) => isWarning),
  );
  const meanings = [
    ...new Map(fitting.map((parsed) => [JSON.stringify(parsed.data), parsed])).values(),
  ];
  const [only, rival] =
    meanings.length > 1 ? meanings.filter(({ data }) => isValid(data)) : meanings;
  if (only && !rival) return only;
  const finding: Finding = {
    offset: lineAt(text, firstTab).start,
    message: 'This line is indented with a tab, and it is not clear how far.',
    suggestion: 'Indent with spaces, two for each level.',
  };
  return { text, findings: [finding] };
}

export async function parseYaml(text: string, isValid: Validator): Promise<Parsed> {
  const asTyped = await parseLeniently(text);
  const firstTab = asTyped.data === undefined ? text.search(/^ *-?\t[ \t]*[^\s#]/m) : -1;
  return firstTab < 0 ? asTyped : parseTabbed(text, firstTab, isValid);
}
