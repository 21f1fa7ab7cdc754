/** As a Lightbulb has them: hue in degrees, saturation in percent. */
export interface HueSaturation {
  readonly hue: number;
  readonly saturation: number;
}

export interface Hsv extends HueSaturation {
  /** In percent. */
  readonly brightness: number;
}

/** Each from 0 to 255. */
export interface Rgb {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
}

export interface Rgbw extends Rgb {
  readonly white: number;
}

/** Red, green and blue from 0 to 1, not rounded. */
export type Channels = readonly [number, number, number];

/** `NaN` counts as 0. */
export function toUnit(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** At full brightness. */
export function channelsOf({ hue, saturation }: HueSaturation): Channels {
  const sector = (((hue % 360) + 360) % 360) / 60;
  const channel = (offset: number) => {
    const position = (offset + sector) % 6;
    return 1 - toUnit(saturation / 100) * toUnit(Math.min(position, 4 - position));
  };
  return [channel(5), channel(3), channel(1)];
}

export function hueSaturationOf([red, green, blue]: Channels): HueSaturation {
  const high = Math.max(red, green, blue);
  const spread = high - Math.min(red, green, blue);
  if (!(spread > 0)) return { hue: 0, saturation: 0 };
  let sector = (red - green) / spread + 4;
  if (high === red) sector = (green - blue) / spread + 6;
  else if (high === green) sector = (blue - red) / spread + 2;
  return { hue: (sector * 60) % 360, saturation: (spread / high) * 100 };
}

/** Gives whole numbers. */
export function hsvToRgb(color: Hsv): Rgb {
  const [red, green, blue] = channelsOf(color);
  const level = (channel: number) => Math.round(channel * toUnit(color.brightness / 100) * 255);
  return { red: level(red), green: level(green), blue: level(blue) };
}

/** Not rounded: a characteristic does that itself. */
export function rgbToHsv({ red, green, blue }: Rgb): Hsv {
  const channels = [toUnit(red / 255), toUnit(green / 255), toUnit(blue / 255)] as const;
  return { ...hueSaturationOf(channels), brightness: Math.max(...channels) * 100 };
}

/** Moves what the three colours have in common to the white channel. */
export function rgbToRgbw({ red, green, blue }: Rgb): Rgbw {
  const white = Math.min(red, green, blue);
  return { red: red - white, green: green - white, blue: blue - white, white };
}

/** A sum that is too bright is scaled down as a whole, which keeps its hue. */
export function rgbwToRgb({ red, green, blue, white }: Rgbw): Rgb {
  const scale = 255 / Math.max(255, Math.max(red, green, blue) + white);
  const level = (channel: number) => Math.round((channel + white) * scale);
  return { red: level(red), green: level(green), blue: level(blue) };
}
