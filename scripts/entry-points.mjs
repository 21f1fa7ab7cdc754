import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * The files that a package publishes as `exports` and `bin`, and those that it starts as child
 * processes (`childPrograms`), each beside the source that it is built from.
 */
export function entryPoints(folder) {
  const { exports = {}, bin = {}, childPrograms = [] } = readManifest(folder);
  const modules = Object.values(exports).flatMap((target) => target.default ?? []);
  return [...modules, ...Object.values(bin), ...childPrograms].map((file) => {
    const name = file.replace(/^(\.\/)?dist\/|\.js$/g, '');
    return { in: join(folder, 'src', `${name}.ts`), out: name };
  });
}
