import { checkFinder } from '../../finder/schema.js';
import type { SourceDefinition } from '../../source.js';
import { keys, zigbee2mqtt as section, type Zigbee2MqttKeys, zigbeeDevice } from './schema.js';

export const zigbee2mqtt: SourceDefinition<Zigbee2MqttKeys> = {
  keys,
  sections: { zigbee2mqtt: section, zigbeeDevice },
  findsAccessories: true,
  checks: {
    bridge: (entry, review, file) => checkFinder(entry.zigbee2mqtt, review.at('zigbee2mqtt'), file),
  },
  plans({ zigbee2mqtt: settings }) {
    if (!settings) return [];
    return [
      {
        name: 'zigbee2mqtt',
        settings,
        open: async (context) => (await import('./index.js')).open(context, settings),
      },
    ];
  },
};
