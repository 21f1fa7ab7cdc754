import { setMaxListeners } from 'node:events';
import { healthOf } from '../../binding/reachability.js';
import type { Source, SourceContext } from '../../source.js';
import { createLamp } from './lamp.js';
import type { PixelsKeys } from './schema.js';
import { SharedStrip } from './shared-strip.js';

export function open({ logger }: SourceContext): Source<PixelsKeys> {
  const strips = new Map<string, SharedStrip>();
  return {
    attach(attachment) {
      const { accessory, services, signal } = attachment;
      setMaxListeners(0, signal);
      for (const built of services) {
        const { pixels } = built.config;
        if (!pixels) continue;
        for (const one of built.service.allCharacteristics) attachment.dependents.add(one);
        const key = `${pixels.host.toLowerCase()} ${pixels.port}`;
        const strip = strips.get(key) ?? new SharedStrip(pixels, logger);
        strips.set(key, strip);
        const lamp = createLamp(built, pixels, () => strip.redraw());
        // By then the stored values are back, so the first frame is the right one.
        accessory.onStart(() => strip.add(lamp, attachment), { signal });
      }
    },
    health: () => healthOf(strips.values()),
    async close() {
      await Promise.all([...strips.values()].map((strip) => strip.close()));
    },
  };
}
