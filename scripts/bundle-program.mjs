// Bundles a program with all that it imports, for a quick start on a small machine. The files are
// CommonJS, which Node loads in about half the time of modules, and `import()` stays lazy.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { readManifest } from './entry-points.mjs';

const LAUNCHER = `#!/usr/bin/env node
process.getBuiltinModule('node:module').createRequire(import.meta.url)('./main.cjs');
`;

// ciao would install it, and we would only have to take it out again.
const withoutSourceMapSupport = {
  name: 'without-source-map-support',
  load: { filter: { id: /source-map-support[\\/]register\.js$/ }, handler: () => '' },
};

// Our libraries come in built. With their own maps, the bundle's map leads to their TypeScript.
const withOurSourceMaps = {
  name: 'with-our-source-maps',
  load: {
    filter: { id: { include: /[\\/]dist[\\/].*\.js$/, exclude: /node_modules/ } },
    handler: (id) => ({ code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }),
  },
};

/** Writes `main.js` and what it loads. The packages named in `external` are left outside. */
export async function bundleProgram(folder, outdir, external = []) {
  const { output } = await build({
    input: join(folder, 'src/main.ts'),
    platform: 'node',
    tsconfig: false,
    resolve: { mainFields: ['module', 'main'] },
    external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
    transform: { target: 'node20.19', define: { 'import.meta.bundled': 'true' } },
    plugins: [withoutSourceMapSupport, withOurSourceMaps],
    output: {
      dir: outdir,
      format: 'cjs',
      strict: true,
      sourcemap: true,
      comments: false,
      // One character beyond Latin-1 makes V8 hold the whole file at two bytes a character.
      minify: {
        compress: false,
        mangle: false,
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
    },
  });
  writeFileSync(join(outdir, 'main.js'), LAUNCHER, { mode: 0o755 });
  const files = output.flatMap((chunk) => chunk.moduleIds ?? []);
  writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), licensesOf(files));
}

function licensesOf(files) {
  const packageOf = (file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [];
  const texts = [...new Set(files.flatMap(packageOf))].map((folder) => {
    const { name, version, license } = readManifest(folder);
    const notices = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    if (notices.length === 0) throw new Error(`${name} has no licence file, so it is not bundled`);
    return [`${name} ${version} (${license})`, ...notices].join('\n\n');
  });
  return `${texts.sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
