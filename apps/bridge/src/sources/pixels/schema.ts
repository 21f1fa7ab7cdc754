import type * as v from 'valibot';
import { defaulted, optional, required, section } from '../../schema/shapes.js';
import { choice, host, integer } from '../../schema/values.js';

export const pixels = section({
  host: required(host, "The strip's controller, such as a WLED device."),
  port: defaulted(integer(1, 65535), 4048, 'Its UDP port for DDP.'),
  count: required(integer(1, 65535), 'How many pixels this lamp covers.'),
  start: defaulted(
    integer(0, 65535),
    0,
    'Its first pixel, where the lamp is a segment of the strip.',
  ),
  format: defaulted(choice(['rgb', 'rgbw']), 'rgb', 'Whether the pixels have a white channel.'),
});

export const keys = {
  service: { pixels: optional(pixels, 'Makes a `Lightbulb` a colour lamp on an LED strip.') },
};

export type PixelsKeys = typeof keys;
export type PixelsConfig = v.InferOutput<typeof pixels>;
