import { NEEDS_BROKER } from '../../broker/schema.js';
import type { Review } from '../../schema/review.js';
import { type CheckedFile, characteristicsOf, type SourceDefinition } from '../../source.js';
import {
  availability,
  keys,
  type MqttKeys,
  mqttAvailability,
  mqttQuestion,
  mqttSource,
} from './schema.js';

function checkAvailability(
  { availability }: { availability?: { mqtt?: unknown } | undefined },
  review: Review,
  { sections }: CheckedFile,
): void {
  if (availability?.mqtt && !sections.has('mqtt'))
    review.at('availability', 'mqtt').refuseKey(...NEEDS_BROKER);
}

export const mqtt: SourceDefinition<MqttKeys> = {
  keys,
  sections: { mqttSource, mqttQuestion, availability, mqttAvailability },
  checks: {
    accessory: checkAvailability,
    service: checkAvailability,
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
              [accessory, ...accessory.services].some(({ availability }) => availability?.mqtt) ||
              characteristicsOf(accessory).some(({ mqtt }) => mqtt),
            open: async (context) => (await import('./index.js')).open(context),
          },
        ]
      : [],
};
