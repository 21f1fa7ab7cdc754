// Within a folder, its files and subfolders must have an order in which none imports a later one.
// That rules out cycles between files and between folders alike. Imports of types count too.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const RELATIVE_IMPORT = /(?:\bfrom |^import |\bimport\(\s*)'(\.[^']*)'/gm;

const withoutEnding = (path) => path.replace(/\.[jt]sx?$/, '');

/** Pairs of paths within `source`: a file, and one that it imports. */
function importsIn(source) {
  return readdirSync(source, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(source, file), 'utf8').matchAll(RELATIVE_IMPORT)].map(([, target]) =>
        [file, relative(source, join(source, file, '..', target))].map((path) =>
          withoutEnding(path).replaceAll(sep, '/'),
        ),
      ),
    );
}

/** Each cycle as the imports that close it. */
function cyclesOf(imports) {
  // An import ties together the two entries of the deepest folder that holds both ends.
  const ties = new Map();
  for (const ends of imports) {
    const [from, to] = ends.map((path) => `${path}.ts`.split('/'));
    const depth = from.findIndex((name, index) => name !== to[index]);
    const [user, used] = [from, to].map((path) => path.slice(0, depth + 1).join('/'));
    if (depth >= 0) ties.set(user, (ties.get(user) ?? new Map()).set(used, ends.join(' imports ')));
  }
  const cycles = [];
  const done = new Set();
  const visit = (entry, trail) => {
    const start = trail.findIndex((step) => step.entry === entry);
    if (start >= 0) return cycles.push(trail.slice(start).map((step) => step.cause));
    if (done.has(entry)) return;
    for (const [used, cause] of ties.get(entry) ?? []) visit(used, [...trail, { entry, cause }]);
    done.add(entry);
  };
  for (const entry of ties.keys()) visit(entry, []);
  return cycles;
}

const sources = ['packages', 'apps']
  .flatMap((top) => readdirSync(join(root, top)).map((name) => `${top}/${name}`))
  .flatMap((folder) => [`${folder}/src`, `${folder}/page/src`])
  .filter((source) => existsSync(join(root, source)));

test('two folders that import each other are a cycle, though no two files do', () => {
  const imports = [
    ['a/one', 'b/one'],
    ['b/two', 'a/two'],
  ];
  expect(cyclesOf(imports)).toEqual([['a/one imports b/one', 'b/two imports a/two']]);
  expect(cyclesOf(imports.slice(1))).toEqual([]);
});

test.each(sources)('%s has no import cycle', (source) => {
  expect(cyclesOf(importsIn(join(root, source)))).toEqual([]);
});

test("none of the bridge's sources imports another", () => {
  const sourceOf = (path) => /^sources\/([^/]+)\//.exec(path)?.[1];
  const crossing = importsIn(join(root, 'apps/bridge/src')).filter(
    ([from, to]) => sourceOf(from) && sourceOf(to) && sourceOf(from) !== sourceOf(to),
  );
  expect(crossing).toEqual([]);
});
