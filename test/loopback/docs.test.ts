import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { bridgeHome } from '../tools/bridge.js';

const root = join(import.meta.dirname, '../..');
const text = (file) => readFileSync(join(root, file), 'utf8');
const pages = execFileSync('git', ['ls-files', '*.md'], { cwd: root, encoding: 'utf8' })
  .split('\n')
  .filter((file) => file && !/\/(api|scripts)\//.test(file));

const anchorsOf = (file) =>
  [...text(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link and source path in the docs leads somewhere', () => {
  const dead = pages.flatMap((page) => {
    const links = [...text(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)];
    const paths = [...text(page).matchAll(/`((?:packages|apps|scripts|test)\/[\w./-]+)`/g)];
    return [
      ...links.filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      }),
      ...paths.filter(([, path]) => !existsSync(join(root, path))),
    ].map(([found]) => `${page}: ${found}`);
  });
  expect(pages).toContain('README.md');
  expect(dead).toEqual([]);
});

test("the README's config has no mistake", async () => {
  const [, config] = /```yaml\n(.+?)```/s.exec(text('README.md'));
  expect(await bridgeHome(config).run('check')).toMatchObject({ status: 0 });
});
