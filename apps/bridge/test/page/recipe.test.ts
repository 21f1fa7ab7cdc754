import { expect, it } from 'vitest';
import { answersFor, entryIn, fill } from '../../page/src/setup/recipe.js';
import { checkText, dataOfText } from '../../src/config/index.js';
import { RECIPES } from '../../src/config/recipes.js';

const viewOf = async (recipe) => ({
  ...recipe,
  config: await dataOfText(recipe.config, 'config.yaml'),
});
const byId = (id) => viewOf(RECIPES.find((recipe) => recipe.id === id));

it.each(RECIPES)('fills in $id, and finds the answers in the entry again', async (recipe) => {
  const view = await viewOf(recipe);
  const ownFor = (example) =>
    /^\d/.test(example) ? example.replace(/^1?\d/, '17') : `${example}$&x`;
  const answers = Object.fromEntries(
    recipe.fields.map(({ example }) => [example, ownFor(example)]),
  );
  const config = fill(view, answers);
  const text = JSON.stringify(config);
  for (const answer of Object.values(answers)) expect(text).toContain(answer);
  const plain = text.replaceAll('$&', '');
  expect((await checkText(plain, 'config.yaml', { strict: true })).mistakes).toEqual([]);
  const found = answersFor(view, { ...entryIn(config), id: 'own', name: 'Own' });
  expect(found).toBeDefined();
  expect(answers).toMatchObject(found);
});

it('leaves out the key of an optional answer that is blank', async () => {
  const recipe = await byId('mqtt-temperature');
  const entry = entryIn(fill(recipe, { 'garden/sensor': 'shed' }));
  expect(entry.services[0].characteristics.CurrentTemperature.mqtt).toEqual({ get: 'shed' });
  expect(answersFor(recipe, entry)).toEqual({ 'garden/sensor': 'shed', temperature_C: '' });
});

it('takes no entry for a recipe that would lose a part of it', async () => {
  const recipe = await byId('mqtt-switch');
  const entry = entryIn(fill(recipe, { 'switch/state': 'a', 'switch/set': 'b' }));
  expect(answersFor(recipe, { ...entry, bridge: 2 })).toBeUndefined();
});
