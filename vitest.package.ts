import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

/** Every package's tests run on the sources of its siblings, so none needs a build first. */
export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^@hapstack\/([^/]+)(\/.+)?$/,
        replacement: `${packages}/$1/src$2/index.ts`,
      },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: [fileURLToPath(new URL('./test/tools/property-runs.ts', import.meta.url))],
    env: { HAPSTACK_MDNS: 'off', HAPSTACK_BLE: 'off' },
    // The stack has no global state, so files can share a worker and its loaded modules.
    isolate: false,
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
});
