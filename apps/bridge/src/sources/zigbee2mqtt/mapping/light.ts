import { miredToHueSaturation } from '@hapstack/accessory-model/color';
import { clamped, type FoundService, STAYS_ON } from '../../../finder/description.js';
import type { Expose, Fields } from '../payloads.js';
import {
  type ColorLight,
  command,
  find,
  identityOf,
  settable,
  switchTo,
  type Wiring,
} from './wiring.js';

const FULL_LEVEL = 254;
const ECHO_WAIT = 1500;

export function mapLight(wiring: Wiring, light: Expose): FoundService[] {
  const feature = (name: string, type: string) => settable(find(light.features, name, type));
  const power = feature('state', 'binary');
  if (!power) return [];
  const brightness = feature('brightness', 'numeric');
  const temperature = feature('color_temp', 'numeric');
  const color = feature('color_hs', 'composite') ?? feature('color_xy', 'composite');
  // Published with the state, though no definition lists it.
  const property = light.endpoint ? `color_mode_${light.endpoint}` : 'color_mode';
  const mode = { ...power, type: 'enum', name: 'color_mode', property, gettable: false };
  for (const one of [power, brightness, temperature, color])
    if (one) wiring.patience.set(one.property, { milliseconds: ECHO_WAIT });
  if (color) wiring.colorLights.push({ id: light.endpoint, color, temperature, mode });

  const send = (json: string) =>
    wiring.send(`{% if ${STAYS_ON} %}${json}{% else %}${switchTo(power, false)}{% endif %}`);
  const On = { mqtt: [wiring.read(power), send(switchTo(power, true))] };
  // A lamp reports only the values of the mode that it is in, so the others start from a default.
  const Brightness = brightness && {
    value: 100,
    mqtt: {
      ...levelOf(wiring, brightness, power),
      ...send(command(brightness, '{{ value }}')),
      scale: [0, FULL_LEVEL],
    },
  };
  const ColorTemperature = temperature && {
    ...miredRange(temperature),
    value: miredRange(temperature).minValue,
    mqtt: {
      ...whiteOf(wiring, temperature, color && mode),
      ...send(command(temperature, '{{ value }}')),
    },
  };
  const paint =
    color?.name === 'color_hs'
      ? { color: 'hs', json: '{ "hue": {{ hue }}, "saturation": {{ saturation }} }' }
      : { color: 'xy', json: '{ "x": {{ x }}, "y": {{ y }} }' };
  const Hue = color && {
    value: 0,
    mqtt: [
      ...colorOf(wiring, color, mode),
      { ...send(command(color, paint.json)), color: paint.color },
    ],
  };
  const characteristics = {
    On,
    Brightness,
    ColorTemperature,
    Hue,
    Saturation: color && { value: 0 },
  };
  return [{ type: 'Lightbulb', ...identityOf(light), characteristics }];
}

function miredRange({ min = 150, max = 500 }: Expose): { minValue: number; maxValue: number } {
  const [minValue, maxValue] = [Math.ceil(min), Math.floor(max)];
  const isSound = minValue >= 1 && minValue <= maxValue && maxValue <= 0xffff;
  return isSound ? { minValue, maxValue } : { minValue: 150, maxValue: 500 };
}

/** A lamp that is on is never at 0. */
function levelOf(wiring: Wiring, brightness: Expose, power: Expose) {
  const level = wiring.valueOf(brightness);
  const isOn = `${wiring.valueOf(power)} == ${JSON.stringify(power.on)}`;
  return wiring.compute(`{{ 1 if ${level} == 0 and ${isOn} else ${level} }}`);
}

function whiteOf(wiring: Wiring, temperature: Expose, mode: Expose | undefined) {
  const mireds = wiring.valueOf(temperature);
  const { minValue, maxValue } = miredRange(temperature);
  const isWhite = mode ? `${mireds} and ${wiring.valueOf(mode)} not in ['hs', 'xy']` : mireds;
  return wiring.compute(`{{ ${clamped(mireds, minValue, maxValue)} if ${isWhite} }}`);
}

/** The state may hold both forms, of which the mode names the one that is exact. */
function colorOf(wiring: Wiring, expose: Expose, mode: Expose) {
  const color = wiring.valueOf(expose);
  const isXy = `${color}.y and (${wiring.valueOf(mode)} == 'xy' or ${color}.hue is undefined)`;
  const when = (condition: string, a: string, b: string) =>
    wiring.compute(
      `{% if ${color} and ${condition} %}{{ ${color}.${a} }},{{ ${color}.${b} }}{% endif %}`,
    );
  return [
    { ...when(isXy, 'x', 'y'), color: 'xy' },
    { ...when(`not (${isXy})`, 'hue', 'saturation'), color: 'hs' },
  ];
}

export function isColored(state: Fields, { mode }: ColorLight): boolean {
  return state[mode.property] === 'hs' || state[mode.property] === 'xy';
}

/** The Home app paints a lamp's tile in its hue, also while it shows a white. */
export function withWhitesAsColors(state: Fields, lights: readonly ColorLight[]): Fields {
  const whites = lights.flatMap(({ color, temperature, mode }) => {
    const mireds = temperature && state[temperature.property];
    if (state[mode.property] !== 'color_temp' || !temperature) return [];
    const { minValue, maxValue } = miredRange(temperature);
    const white = mireds && Math.min(maxValue, Math.max(minValue, Number(mireds)));
    return [[color.property, white ? miredToHueSaturation(Number(white)) : undefined]];
  });
  return { ...state, ...Object.fromEntries(whites) };
}
