// Checks each figure in the docs' tables of limits against the constant that sets it. A row ends in
// a comment that names one constant for each of its figures, in their order:
//   | Body | 4 KiB, for 5 s | 413 | <!-- ip-transport: REQUEST.body; bridge/web/http: DEADLINE -->
// Before the colon stands a package and, where the name repeats in it, a path below its `src`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const read = (file) => readFileSync(join(root, file), 'utf8');
const limitsSection = (file) => read(file).split('\n## Limits\n')[1].split('\n## ')[0];

const PAGES = {
  'docs/limits.md': read,
  'docs/found-devices.md': limitsSection,
  'docs/templates.md': limitsSection,
  'packages/data-stream/README.md': limitsSection,
};
const APPS = { bridge: 'apps/bridge', hapctl: 'apps/controller' };
const UNITS = { KiB: 2 ** 10, MiB: 2 ** 20, s: 1000, min: 60_000, days: 86_400_000 };
const FIGURE = /(?<![\w-])(\d+(?:,\d{3})*(?:\.\d+)?)(?: ?(KiB|MiB|s|min|days)\b)?/g;

/** Each figure as it is written, and in bytes or milliseconds. A constant may hold either. */
function figuresIn(text) {
  return [...text.matchAll(FIGURE)].map(([, digits, unit]) => {
    const amount = Number(digits.replaceAll(',', ''));
    return [amount, amount * (UNITS[unit] ?? 1)];
  });
}

/** The rows of a page's tables. Figures count in every column but the first and "Past it". */
function rowsOf(page) {
  return page.match(/(?:^\|.*\n)+/gm).flatMap((table) => {
    const [heading, , ...rows] = table.trim().split('\n');
    const isLimit = heading
      .split('|')
      .map((name, at) => at > 1 && !/^(Past it)?$/.test(name.trim()));
    return rows.map((row) => {
      const [text, comment = ''] = row.split(/<!--|-->/);
      const cells = text.split('|');
      const figures = figuresIn(cells.filter((_, at) => isLimit[at]).join('|'));
      return { title: cells[1].trim(), figures, comment };
    });
  });
}

const sourcesByScope = new Map();

function sourcesOf(scope) {
  if (!sourcesByScope.has(scope)) {
    const [name, ...path] = scope.split('/');
    const folder = join(APPS[name] ?? `packages/${name}`, 'src');
    const files = readdirSync(join(root, folder), { recursive: true }).filter(
      (file) => file.endsWith('.ts') && file.startsWith(path.length > 0 ? join(...path) : ''),
    );
    sourcesByScope.set(
      scope,
      files.map((file) => read(join(folder, file))),
    );
  }
  return sourcesByScope.get(scope);
}

/** The value of a constant, of a readonly field, or of a config key's default. */
function evaluate(name, scope) {
  const constant = String.raw`(?:const|readonly) ${name}(?:: \w+)? = ([^;]+);`;
  const configKey = String.raw`\b${name}: defaulted\(\s*\w+(?:\(.*?\))?,\s*([^,]+),`;
  const pattern = new RegExp(`${constant}|${configKey}`, 'g');
  const found = sourcesOf(scope).flatMap((source) => [...source.matchAll(pattern)]);
  expect(found.length, `definitions of ${name} in ${scope}`).toBe(1);
  const expression = (found[0][1] ?? found[0][2])
    .replace(/\/\/.*| as const/g, '')
    .replace(/\b[A-Z]\w+/g, (other) => evaluate(other, scope));
  const value = runInNewContext(`(${expression})`);
  return typeof value === 'string' ? figuresIn(value)[0][1] : value;
}

function constantsIn(comment) {
  return [...comment.matchAll(/([\w/-]+): ([^;]+)/g)].flatMap(([, scope, names]) =>
    names.match(/[\w.]+/g).map((path) => {
      const [name, ...keys] = path.split('.');
      return { path, value: keys.reduce((object, key) => object[key], evaluate(name, scope)) };
    }),
  );
}

describe.each(Object.entries(PAGES))('%s', (file, limitsOf) => {
  test.each(rowsOf(limitsOf(file)))('$title', ({ figures, comment }) => {
    const constants = constantsIn(comment);
    expect(constants, 'one constant for each figure').toHaveLength(figures.length);
    for (const [at, { path, value }] of constants.entries())
      expect(figures[at], path).toContain(value);
  });
});
