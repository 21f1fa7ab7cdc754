// CIE 1931 chromaticity, which Zigbee lamps use, by way of sRGB's primaries and its D65 white.
import { channelsOf, type HueSaturation, hueSaturationOf } from './rgb.js';

export interface Xy {
  readonly x: number;
  readonly y: number;
}

function toLinear(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

function fromLinear(light: number): number {
  return light <= 0.0031308 ? Math.max(0, light) * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

/** To four decimals. */
export function hueSaturationToXy(color: HueSaturation): Xy {
  const [red = 0, green = 0, blue = 0] = channelsOf(color).map(toLinear);
  const x = 0.412391 * red + 0.357584 * green + 0.180481 * blue;
  const y = 0.212639 * red + 0.715169 * green + 0.072192 * blue;
  const z = 0.019331 * red + 0.119195 * green + 0.950532 * blue;
  const share = (part: number) => Math.round((part / (x + y + z)) * 1e4) / 1e4;
  return { x: share(x), y: share(y) };
}

/** Not rounded. A colour that sRGB lacks becomes a fully saturated one. */
export function xyToHueSaturation({ x, y }: Xy): HueSaturation {
  const z = 1 - x - y;
  const red = 3.24097 * x - 1.537383 * y - 0.498611 * z;
  const green = -0.969244 * x + 1.875968 * y + 0.041555 * z;
  const blue = 0.05563 * x - 0.203977 * y + 1.056972 * z;
  const channel = (light: number) => fromLinear(light / Math.max(red, green, blue));
  return hueSaturationOf([channel(red), channel(green), channel(blue)]);
}
