import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, test } from 'vitest';
import { loadConfig, reloadConfig } from '../../src/config/index.js';

const lamps = Array.from({ length: 50 }, (_, index) => ({
  id: `l${index}`,
  name: `Lamp ${index}`,
  services: ['Switch'],
}));
const yamlOf = (indent) =>
  `name: Home\naccessories: # all\n\n${lamps
    .map(
      ({ id, name }) =>
        `${indent}- id: ${id}\n${indent}  name: ${name}\n# note\n${indent}  services:\n${indent}  - Switch\n`,
    )
    .join('')}port: 5000\n`;
const TEXTS = {
  'indented YAML': yamlOf('  '),
  'flat YAML with CRLF': yamlOf('').replaceAll('\n', '\r\n'),
  JSON: JSON.stringify({ name: 'Home', accessories: lamps, port: 5000 }, null, 1),
};

async function loaded(text) {
  const file = join(tempFolder(), 'config.yaml');
  writeFileSync(file, text);
  const earlier = await loadConfig(file);
  const outcome = (loading) =>
    loading.then(
      ({ config }) => config,
      ({ message }) => message,
    );
  async function edit(next) {
    writeFileSync(file, next);
    return [await outcome(reloadConfig(file, earlier)), await outcome(loadConfig(file))];
  }
  return { earlier: earlier.config, edit };
}

test.each(Object.entries(TEXTS))(
  'in %s, only a renamed accessory is read again',
  async (_, text) => {
    const { earlier, edit } = await loaded(text);
    const [quick, whole] = await edit(text.replace('Lamp 7', 'Desk'));
    expect(quick).toEqual(whole);
    const fresh = quick.accessories.filter((one) => !earlier.accessories.includes(one));
    expect(fresh.map(({ name }) => name)).toEqual(['Desk']);
    const [twice] = await edit(text.replace('l7', 'l8'));
    expect(twice).toContain('The id "l8" is used twice');
  },
);

test.each(Object.entries(TEXTS))('any edit of %s ends as a whole load does', async (_, text) => {
  const { edit } = await loaded(text);
  const insert = fc.constantFrom(
    '',
    '1',
    ' ',
    '\n',
    '\n- ',
    '\n  - ',
    '"',
    '#',
    '[',
    ' &a ',
    '\t',
    ': ',
    '|',
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(text.length), fc.nat(70), insert, async (at, cut, added) => {
      const [quick, whole] = await edit(text.slice(0, at) + added + text.slice(at + cut));
      expect(quick).toEqual(whole);
    }),
    { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 5) },
  );
});
