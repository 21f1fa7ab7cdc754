import { NEEDS_BROKER } from '../../broker/schema.js';
import { characteristicsOf, type SourceDefinition } from '../../source.js';
import {
  availability,
  keys,
  type MqttKeys,
  mqttAvailability,
  mqttQuestion,
  mqttSource,
} from './schema.js';

export const mqtt: SourceDefinition<MqttKeys> = {
  keys,
  sections: { mqttSource, mqttQuestion, availability, mqttAvailability },
  checks: {
    accessory({ availability }, review, { sections }) {
      if (availability?.mqtt && !sections.has('mqtt'))
        review.at('availability', 'mqtt').refuseKey(...NEEDS_BROKER);
    },
    characteristic({ mqtt }, review, { sections }) {
      if (mqtt && !sections.has('mqtt')) review.at('mqtt').refuseKey(...NEEDS_BROKER);
    },
  },
  plans: ({ mqtt: settings }) =>
    settings
      ? [
          {
            name: 'mqtt',
            settings,
            serves: (accessory) =>
              Boolean(accessory.availability?.mqtt) ||
              characteristicsOf(accessory).some(({ mqtt }) => mqtt),
            open: async (context) => (await import('./index.js')).open(context),
          },
        ]
      : [],
};
