// The data of a file together with where each part of it stands, whichever parser reads it.
import type { Finding, Path } from '../../schema/finding.js';
import { isMapping, keyOrders, quote, textOf } from '../../schema/scalar.js';

/** Where an entry's key and value start, and where the value ends. */
export interface Place {
  readonly key: number;
  readonly value: number;
  readonly end: number;
}

interface Open {
  readonly node: unknown[] | Record<string, unknown>;
  readonly places: Map<string | number, Place>;
  readonly offset: number;
  key?: { readonly name: string; readonly offset: number } | undefined;
}

/** Offsets count in `text`, which has the lines of the file but may have been repaired. */
export interface Parsed {
  readonly text: string;
  /** `undefined` when the text could not be parsed. */
  readonly data?: unknown;
  readonly findings: readonly Finding[];
  readonly tree?: Tree;
  readonly isJson?: boolean;
}

function define(mapping: object, key: string, value: unknown): void {
  Object.defineProperty(mapping, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** Is told the keys and values in the order of the text. */
export class Tree {
  root: unknown = null;
  readonly findings: Finding[] = [];
  rootPlace: Place = { key: 0, value: 0, end: 0 };
  readonly #open: Open[] = [];
  readonly #places = new Map<unknown, Map<string | number, Place>>();

  /** The path of the value that comes next. */
  get path(): Path {
    return this.#open.flatMap(
      ({ node, key }): Path => (Array.isArray(node) ? [node.length] : key ? [key.name] : []),
    );
  }

  get depth(): number {
    return this.#open.length;
  }

  open(node: [] | Record<string, never>, offset: number): void {
    const places = new Map<string | number, Place>();
    this.#places.set(node, places);
    this.#open.push({ node, places, offset });
  }

  /** Ends the innermost list or group, and returns it. */
  close(end: number): unknown {
    const closed = this.#open.pop();
    if (!closed) return undefined;
    if (closed.places.has('<<')) this.#merge(closed);
    const keys = Array.isArray(closed.node) ? [] : [...closed.places.keys()].map(String);
    if (keys.some((key) => /^\d+$/.test(key)))
      keyOrders.set(
        closed.node,
        keys.filter((key) => Object.hasOwn(closed.node, key)),
      );
    this.add(closed.node, closed.offset, end);
    return closed.node;
  }

  /** A key or a value. An `offset` below 0 is that of a value that was left out. */
  add(value: unknown, offset: number, end: number): void {
    const parent = this.#open.at(-1);
    if (!parent) {
      this.root = value;
      this.rootPlace = { key: 0, value: Math.max(offset, 0), end };
    } else if (Array.isArray(parent.node)) {
      if (offset >= 0) parent.places.set(parent.node.length, { key: offset, value: offset, end });
      parent.node.push(value);
    } else if (parent.key) {
      const { name, offset: key } = parent.key;
      if (name === '__proto__') define(parent.node, name, value);
      else parent.node[name] = value;
      parent.places.set(name, { key, value: offset < 0 ? key : offset, end });
      parent.key = undefined;
    } else {
      this.#addKey(parent, value, offset < 0 ? parent.offset : offset);
    }
  }

  placesIn(node: unknown): ReadonlyMap<string | number, Place> | undefined {
    return this.#places.get(node);
  }

  /** Where `path` stands, or else the nearest part of it that does. */
  locate(path: Path, isKey = false): number {
    let node = this.root;
    let offset = this.rootPlace.value;
    for (const [index, step] of path.entries()) {
      const place = this.#places.get(node)?.get(step);
      if (!place) break;
      node = (node as Record<string | number, unknown>)[step];
      const isGroup = this.#places.has(node);
      offset = isGroup || (isKey && index === path.length - 1) ? place.key : place.value;
    }
    return offset;
  }

  #addKey(parent: Open, key: unknown, offset: number): void {
    const name = key === null ? 'null' : textOf(key);
    if (name === undefined) {
      const suggestion = 'If this is text that begins with { or [, put it in quotes.';
      this.findings.push({
        offset,
        path: this.path,
        message: 'A key must be a single word or text.',
        suggestion,
      });
    }
    parent.key = { name: name ?? '', offset };
    const first = parent.places.get(parent.key.name)?.key;
    if (first === undefined || name === undefined) return;
    const suggestion = Array.isArray(this.#open.at(-2)?.node)
      ? 'Remove one. If a new entry starts here, it needs its own "- " or { }.'
      : 'Remove one, or join what is under them.';
    this.findings.push({
      offset,
      first,
      path: this.path,
      message: `The key ${quote(name)} is given twice.`,
      suggestion,
    });
  }

  /** YAML's `<<: *anchor` takes over the keys that a group does not have itself. */
  #merge({ node, places }: Open): void {
    const mapping = node as Record<string, unknown>;
    const sources = [mapping['<<']].flat();
    if (!sources.every(isMapping)) return;
    delete mapping['<<'];
    for (const source of sources) {
      for (const [key, place] of this.#places.get(source) ?? []) {
        if (!Object.hasOwn(source, key) || Object.hasOwn(mapping, key)) continue;
        define(mapping, String(key), source[key]);
        places.set(key, place);
      }
    }
  }
}
