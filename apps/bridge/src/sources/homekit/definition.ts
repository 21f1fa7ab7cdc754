import type { SourceDefinition } from '../../source.js';
import { type HomeKitKeys, homekitAccessory, homekitDevice, keys } from './schema.js';

export const homekit: SourceDefinition<HomeKitKeys> = {
  keys,
  sections: { homekitDevice, homekitAccessory },
  findsAccessories: true,
  checks: { bridge: ({ homekit }, review) => review.at('homekit').unique(homekit, 'alias') },
  plans: ({ homekit }) =>
    homekit.map((settings) => ({
      name: `homekit:${settings.alias}`,
      settings,
      open: async (context) => (await import('./index.js')).open(context, settings),
    })),
};
