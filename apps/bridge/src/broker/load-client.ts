import { createRequire } from 'node:module';

type Library = Pick<typeof import('mqtt'), 'connect'>;

/**
 * `import()` has Node scan a CommonJS package for its exports, which here nearly doubles the time
 * and the memory. A bundle has no installed copy, or someone else's, and uses its own.
 */
export async function loadClient(): Promise<Library> {
  try {
    const load = createRequire(import.meta.url);
    const [major, minor = 0] = String(load('mqtt/package.json').version).split('.').map(Number);
    if (major === 5 && minor >= 17) return load('mqtt') as Library;
  } catch {
    // Not installed.
  }
  return (await import('mqtt')).default;
}
