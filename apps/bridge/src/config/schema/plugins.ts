import type * as v from 'valibot';
import { setting } from './secret.js';
import { dictionary, optional, required, section } from './shapes.js';
import { json, nameOrPath, stableKey } from './values.js';

export const plugin = section({
  id: required(stableKey, "The plugin's stable key, under which its accessories are remembered."),
  module: required(nameOrPath, 'An npm package, or a file such as `./garage.js`.'),
  options: optional(json, 'What is handed to the plugin.'),
  env: optional(dictionary(setting), "Variables to add to the plugin's environment."),
});

export type PluginConfig = v.InferOutput<typeof plugin>;
