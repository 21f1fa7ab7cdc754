import { type Channels, channelsOf, type HueSaturation, hueSaturationOf, toUnit } from './rgb.js';

/** Whites as the Home app shows them, which is paler than a black body: mired, hue, saturation. */
const WHITES = [
  [100, 222, 19],
  [140, 237, 6],
  [170, 40, 3],
  [200, 29, 10],
  [250, 27, 21],
  [300, 27, 30],
  [400, 27, 48],
  [500, 28, 64],
] as const;

const COOLEST = 100;
const WARMEST = 500;

export function kelvinToMired(kelvin: number): number {
  return Math.round(1e6 / kelvin);
}

export function miredToKelvin(mired: number): number {
  return Math.round(1e6 / mired);
}

function whiteAt(mired: number): Channels {
  const from = WHITES.findLast(([at]) => at <= mired) ?? WHITES[0];
  const to = WHITES.find(([at]) => at > mired) ?? from;
  const share = toUnit((mired - from[0]) / (to[0] - from[0]));
  const a = channelsOf({ hue: from[1], saturation: from[2] });
  const b = channelsOf({ hue: to[1], saturation: to[2] });
  const mix = (channel: 0 | 1 | 2) => a[channel] + (b[channel] - a[channel]) * share;
  return [mix(0), mix(1), mix(2)];
}

/** The colour of a white, in whole numbers. Beyond 100 and 500 mired it changes no further. */
export function miredToHueSaturation(mired: number): HueSaturation {
  const { hue, saturation } = hueSaturationOf(whiteAt(mired));
  return { hue: Math.round(hue), saturation: Math.round(saturation) };
}

/** The white, from 100 to 500 mired, that is nearest to a colour. */
export function hueSaturationToMired(color: HueSaturation): number {
  const [red, green, blue] = channelsOf(color);
  let nearest = { mired: COOLEST, distance: Number.POSITIVE_INFINITY };
  for (let mired = COOLEST; mired <= WARMEST; mired++) {
    const white = whiteAt(mired);
    const distance = Math.hypot(white[0] - red, white[1] - green, white[2] - blue);
    if (distance < nearest.distance) nearest = { mired, distance };
  }
  return nearest.mired;
}
