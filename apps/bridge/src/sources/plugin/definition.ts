import type { SourceDefinition } from '../../source.js';
import { keys, type PluginKeys, plugin as section } from './schema.js';

export const plugin: SourceDefinition<PluginKeys> = {
  keys,
  sections: { plugin: section },
  findsAccessories: true,
  checks: { bridge: ({ plugins }, review) => review.at('plugins').unique(plugins, 'id') },
  plans: ({ plugins }) =>
    plugins.map((settings) => ({
      name: `plugin:${settings.id}`,
      settings,
      open: async (context) => (await import('./index.js')).open(context, settings),
    })),
};
