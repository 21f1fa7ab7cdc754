import type { SourceDefinition } from '../../source.js';
import { keys, type PixelsKeys, pixels as strip } from './schema.js';

export const pixels: SourceDefinition<PixelsKeys> = {
  keys,
  sections: { pixels: strip },
  checks: {
    service({ type, pixels, characteristics }, review, { isSourced }) {
      if (!pixels) return;
      const here = review.at('pixels');
      if (type !== 'Lightbulb') here.refuseKey('Only a Lightbulb can have pixels.');
      for (const name of ['On', 'Brightness', 'Hue', 'Saturation']) {
        const given = characteristics.find((other) => other.name === name);
        if (!given) characteristics.push({ name });
        else if (isSourced(given))
          here.refuseKey(
            `The pixels set ${name}, which already has a source.`,
            'Keep one of them.',
          );
      }
    },
  },
  plans: () => [
    {
      name: 'pixels',
      serves: ({ services }) => services.some(({ pixels }) => pixels),
      open: async (context) => (await import('./index.js')).open(context),
    },
  ],
};
