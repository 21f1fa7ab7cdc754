// Builds the package in the working folder. Its code is bundled into a few files, because Node
// pays for each module that it loads; dependencies stay outside, and `import()` stays lazy.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { entryPoints, readManifest } from './entry-points.mjs';

const UTIL = join(import.meta.dirname, '../packages/util');
const manifest = readManifest('.');
const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

function refuseUndeclared({ outputs }) {
  for (const { path, external } of Object.values(outputs).flatMap(({ imports }) => imports)) {
    if (!external || isBuiltin(path)) continue;
    if (dependencies.some((name) => `${path}/`.startsWith(`${name}/`))) continue;
    throw new Error(`${path} is imported at run time, but is not among the dependencies`);
  }
}

/** The util package is not published, so declarations that name its types get a copy of them. */
function includeUtilTypes() {
  for (const file of readdirSync('dist', { recursive: true })) {
    const text = file.endsWith('.d.ts') ? readFileSync(join('dist', file), 'utf8') : '';
    if (!text.includes('@hapstack/util')) continue;
    const up = '../'.repeat(file.split(/[\\/]/).length - 1) || './';
    writeFileSync(join('dist', file), text.replaceAll('@hapstack/util', `${up}util/index.js`));
    const filter = (path) => !/\.(js|map|tsbuildinfo)$/.test(path);
    cpSync(join(UTIL, 'dist'), 'dist/util', { recursive: true, filter });
  }
}

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: entryPoints('.').filter(({ out }) => !(manifest.bundleProgram && out === 'main')),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  alias: { '@hapstack/util': join(UTIL, 'src/index.ts') },
  sourcemap: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  metafile: true,
  logLevel: 'warning',
});
refuseUndeclared(metafile);

if (manifest.bundleProgram) {
  // It takes in our own libraries and its `devDependencies`. Users can update the others.
  const { bundleProgram } = await import('./bundle-program.mjs');
  const external = dependencies.filter((name) => !name.startsWith('@hapstack/'));
  await bundleProgram('.', 'dist', external);
}

if (manifest.exports) {
  const types = spawnSync('tsc --build', { shell: true, stdio: 'inherit' });
  process.exitCode = types.status ?? 1;
  includeUtilTypes();
}
