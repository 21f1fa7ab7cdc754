// Templates, regular expressions and XML need libraries that most configs do not. Checking and
// binding are synchronous, so whoever may need them loads them first.

type Engines = typeof import('../template/index.js') & typeof import('./xml.js');

let loaded: Engines | undefined;

export async function loadEngines(): Promise<void> {
  loaded ??= { ...(await import('../template/index.js')), ...(await import('./xml.js')) };
}

export function engines(): Engines {
  if (!loaded) throw new TypeError('loadEngines() comes before the first template.');
  return loaded;
}
