import { createRequire } from 'node:module';
import type { Responder, ResponderOptions } from '@homebridge/ciao';

/** The one version whose private members `responder.ts` is known to fit. */
export const CIAO_VERSION = '1.3.12';

interface Ciao {
  getResponder(options: ResponderOptions): Responder;
}

export async function loadCiao(): Promise<Ciao> {
  const { prepareStackTrace } = Error;
  const ciao = requireInstalled() ?? (await import('@homebridge/ciao')).default;
  // ciao installs source-map-support, which would take over the program's stack traces.
  Error.prepareStackTrace = prepareStackTrace;
  return ciao;
}

/**
 * `import()` has Node scan a CommonJS package for its exports, which for ciao costs more time and
 * memory than running it. A bundle has no installed copy, or someone else's, and uses its own.
 */
function requireInstalled(): Ciao | undefined {
  // Set by our own bundler: beside such a bundle there is often an installed copy too.
  if ((import.meta as { bundled?: true }).bundled) return undefined;
  try {
    const load = createRequire(import.meta.url);
    const { version } = load('@homebridge/ciao/package.json') as { version: string };
    return version === CIAO_VERSION ? (load('@homebridge/ciao') as Ciao) : undefined;
  } catch {
    return undefined;
  }
}
