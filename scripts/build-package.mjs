// Builds the package in the working folder. Its code is bundled into a few files, because Node
// pays for each module that it loads; dependencies stay outside, and `import()` stays lazy.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { entryPoints, readManifest } from './entry-points.mjs';

const manifest = readManifest('.');

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: entryPoints('.'),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
});

if (manifest.exports) {
  const types = spawnSync('tsc --build', { shell: true, stdio: 'inherit' });
  process.exitCode = types.status ?? 1;
}
