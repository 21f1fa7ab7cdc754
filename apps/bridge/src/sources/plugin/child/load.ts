import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { codeOf } from '@hapstack/util';
import { Failure } from '../../../failure.js';
import type { Plugin } from '../../../plugin/index.js';
import { LOOK_UP } from './resolve-hook.js';

/** `module` is an absolute path or the name of a package. `shareModules` comes first. */
export async function loadPlugin(module: string): Promise<Plugin> {
  const url = isAbsolute(module) ? findFile(module) : findPackage(module);
  const exported = (await import(url).catch(rethrowWithPlace)).default;
  // CommonJS that was compiled from a module has its default export one level down.
  const plugin = typeof exported === 'function' ? exported : exported?.default;
  if (typeof plugin === 'function') return plugin;
  throw new Failure('NOT_A_PLUGIN', `the default export of ${module} is not a function`);
}

/** Node adds the file and line of a module's syntax error to its trace only as it leaves a script. */
function rethrowWithPlace(error: unknown): never {
  if (error instanceof SyntaxError) runInNewContext('throw error', { error });
  throw error;
}

function findFile(path: string): string {
  const manifest = join(path, 'package.json');
  const { name, exports } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {};
  // A package's `exports` apply only where it is asked for by name.
  if (name && exports) return lookUp(name, pathToFileURL(manifest).href);
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve(path)).href;
  } catch (cause) {
    throw new Failure('NO_SUCH_PLUGIN', `there is no module at ${path}`, { cause });
  }
}

function findPackage(name: string): string {
  const folder = process.cwd();
  for (const parent of [pathToFileURL(join(folder, '/')).href, import.meta.url]) {
    try {
      return lookUp(name, parent);
    } catch (error) {
      if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    }
  }
  const advice = existsSync(name)
    ? `For the file, write ./${name}`
    : `Run "npm install" for it in ${folder}`;
  throw new Failure('NO_SUCH_PLUGIN', `the package ${name} is not installed. ${advice}`);
}

function lookUp(name: string, parentUrl: string): string {
  return import.meta.resolve(LOOK_UP + JSON.stringify([name, parentUrl]));
}
