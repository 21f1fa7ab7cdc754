import type { ServiceConfig } from '../config.js';
import type { Review } from './review.js';
import { sourcesOf } from './source.js';

/** The keys that only a lamp has, and the characteristics that each brings with it. */
const LAMP_KEYS = [
  ['adaptiveLighting', ['Brightness', 'ColorTemperature']],
  ['pixels', ['On', 'Brightness', 'Hue', 'Saturation']],
] as const;

/** Also adds the characteristics that those keys imply. */
export function checkLamp(config: ServiceConfig, review: Review): void {
  const own = config.characteristics.find(({ name }) =>
    /CharacteristicValue\w*Transition/.test(name),
  );
  if (own && config.adaptiveLighting) {
    review
      .at('characteristics', own.name)
      .refuseKey('Adaptive lighting adds this by itself.', 'Remove it.');
  }
  for (const [key, implied] of LAMP_KEYS) {
    if (!config[key]) continue;
    if (config.type !== 'Lightbulb') review.at(key).refuseKey(`Only a Lightbulb can have ${key}.`);
    for (const name of implied) {
      const given = config.characteristics.find((other) => other.name === name);
      if (!given) config.characteristics.push({ name });
      else if (key === 'pixels' && sourcesOf(given).length > 0) {
        review
          .at(key)
          .refuseKey(`The pixels set ${name}, which already has a source.`, 'Keep one of them.');
      }
    }
  }
}
