// Each server keeps its identity and ids in its own scope of the one data folder.
import type { Store } from '@hapstack/storage';
import type { Placement } from './placement.js';

/** The first bridge's documents lie at the top. */
export const FIRST_BRIDGE = '';

export function scopeOf(place: Placement, id: string): string {
  if (place === 'standalone') return `standalone-${id}`;
  return place === 1 ? FIRST_BRIDGE : `bridge-${place}`;
}

/** `undefined` for the scope of a standalone accessory. */
export function bridgeNumberOf(scope: string): number | undefined {
  return scope === FIRST_BRIDGE ? 1 : Number(/^bridge-(\d+)$/.exec(scope)?.[1]) || undefined;
}

export function storeOf(store: Store, scope: string): Store {
  return scope === FIRST_BRIDGE ? store : store.within(scope);
}

/** The scopes that hold any document, the first bridge's first. */
export async function storedScopes(store: Store): Promise<string[]> {
  const scopes = (await store.list()).map((name) =>
    name.slice(0, Math.max(0, name.lastIndexOf('/'))),
  );
  return [...new Set(scopes)].sort((a, b) => a.length - b.length);
}
