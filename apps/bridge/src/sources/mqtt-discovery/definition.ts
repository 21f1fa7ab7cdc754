import { checkFinder } from '../../finder/schema.js';
import type { SourceDefinition } from '../../source.js';
import { type DiscoveryKeys, discoveredDevice, keys, mqttDiscovery as section } from './schema.js';

export const mqttDiscovery: SourceDefinition<DiscoveryKeys> = {
  keys,
  sections: { mqttDiscovery: section, discoveredDevice },
  findsAccessories: true,
  checks: {
    bridge: (entry, review, file) =>
      checkFinder(entry.mqttDiscovery, review.at('mqttDiscovery'), file),
  },
  plans(config) {
    if (!config.mqttDiscovery) return [];
    // Zigbee2MQTT may announce the devices that the bridge has from it directly.
    const { zigbee2mqtt } = config as { zigbee2mqtt?: { baseTopic: string } };
    const settings = { config: config.mqttDiscovery, zigbeeTopic: zigbee2mqtt?.baseTopic };
    return [
      {
        name: 'mqttDiscovery',
        settings,
        open: async (context) => (await import('./index.js')).open(context, settings),
      },
    ];
  },
};
