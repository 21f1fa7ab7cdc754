// Every name that a built clone offers to programs: exports and their members, commands, flags and
// config keys. `node public-names.mjs CLONE` prints them, for a release's folder in `test/stored`.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function* membersOf(value) {
  if (typeof value !== 'function') return;
  for (let own = value.prototype; own && own !== Object.prototype; ) {
    // What Node's own classes pass down differs between its releases.
    if (['EventEmitter', 'Error'].includes(own.constructor.name)) return;
    yield* Object.getOwnPropertyNames(own).filter((name) => name !== 'constructor');
    own = Object.getPrototypeOf(own);
  }
}

async function* exportsOf(folder) {
  const { name, exports = {}, private: isPrivate } = readJson(folder, 'package.json');
  for (const [subpath, target] of isPrivate ? [] : Object.entries(exports)) {
    if (!target.default) continue;
    const module = await import(pathToFileURL(join(folder, target.default)));
    for (const [key, value] of Object.entries(module)) {
      const path = `${name}${subpath.slice(1)} ${key}`;
      yield path;
      for (const member of membersOf(value)) yield `${path}.${member}`;
    }
  }
}

function* commandsOf(label, words) {
  const help = execFileSync(process.execPath, [...words, '--help'], { encoding: 'utf8' });
  yield label;
  for (const [, flags] of help.matchAll(/^ {2}(-[\w-]+(?:, -[\w-]+)?)/gm)) {
    for (const flag of flags.split(', ')) yield `${label} ${flag}`;
  }
  const commands = help.replace(/^(Arguments|Examples):\n(.+\n)+/gm, '');
  for (const [, command] of commands.matchAll(/^ {2}([a-z][a-z-]*)(?=[| ]\S| {2})/gm)) {
    if (command === 'help') continue;
    yield* commandsOf(`${label} ${command}`, [...words, command]);
  }
}

function* keysOf(schema, root, path, within = []) {
  if (typeof schema !== 'object' || !schema || within.includes(schema)) return;
  const referred = schema.$ref
    ?.split('/')
    .slice(1)
    .reduce((part, key) => part[key], root);
  const { anyOf = [], oneOf = [], allOf = [], items, additionalProperties } = schema;
  for (const part of [referred, ...anyOf, ...oneOf, ...allOf, items, additionalProperties]) {
    yield* keysOf(part, root, path, [...within, schema]);
  }
  for (const [key, part] of Object.entries(schema.properties ?? {})) {
    // The catalog's names are among the model's exports, and all have the same keys.
    if (/^[A-Z]/.test(key)) continue;
    yield `${path} ${key}`;
    yield* keysOf(part, root, `${path} ${key}`, [...within, schema]);
  }
}

export async function publicNames(clone) {
  const schema = readJson(clone, 'apps/bridge/config.schema.json');
  const names = new Set([
    ...commandsOf('hap-bridge', [join(clone, 'apps/bridge/dist/main.js')]),
    ...commandsOf('hapctl', [join(clone, 'apps/controller/dist/main.js')]),
    ...keysOf(schema, schema, 'config'),
  ]);
  for (const top of ['packages', 'apps']) {
    for (const name of readdirSync(join(clone, top))) {
      for await (const found of exportsOf(join(clone, top, name))) names.add(found);
    }
  }
  return [...names].sort();
}

if (process.argv[1] === import.meta.filename) {
  console.log((await publicNames(resolve(process.argv[2]))).join('\n'));
}
