// `npm install <git URL>` cannot resolve `workspace:` ranges, so for npm the root package builds
// both programs and bundles them, with all that they import, into `dist/`.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { entryPoints, readManifest } from './entry-points.mjs';

const PROGRAMS = { bridge: 'apps/bridge', hapctl: 'apps/controller' };

// The bundled CommonJS libraries call `require` for Node's own modules.
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

async function bundle(name, folder) {
  const { build } = await import('esbuild');
  const { bundleProgram } = await import('./bundle-program.mjs');
  const ownBundle = readManifest(folder).bundleProgram;
  if (ownBundle) await bundleProgram(folder, `dist/${name}`);
  await build({
    entryPoints: entryPoints(folder)
      .filter(({ out }) => !(ownBundle && out === 'main'))
      .map(({ out }) => ({ in: `${folder}/dist/${out}.js`, out })),
    outdir: `dist/${name}`,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    tsconfigRaw: {},
    ignoreAnnotations: true,
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE },
    sourcemap: true,
    logLevel: 'warning',
  });
  const page = `${folder}/dist/page`;
  if (existsSync(page)) cpSync(page, `dist/${name}/page`, { recursive: true });
}

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  execFileSync(process.execPath, ['scripts/workspace.mjs', 'build'], { stdio: 'inherit' });
  rmSync('dist', { recursive: true, force: true });
  for (const [name, folder] of Object.entries(PROGRAMS)) await bundle(name, folder);
}
