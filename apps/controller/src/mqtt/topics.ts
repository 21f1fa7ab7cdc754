import type { Id } from '@hapstack/accessory-model/link';
import { slug } from '../spelling.js';
import type { Entry, Part } from '../targets/naming.js';

interface Named {
  readonly id: Id | string;
  readonly names: readonly [string, ...string[]];
}

const longestName = 64;

/**
 * One topic level for each sibling. Siblings with the same name all get `_` and their id, so that
 * a new one never takes over another's topic. No slug has an `_` of its own.
 */
export function levels<T extends Named>(siblings: Iterable<T>): Map<T, string> {
  const slugs = new Map([...siblings].map((it) => [it, shortSlug(it.names[0])]));
  const all = [...slugs.values()];
  return new Map(
    [...slugs].map(([sibling, name]) => {
      const unique = name !== '' && all.indexOf(name) === all.lastIndexOf(name);
      return [sibling, unique ? name : `${name}_${String(sibling.id).replace(/\W/g, '')}`];
    }),
  );
}

function shortSlug(name: string): string {
  return [...slug(name)].slice(0, longestName).join('');
}

/** `accessory/service/characteristic` for each entry. */
export function topicsOf(entries: readonly Entry[]): Map<Entry, string> {
  const children = new Map<Part | undefined, Set<Part>>();
  const adopt = (parent: Part | undefined, child: Part) => {
    children.set(parent, (children.get(parent) ?? new Set()).add(child));
  };
  for (const { accessory, service, characteristic } of entries) {
    adopt(undefined, accessory);
    adopt(accessory, service);
    adopt(service, characteristic);
  }
  const level = new Map([...children.values()].flatMap((siblings) => [...levels(siblings)]));
  return new Map(
    entries.map((entry) => {
      const parts = [entry.accessory, entry.service, entry.characteristic];
      return [entry, parts.map((part) => level.get(part)).join('/')];
    }),
  );
}
