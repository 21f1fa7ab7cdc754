// Every config that the docs show must load, and its accessories must build.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { buildAccessory } from '../../src/config/build-accessory.js';
import { planSources } from '../../src/sources/index.js';
import { folder, load, save } from '../config/files.js';

const root = new URL('../../../../', import.meta.url);
const pagesIn = (place) =>
  readdirSync(new URL(place, root))
    .filter((name) => (place === 'docs/' ? name.endsWith('.md') : name === 'README.md'))
    .map((name) => place + name);

/** A block with none of these keys at its top level is a fragment, or another program's. */
const IS_CONFIG = /^(accessories|zigbee2mqtt|homekit|plugins):/m;

const recipes = ['./', 'apps/bridge/', 'docs/'].flatMap(pagesIn).flatMap((page) => {
  const text = readFileSync(new URL(page, root), 'utf8');
  return [...text.matchAll(/^( *)```ya?ml\n(.*?)^\1```/gms)]
    .map(({ 1: indent, 2: block, index }) => ({
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      yaml: block.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
    }))
    .filter(({ yaml }) => IS_CONFIG.test(yaml));
});

/** Secrets are the reader's to provide. */
function standIn(key, name) {
  if (key === 'setupCode') return '031-45-154';
  if (key === 'source') return 'rtsp://host';
  if (['url', 'get', 'set'].includes(key))
    return /MQTT/i.test(name) ? 'mqtt://host' : 'http://host';
  return 'a-long-secret';
}

function loadRecipe(yaml) {
  const env = {};
  const local = yaml.replace(/([\w-]+): \{ (env|file): ([^\s}]+) \}/g, (whole, key, kind, name) => {
    env[name] = standIn(key, name);
    return kind === 'env' ? whole : `${key}: { file: ${save(env[name], key)} }`;
  });
  return load(local, env);
}

it.for(recipes)('loads the config at $place', async ({ yaml }) => {
  const { config, warnings } = await loadRecipe(yaml);
  // The files that a recipe names are the reader's own.
  expect(warnings.filter(({ message }) => !message.endsWith(' does not exist.'))).toEqual([]);
  for (const accessory of config.accessories) await buildAccessory(accessory);
});

it('has a recipe for each source', async () => {
  const names = new Set();
  for (const { yaml } of recipes)
    for (const { name } of await planSources((await loadRecipe(yaml)).config, folder()))
      names.add(name.split(':')[0]);
  const folders = 'mqtt http webhooks command pixels zigbee2mqtt homekit plugin camera';
  expect(folders.split(' ').filter((name) => !names.has(name))).toEqual([]);
});
