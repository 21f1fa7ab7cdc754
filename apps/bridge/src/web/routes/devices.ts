import { dataOfText } from '../../config/index.js';
import { RECIPES } from '../../config/recipes.js';
import { preview } from '../editing/preview.js';
import type { RecipeView } from '../home/shapes.js';
import { eventText, write } from '../home/streams.js';
import { notFound } from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';
import { check, editedText } from './config.js';

export async function listRecipes({ status }: Call): Promise<Reply> {
  const { configFile } = status();
  const recipes = RECIPES.map(async (recipe): Promise<RecipeView> => {
    return { ...recipe, config: (await dataOfText(recipe.config, configFile)) ?? null };
  });
  return json({ recipes: await Promise.all(recipes) });
}

export function listFound({ bridge }: Call): Reply {
  return json({ finders: bridge.sources.found() }, { compress: true });
}

export async function previewAccessory(call: Call): Promise<undefined> {
  const { bridge, feed, parameters, response } = call;
  const left = new AbortController();
  response.on('close', () => left.abort());
  const { config, findings, secrets } = await check(call, (await editedText(call)).text);
  const id = parameters.get('accessory');
  const entry = config?.accessories.findLast((one) => id === undefined || one.id === id);
  if (config && !entry) throw notFound('The edited config has no such accessory.');
  if (left.signal.aborted) return;

  feed.streams.track(response);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  const send = (name: string, data: unknown): void => write(response, eventText(name, data));
  send(
    'findings',
    findings.filter(({ level }) => level === 'error'),
  );
  if (config && entry)
    await preview({
      config,
      entry,
      secrets,
      bridge,
      mayRun: parameters.has('run'),
      signal: left.signal,
      send,
    });
  response.end();
}
