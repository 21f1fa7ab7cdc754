import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { load as parseYaml } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { configJsonSchema } from '../../scripts/config-reference/json-schema.js';
import { configPage } from '../../scripts/config-reference/page.js';
import { recipesPage } from '../../scripts/config-reference/recipes-page.js';
import { STARTER_CONFIG } from '../../src/config/starter.js';
import { EXAMPLE, load, save } from './files.js';

const guide = readFileSync(
  new URL('../../scripts/config-reference/guide.md', import.meta.url),
  'utf8',
);
const schema = configJsonSchema();
const examples = [...guide.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);

function formatted(input: string, extension: string) {
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const command = [biome, 'format', `--stdin-file-path=generated.${extension}`];
  return execFileSync(process.execPath, command, { input, encoding: 'utf8' });
}

// `pnpm config-reference` runs these with --update, which writes the files.
describe('generated files', () => {
  it('docs/recipes.md is current', async () => {
    await expect(recipesPage()).toMatchFileSnapshot('../../../../docs/recipes.md');
  });

  it('config.schema.json is current', async () => {
    await expect(formatted(JSON.stringify(schema, null, 2), 'json')).toMatchFileSnapshot(
      '../../config.schema.json',
    );
  });

  it('docs/config.md is current', async () => {
    await expect(formatted(configPage(guide, schema), 'md')).toMatchFileSnapshot(
      '../../../../docs/config.md',
    );
  });
});

describe('the JSON Schema', () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

  it('takes the starter and every example', () => {
    for (const text of [STARTER_CONFIG, EXAMPLE, ...examples]) {
      validate(parseYaml(text));
      expect(validate.errors).toBeNull();
    }
  });

  it.each([
    'prot: 1',
    'port: 70000',
    'accessories: [{ name: No Id }]',
    'accessories: [{ id: a, services: [{ type: Switch, characteristics: { On: { valeu: 1 } } }] }]',
    'mqtt: { url: { vault: x } }',
  ])('refuses %s', (text) => {
    expect(validate(parseYaml(text))).toBe(false);
  });
});

it('loads every example of the page without a warning', async () => {
  save('031-45-154\n', 'setup-code.txt');
  expect(examples.length).toBeGreaterThan(2);
  for (const text of examples)
    expect((await load(text, { MQTT_PASSWORD: 'sesame' })).warnings).toEqual([]);
});
