// Templates, regular expressions and XML need libraries that most configs do not. Checking and
// binding are synchronous, so whoever may need them loads them first.

type Engines = typeof import('../template/index.js') & typeof import('./xml.js');

const ENGINE_KEYS = new Set(['template', 'setTemplate', 'regex', 'xml']);

let loaded: Engines | undefined;

/** Whether parsed data has a key, at any depth, that needs one. */
export function needsEngines(data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return false;
  if (Array.isArray(data)) return data.some(needsEngines);
  return Object.keys(data).some((key) => ENGINE_KEYS.has(key) || needsEngines(Object(data)[key]));
}

export async function loadEngines(): Promise<void> {
  loaded ??= { ...(await import('../template/index.js')), ...(await import('./xml.js')) };
}

export function engines(): Engines {
  if (!loaded) throw new TypeError('loadEngines() comes before the first template.');
  return loaded;
}
