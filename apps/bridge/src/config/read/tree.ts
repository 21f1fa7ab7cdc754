// Builds the data of a file, whichever parser reads it, and can keep where each entry stands.
import type { Finding, Path } from '../../schema/finding.js';
import { isMapping, keyOrders, keysOf, quote, setEntry, textOf } from '../../schema/scalar.js';

/** Where an entry's key and value start, and where the value ends. */
export interface EntryOffsets {
  readonly key: number;
  readonly value: number;
  readonly end: number;
}

type Offsets = Map<string | number, EntryOffsets>;

/** A list or a group of keys whose end has not been read yet. */
interface OpenNode {
  readonly node: unknown[] | Record<string, unknown>;
  readonly start: number;
  readonly offsets: Offsets | undefined;
  /** The key whose value comes next. */
  key: string | undefined;
  keyStart: number;
}

/** Offsets count in `text`, which has the lines of the file but may have been repaired. */
export interface Parsed {
  readonly text: string;
  /** `undefined` when the text could not be parsed. */
  readonly data?: unknown;
  readonly findings: readonly Finding[];
  /** Only where the offsets were kept. */
  readonly tree?: Tree | undefined;
  readonly isJson?: boolean;
}

/** A parser passes it the keys and values in the order of the text. */
export class Tree {
  root: unknown = null;
  rootOffsets: EntryOffsets = { key: 0, value: 0, end: 0 };
  readonly findings: Finding[] = [];
  readonly #open: OpenNode[] = [];
  readonly #offsets: Map<unknown, Offsets> | undefined;

  constructor(keepsOffsets: boolean) {
    this.#offsets = keepsOffsets ? new Map() : undefined;
  }

  get depth(): number {
    return this.#open.length;
  }

  /** Adds a finding about the value that comes next. */
  note(offset: number, message: string, suggestion: string, more?: Partial<Finding>): void {
    const path = this.#open.flatMap(({ node, key }): Path => {
      if (Array.isArray(node)) return [node.length];
      return key === undefined ? [] : [key];
    });
    this.findings.push({ offset, path, message, suggestion, ...more });
  }

  open(node: [] | Record<string, never>, start: number): void {
    const offsets = this.#offsets?.set(node, new Map()).get(node);
    this.#open.push({ node, start, offsets, key: undefined, keyStart: start });
  }

  /** Ends the innermost list or group, and returns it. */
  close(end: number): unknown {
    const closed = this.#open.pop();
    if (!closed) return undefined;
    if ('<<' in closed.node) this.#merge(closed.node, closed.offsets);
    this.add(closed.node, closed.start, end);
    return closed.node;
  }

  /** A key or a value. A `start` below 0 is that of a value that was left out. */
  add(value: unknown, start: number, end: number): void {
    const parent = this.#open.at(-1);
    if (!parent) {
      this.root = value;
      this.rootOffsets = { key: 0, value: Math.max(start, 0), end };
    } else if (Array.isArray(parent.node)) {
      if (start >= 0) parent.offsets?.set(parent.node.length, { key: start, value: start, end });
      parent.node.push(value);
    } else if (parent.key === undefined) {
      this.#addKey(parent, value, start < 0 ? parent.start : start);
    } else {
      const { node, offsets, key, keyStart } = parent;
      setEntry(node, key, value);
      offsets?.set(key, { key: keyStart, value: start < 0 ? keyStart : start, end });
      parent.key = undefined;
    }
  }

  offsetsIn(node: unknown): Offsets | undefined {
    return this.#offsets?.get(node);
  }

  /** Where `path` stands, or else the nearest part of it that does. */
  locate(path: Path, isKey = false): number {
    let node = this.root;
    let offset = this.rootOffsets.value;
    for (const [index, step] of path.entries()) {
      const entry = this.offsetsIn(node)?.get(step);
      if (!entry) break;
      node = (node as Record<string | number, unknown>)[step];
      const isGroup = this.offsetsIn(node) !== undefined;
      offset = isGroup || (isKey && index === path.length - 1) ? entry.key : entry.value;
    }
    return offset;
  }

  #addKey(parent: OpenNode, key: unknown, start: number): void {
    const name = key === null ? 'null' : textOf(key);
    if (name === undefined) {
      const suggestion = 'If this is text that begins with { or [, put it in quotes.';
      this.note(start, 'A key must be a single word or text.', suggestion);
    }
    parent.key = name ?? '';
    parent.keyStart = start;
    if (name === undefined || !Object.hasOwn(parent.node, name)) return;
    const suggestion = Array.isArray(this.#open.at(-2)?.node)
      ? 'Remove one. If a new entry starts here, it needs its own "- " or { }.'
      : 'Remove one, or join what is under them.';
    const first = parent.offsets?.get(name)?.key;
    this.note(start, `The key ${quote(name)} is given twice.`, suggestion, { first });
  }

  /** YAML's `<<: *anchor` takes over the keys that a group does not have itself. */
  #merge(mapping: Record<string, unknown>, offsets: Offsets | undefined): void {
    const sources = [mapping['<<']].flat();
    if (!sources.every(isMapping)) return;
    delete mapping['<<'];
    keyOrders.get(mapping)?.delete('<<');
    for (const source of sources) {
      for (const key of keysOf(source).filter((key) => !Object.hasOwn(mapping, key))) {
        setEntry(mapping, key, source[key]);
        const entry = this.offsetsIn(source)?.get(key);
        if (entry) offsets?.set(key, entry);
      }
    }
  }
}
