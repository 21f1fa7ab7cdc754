// Between a Lightbulb's values and a Zigbee light's properties.
import type { Lightbulb, ValuesOf } from '@hapstack/accessory-model';
import {
  type HueSaturation,
  hueSaturationToXy,
  miredToHueSaturation,
  xyToHueSaturation,
} from '@hapstack/accessory-model/color';
import type { Expose, Fields } from '../payloads.js';
import type { ReportedState } from './reported-state.js';
import { clamp, find, settable, switchTo } from './wiring.js';

export type LightValues = Partial<ValuesOf<typeof Lightbulb>>;

export interface LightExposes {
  readonly power: Expose;
  readonly brightness: Expose | undefined;
  readonly temperature: Expose | undefined;
  readonly color: Expose | undefined;
  /** Published with the state, though no definition lists it. */
  readonly mode: Expose;
}

const FULL_LEVEL = 254;

export function lightExposes({ features, endpoint }: Expose): LightExposes | undefined {
  const feature = (name: string, type: string) => settable(find(features, name, type));
  const power = feature('state', 'binary');
  const property = endpoint ? `color_mode_${endpoint}` : 'color_mode';
  return (
    power && {
      power,
      brightness: feature('brightness', 'numeric'),
      temperature: feature('color_temp', 'numeric'),
      color: feature('color_hs', 'composite') ?? feature('color_xy', 'composite'),
      mode: { ...power, type: 'enum', name: 'color_mode', property, gettable: false },
    }
  );
}

export function miredRange({ min = 150, max = 500 }: Expose): [number, number] {
  const [low, high] = [Math.ceil(min), Math.floor(max)];
  return low >= 1 && low <= high && high <= 0xffff ? [low, high] : [150, 500];
}

/** The one message for all of a request's writes. `shown` completes half a colour. */
export function commandFor(light: LightExposes, values: LightValues, shown: HueSaturation): Fields {
  const { power, brightness, temperature, color } = light;
  const { On, Brightness, ColorTemperature, Hue, Saturation } = values;
  // A level beside "off" would light some lamps again.
  if (On === false || Brightness === 0) return switchTo(power, false);
  const entries = On ? Object.entries(switchTo(power, true)) : [];
  if (brightness && Brightness !== undefined)
    entries.push([brightness.property, Math.round((Brightness * FULL_LEVEL) / 100)]);
  if (color && (Hue !== undefined || Saturation !== undefined)) {
    const wanted = { hue: Hue ?? shown.hue, saturation: Saturation ?? shown.saturation };
    entries.push([color.property, color.name === 'color_hs' ? wanted : hueSaturationToXy(wanted)]);
  } else if (temperature && ColorTemperature !== undefined) {
    entries.push([temperature.property, ColorTemperature]);
  }
  return Object.fromEntries(entries);
}

export function reportedLevel(light: LightExposes, state: ReportedState): LightValues {
  const On = state.isOn(light.power);
  const level = state.number(light.brightness);
  if (level === undefined) return { On };
  const least = On || level > 0 ? 1 : 0;
  return { On, Brightness: clamp(Math.round((level * 100) / FULL_LEVEL), least, 100) };
}

export function isColored(light: LightExposes, state: ReportedState): boolean {
  const mode = state.get(light.mode);
  return light.color !== undefined && (mode === 'hs' || mode === 'xy');
}

export function reportedColor(
  light: LightExposes,
  state: ReportedState,
  shown: HueSaturation,
): LightValues {
  const mired = isColored(light, state) ? undefined : state.number(light.temperature);
  const white = light.temperature && mired && clamp(mired, ...miredRange(light.temperature));
  const ColorTemperature = white || undefined;
  if (!light.color) return { ColorTemperature };
  const color =
    white && state.get(light.mode) === 'color_temp'
      ? miredToHueSaturation(white)
      : hueSaturationOf(light, state, shown);
  return { ColorTemperature, Hue: color?.hue, Saturation: color?.saturation };
}

function hueSaturationOf(
  light: LightExposes,
  state: ReportedState,
  shown: HueSaturation,
): HueSaturation | undefined {
  const { hue, saturation, x, y } = (state.get(light.color) ?? {}) as Record<string, number>;
  const direct = hue === undefined || saturation === undefined ? undefined : { hue, saturation };
  if (x === undefined || !y || (direct && state.get(light.mode) !== 'xy')) return direct;
  // The way back from xy is not exact, and must not move the colour that was chosen.
  const chosen = hueSaturationToXy(shown);
  return chosen.x === x && chosen.y === y ? shown : xyToHueSaturation({ x, y });
}
