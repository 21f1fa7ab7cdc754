import { checkVariables } from '../../schema/plugin-settings.js';
import type { SourceDefinition } from '../../source.js';
import { BLOCK_LISTS } from './blocks.js';
import { type HomebridgeKeys, keys, homebridge as section } from './schema.js';

export const homebridge: SourceDefinition<HomebridgeKeys> = {
  keys,
  sections: { homebridge: section },
  findsAccessories: true,
  checks: {
    bridge({ homebridge }, review) {
      for (const list of BLOCK_LISTS)
        checkVariables(homebridge?.[list], review.at('homebridge', list));
    },
  },
  requirements: async ({ homebridge }, dataDir) =>
    homebridge ? (await import('./requirements.js')).requirementsOf(homebridge, dataDir) : [],
  likelyPorts: async ({ homebridge }, dataDir) =>
    homebridge ? (await import('./requirements.js')).likelyPortsOf(homebridge, dataDir) : [],
  plans: async ({ homebridge }, dataDir) =>
    homebridge ? (await import('./index.js')).plansOf(homebridge, dataDir) : [],
};
