import { isAbsolute } from 'node:path';
import type * as v from 'valibot';
import { pluginSettings } from '../../schema/plugin-settings.js';
import { setting } from '../../schema/secret.js';
import { defaulted, dictionary, list, optional, required, section } from '../../schema/shapes.js';
import {
  duration,
  existing,
  existingPath,
  integer,
  resolveIfPath,
  stableKey,
  textAs,
} from '../../schema/values.js';

const packageOrFile = textAs('name or path', (typed, folder) => {
  const found = resolveIfPath(typed, folder);
  return isAbsolute(found) ? existing(found, ['', '.js']) : found;
});

export const plugin = section({
  id: required(stableKey, "The plugin's stable key, under which its accessories are remembered."),
  module: required(packageOrFile, 'An npm package, or a file or folder such as `./garage.mjs`.'),
  options: optional(
    pluginSettings,
    'What is handed to the plugin. Any value in it may be `{ env: NAME }`.',
  ),
  env: optional(dictionary(setting), "Variables to add to the plugin's environment."),
  cwd: defaulted(
    existingPath,
    '.',
    'The folder that it runs in, and where its package is looked for.',
  ),
  memoryLimit: defaulted(
    integer(128, 65_536),
    256,
    'The MiB that its process may use before it is restarted.',
  ),
  hangTimeout: defaulted(duration, '10s', 'How long it may block before it is restarted.'),
});

export const keys = {
  bridge: {
    plugins: defaulted(
      list(plugin),
      [],
      'Code that builds accessories, each run in a process of its own.',
    ),
  },
};

export type PluginKeys = typeof keys;
export type PluginConfig = v.InferOutput<typeof plugin>;
