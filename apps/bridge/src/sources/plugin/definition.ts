import { checkVariables } from '../../schema/plugin-settings.js';
import type { SourceDefinition } from '../../source.js';
import { keys, type PluginKeys, plugin as section } from './schema.js';

export const plugin: SourceDefinition<PluginKeys> = {
  keys,
  sections: { plugin: section },
  findsAccessories: true,
  checks: {
    bridge({ plugins }, review) {
      review.at('plugins').unique(plugins, 'id');
      for (const [index, entry] of plugins?.entries() ?? [])
        checkVariables(entry?.options, review.at('plugins', index, 'options'));
    },
  },
  plans: ({ plugins }) =>
    plugins.map((settings) => ({
      name: `plugin:${settings.id}`,
      settings,
      open: async (context) => (await import('./index.js')).open(context, settings),
    })),
};
