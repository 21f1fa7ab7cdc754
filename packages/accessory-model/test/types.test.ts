import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test('the compiler accepts right use, and refuses each marked mistake', () => {
  const tsc = path('../../../node_modules/.bin/tsc');
  const { status, stdout } = spawnSync(tsc, ['-p', path('fixtures')], { encoding: 'utf8' });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});
