// Packs the named packages, and those of ours that they need, into `tarballs/`. Installed together
// they find each other, so none of them has to be on a registry.
import { readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readManifest } from './entry-points.mjs';
import { run } from './tools.mjs';

const manifests = ['packages', 'apps']
  .flatMap((top) => readdirSync(top).map((name) => readManifest(join(top, name))))
  .filter((manifest) => !manifest.private);
const chosen = new Set();

function choose(name) {
  const manifest = manifests.find((one) => [name, `@hapstack/${name}`].includes(one.name));
  if (!manifest) {
    console.error(`There is no package "${name}". Choose from:`);
    for (const one of manifests) console.error(`  ${one.name}`);
    process.exit(2);
  }
  chosen.add(manifest.name);
  for (const needed of Object.keys(manifest.dependencies ?? {})) {
    if (needed.startsWith('@hapstack/')) choose(needed);
  }
}

const names = process.argv.slice(2);
for (const name of names.length > 0 ? names : manifests.map((one) => one.name)) choose(name);

run('node scripts/workspace.mjs build');
rmSync('tarballs', { recursive: true, force: true });
const filters = [...chosen].map((name) => `--filter ${name}`).join(' ');
run(`pnpm ${filters} pack --pack-destination tarballs`, { quiet: true });
console.log(`In your own project, run:\n  npm install "${resolve('tarballs')}"/*.tgz`);
