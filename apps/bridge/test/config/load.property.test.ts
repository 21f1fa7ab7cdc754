import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { dump, load as parseYaml } from 'js-yaml';
import { expect, it } from 'vitest';
import { buildAccessory } from '../../src/config/build-accessory.js';
import { ConfigError } from '../../src/config/index.js';
import { configOf, EXAMPLE, load } from './files.js';

const RICH = `${EXAMPLE}plugins: [{ id: p, module: ./p.js, options: { a: [1] } }]\n`.replace(
  '  - { id: porch',
  `  - id: tv
    television: { inputs: [a, { id: b, type: tuner }], characteristics: { ActiveIdentifier: { value: a, command: { get: [x], map: { A: a } } } } }
    services:
      - { type: Lightbulb, id: x, iid: 9, adaptiveLighting: true, linked: [Thermostat] }
      - { type: Thermostat, characteristics: { TargetHeatingCoolingState: { value: 1, validValues: [0, heat], maxValue: 2, http: { get: "http://a", scale: [0, 9] } } } }
  - { id: porch`,
);
const JSON_TEXT = JSON.stringify(parseYaml(RICH), null, 1);

/** Whatever loads also builds; whatever does not is a `ConfigError` that says something. */
async function loadsOrExplains(content: string | Uint8Array) {
  const outcome = await load(content).catch((error) => {
    if (!(error instanceof ConfigError)) throw error;
    expect(error.mistakes).not.toEqual([]);
  });
  for (const accessory of outcome?.config.accessories ?? []) await buildAccessory(accessory);
}

function paths(node: unknown): string[][] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) => [
    [key],
    ...paths(value).map((rest) => [key, ...rest]),
  ]);
}

it('starts from a config that loads', async () => {
  expect((await configOf(RICH)).accessories).toHaveLength(3);
});

it('gives a config or a ConfigError for any bytes', () =>
  fc.assert(fc.asyncProperty(fc.uint8Array(), loadsOrExplains)));

it('does so for a config with a slip in it', () => {
  const slip = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom(...'\n\t"\'“”–:,-#&*!|>{}[]\\\u00a0\u200b'),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(4), slip);
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(RICH, JSON_TEXT),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      (clean, edits) =>
        loadsOrExplains(
          edits.reduce(
            (text, [at, cut, typed]) =>
              text.slice(0, at % text.length) + typed + text.slice((at % text.length) + cut),
            clean,
          ),
        ),
    ),
  );
});

it('does so with any value in any place', () => {
  const value = fc.oneof(
    anyJson({ maxDepth: 1 }),
    fc.constantFrom(null, 0, 1, -1, 1e30, '', 'On', [], [null], {}, '17000000000000000001'),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...paths(JSON.parse(JSON_TEXT))),
      value,
      (path, replacement) => {
        const data = JSON.parse(JSON_TEXT);
        path.slice(0, -1).reduce((node, key) => node[key], data)[path.at(-1) ?? ''] = replacement;
        return loadsOrExplains(JSON.stringify(data));
      },
    ),
  );
});

it('reads back any text that a program wrote as YAML or JSON', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: 'grapheme' }).filter((text) => !text.includes('\ufffd')),
      fc.constantFrom(dump, JSON.stringify),
      async (text, write) => {
        const { plugins } = await configOf(
          write({ plugins: [{ id: 'a', module: 'b', options: [text] }] }),
        );
        expect(plugins[0]?.options).toEqual([text]);
      },
    ),
  ));
