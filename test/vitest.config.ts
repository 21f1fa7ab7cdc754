import { defineConfig } from 'vitest/config';

/** What crosses packages runs on the built output, as users get it. */
export default defineConfig({
  test: {
    isolate: false,
    env: { HAPSTACK_BLE: 'off' },
    projects: [
      {
        extends: true,
        test: {
          name: 'loopback',
          include: ['loopback/**/*.test.ts'],
          env: { HAPSTACK_MDNS: 'off' },
        },
      },
      { extends: true, test: { name: 'system', include: ['system/**/*.test.ts'] } },
      { extends: true, test: { name: 'witness', include: ['witness/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'release',
          include: ['release/**/*.test.ts'],
          env: { HAPSTACK_MDNS: 'off' },
          testTimeout: 600_000,
        },
      },
    ],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
