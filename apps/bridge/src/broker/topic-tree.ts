interface Branch<T> {
  readonly levels: Map<string, Branch<T>>;
  entry?: T | undefined;
}

/** Entries by topic filter. Finding those of a topic takes no longer for there being many. */
export class TopicTree<T> {
  readonly #exact = new Map<string, T>();
  readonly #wildcards = new Map<string, T>();
  readonly #root: Branch<T> = { levels: new Map() };

  get(filter: string): T | undefined {
    return this.#exact.get(filter) ?? this.#wildcards.get(filter);
  }

  entries(): [string, T][] {
    return [...this.#exact, ...this.#wildcards];
  }

  set(filter: string, entry: T): void {
    if (!hasWildcard(filter)) return void this.#exact.set(filter, entry);
    this.#wildcards.set(filter, entry);
    let branch = this.#root;
    for (const level of filter.split('/')) {
      const next = branch.levels.get(level) ?? { levels: new Map() };
      branch.levels.set(level, next);
      branch = next;
    }
    branch.entry = entry;
  }

  delete(filter: string): void {
    this.#exact.delete(filter);
    if (this.#wildcards.delete(filter)) prune(this.#root, filter.split('/'));
  }

  matching(topic: string): T[] {
    const exact = this.#exact.get(topic);
    const found = exact ? [exact] : [];
    if (this.#wildcards.size === 0) return found;
    const levels = topic.split('/');
    const visit = (branch: Branch<T> | undefined, depth: number): void => {
      if (!branch) return;
      const level = levels[depth];
      // No leading wildcard matches the broker's own topics.
      const takesAny = depth > 0 || !topic.startsWith('$');
      const rest = takesAny && branch.levels.get('#')?.entry;
      if (rest) found.push(rest);
      if (level === undefined) return void (branch.entry && found.push(branch.entry));
      visit(branch.levels.get(level), depth + 1);
      if (takesAny) visit(branch.levels.get('+'), depth + 1);
    };
    visit(this.#root, 0);
    return found;
  }
}

export function hasWildcard(filter: string): boolean {
  return /[+#]/.test(filter);
}

/** `+` stands for one whole level, and `#` for all the rest. */
export function isTopicFilter(text: string): boolean {
  // Mosquitto hangs up on these too: over 200 slashes, and a shared subscription to nothing.
  if (text.split('/').length > 201 || /^\$share(\/[^/]*\/?)?$/.test(text)) return false;
  const plain = text.replace(/(?<=^|\/)(\+(?=\/|$)|#$)/g, 'x');
  return /^[^+#\p{Cc}\p{Cs}\p{NChar}]+$/u.test(plain) && Buffer.byteLength(text) <= 0xffff;
}

/** Takes the entry at `levels` away, with the branches that led only to it. */
function prune<T>(branch: Branch<T>, [level, ...rest]: string[]): void {
  if (level === undefined) {
    branch.entry = undefined;
    return;
  }
  const next = branch.levels.get(level);
  if (next) prune(next, rest);
  if (!next?.entry && !next?.levels.size) branch.levels.delete(level);
}
