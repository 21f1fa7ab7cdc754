import { IpError } from '../errors.js';
import { MAX_JSON_DEPTH, MAX_JSON_VALUES } from '../limits.js';

export type JsonValue = null | boolean | number | bigint | string | JsonValue[] | JsonObject;

export interface JsonObject {
  [key: string]: JsonValue;
}

export interface ParseJsonOptions {
  /** Accepts a comma before `]` or `}`, as some devices send. */
  readonly trailingCommas?: boolean;
  /** Refuses a text with more values than this, at all depths together. By default a million. */
  readonly maxValues?: number;
  /** Refuses a key that its object already has, where otherwise the last one wins. */
  readonly uniqueKeys?: boolean;
}

/** Every integer that a double would round has at least 16 digits. */
const LONG_INTEGER = /(?<![\d.])\d{16}/;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const WORDS = [true, false, null];
/** Characters that editors and pasting add. */
const STRAY_TEXT = [
  [/^(?:\/[/*]|#)/, 'JSON has no comments'],
  [/^```/, 'a Markdown fence is not part of JSON'],
] as const;

/** Like `JSON.parse`, but an integer that a `number` cannot hold exactly becomes a `bigint`. */
export function parseJson(text: string, options: ParseJsonOptions = {}): JsonValue {
  const { trailingCommas = false, maxValues = MAX_JSON_VALUES, uniqueKeys = false } = options;
  if (!uniqueKeys && !LONG_INTEGER.test(text) && !mayPassLimits(text, maxValues)) {
    try {
      return JSON.parse(text) as JsonValue;
    } catch {
      // The reader below either tolerates the fault or says where it is.
    }
  }
  return new Reader(text, { trailingCommas, maxValues, uniqueKeys }).document();
}

export function isJsonObject(value: JsonValue | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// Checked on the text, because megabytes of `[` or `{},` would cost far more memory once parsed.
function mayPassLimits(text: string, maxValues: number): boolean {
  if (text.length <= 2 * Math.min(MAX_JSON_DEPTH, maxValues)) return false;
  let depth = 0;
  let values = 1;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === '"') index = endOfString(text, index);
    else if (char === ']' || char === '}') depth--;
    else if (char === ',') values++;
    else if (char === '[' || char === '{') {
      if (++depth > MAX_JSON_DEPTH) return true;
      values++;
    }
  }
  return values > maxValues;
}

/** Where the quote at `start` is closed, or somewhere past the end of the text. */
function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

class Reader {
  readonly #text: string;
  readonly #options: Required<ParseJsonOptions>;
  #values = 0;
  #index = 0;

  constructor(text: string, options: Required<ParseJsonOptions>) {
    this.#text = text;
    this.#options = options;
  }

  document(): JsonValue {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#fault('expected the end of the text');
    return value;
  }

  #value(depth: number): JsonValue {
    const char = this.#peek();
    const { maxValues, uniqueKeys } = this.#options;
    if (++this.#values > maxValues) throw this.#fault(`more than ${maxValues} values`);
    if (char === '"') return this.#string();
    if (char !== '[' && char !== '{') return this.#scalar();
    if (depth === MAX_JSON_DEPTH) throw this.#fault(`nested deeper than ${MAX_JSON_DEPTH} levels`);
    this.#index++;
    if (char === '[') return this.#list(']', () => this.#value(depth + 1));
    const keys = uniqueKeys ? new Set<string>() : undefined;
    // `fromEntries` defines its keys, so that `__proto__` is a key like any other.
    return Object.fromEntries(this.#list('}', () => this.#member(depth + 1, keys)));
  }

  #list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.#skip(close)) return items;
    do {
      if (this.#options.trailingCommas && items.length > 0 && this.#peek() === close) break;
      items.push(item());
    } while (this.#skip(','));
    if (!this.#skip(close)) throw this.#fault(`expected , or ${close}`);
    return items;
  }

  #member(depth: number, keys: Set<string> | undefined): [string, JsonValue] {
    if (this.#peek() !== '"') throw this.#fault('expected a key in quotes');
    const key = this.#string();
    if (keys?.has(key)) throw this.#fault('this key comes twice in one object');
    keys?.add(key);
    if (!this.#skip(':')) throw this.#fault('expected :');
    return [key, this.#value(depth)];
  }

  #string(): string {
    const end = endOfString(this.#text, this.#index) + 1;
    try {
      const value = JSON.parse(this.#text.slice(this.#index, end)) as string;
      this.#index = end;
      return value;
    } catch {
      throw this.#fault('a string is not closed, or has a bad escape or a control character');
    }
  }

  #scalar(): JsonValue {
    NUMBER.lastIndex = this.#index;
    const match = NUMBER.exec(this.#text);
    if (!match) {
      const word = WORDS.find((word) => this.#text.startsWith(String(word), this.#index));
      if (word === undefined) throw this.#fault('expected a value');
      this.#index += String(word).length;
      return word;
    }
    const [literal, fraction, exponent] = match;
    this.#index += literal.length;
    const value = Number(literal);
    const rounded = !fraction && !exponent && !Number.isSafeInteger(value);
    // Past a double's range a bigint is of no use, and slow to make.
    return rounded && Number.isFinite(value) ? BigInt(literal) : value;
  }

  #peek(): string | undefined {
    let char = this.#text[this.#index];
    while (char === ' ' || char === '\n' || char === '\r' || char === '\t') {
      char = this.#text[++this.#index];
    }
    return char;
  }

  #skip(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#index++;
    return true;
  }

  #fault(problem: string): IpError {
    let line = 1;
    let lineStart = 0;
    for (let index = 0; index < this.#index; index++) {
      if (this.#text[index] !== '\n') continue;
      line++;
      lineStart = index + 1;
    }
    const place = `line ${line}, column ${this.#index - lineStart + 1}`;
    const next = this.#text.slice(this.#index, this.#index + 3);
    const cause = STRAY_TEXT.find(([start]) => start.test(next))?.[1] ?? problem;
    return new IpError('MALFORMED_JSON', `malformed JSON at ${place}: ${cause}`);
  }
}
