export type { PixelFormat } from './ddp.js';
export { type PixelColor, PixelError, PixelStrip, type PixelStripOptions } from './strip.js';
