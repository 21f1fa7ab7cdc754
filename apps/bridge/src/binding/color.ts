// A lamp that takes and gives its whole colour as one value. Each of its characteristics has the
// same entry: it reads its own part of the colour, and writes all of it.
import type { Characteristic, WireValue } from '@hapstack/accessory-model';
import {
  type Hsv,
  hsvToRgb,
  hueSaturationToXy,
  rgbToHsv,
  xyToHueSaturation,
} from '@hapstack/accessory-model/color';
import { createCodec, TEXT_SHAPE, type ValueCodec } from '../codec/codec.js';
import type { Payload } from '../codec/payload.js';
import { createReader, type Reading } from '../codec/reader.js';
import type { BindingConfig } from './schema.js';

type Form = NonNullable<BindingConfig['color']>;
type Values = Readonly<Record<string, unknown>>;

const EXAMPLES = {
  rgb: '255,128,0',
  hex: 'FF8000',
  hsb: '30,100,80',
  hs: '30,100',
  xy: '0.54,0.41',
};

/** By service: the names of the characteristics that its colour carries. */
const partsOf = new WeakMap<object, Set<string>>();

function formatColor(form: Form, color: Hsv): string {
  const { hue, saturation, brightness } = color;
  if (form === 'hsb') return [hue, saturation, brightness].map(Math.round).join();
  if (form === 'hs') return [hue, saturation].map(Math.round).join();
  if (form === 'xy') return Object.values(xyOf(color)).join();
  const { red, green, blue } = hsvToRgb(color);
  if (form === 'rgb') return [red, green, blue].join();
  return Buffer.of(red, green, blue).toString('hex').toUpperCase();
}

/** White channels after the first three are passed over. Black and grey say nothing of a hue. */
function parseColor(form: Form, text: string): Partial<Hsv> | undefined {
  const numbers = form === 'hex' ? bytesIn(text) : numbersIn(text);
  const [first = 0, second = 0, third = 0] = numbers;
  if (numbers.length < (form === 'hs' || form === 'xy' ? 2 : 3)) return undefined;
  if (form === 'hsb') return { hue: first, saturation: second, brightness: third };
  if (form === 'hs') return { hue: first, saturation: second };
  if (form === 'xy') return xyToHueSaturation({ x: first, y: second });
  if (Math.max(first, second, third) > 255) return undefined;
  const { hue, saturation, brightness } = rgbToHsv({ red: first, green: second, blue: third });
  if (brightness === 0) return { brightness };
  return { ...(saturation > 0 && { hue }), saturation, brightness: Math.max(1, brightness) };
}

function bytesIn(text: string): number[] {
  const [, digits = ''] = /^"?(?:#|0x)?((?:[\da-f]{2}){3,5})"?$/i.exec(text.trim()) ?? [];
  return [...Buffer.from(digits, 'hex')];
}

/** Also within `rgb( )`, brackets or quotes. */
function numbersIn(text: string): number[] {
  const words = text
    .trim()
    .replace(/^(\w{0,4}\(|[["])|[\])"]$/g, '')
    .split(',');
  return words.every((word) => /^\d+(\.\d+)?$/.test(word.trim())) ? words.map(Number) : [];
}

function xyOf(color: Hsv): { x: number; y: number } {
  const { x, y } = hueSaturationToXy(color);
  return { x: Number(x.toFixed(4)), y: Number(y.toFixed(4)) };
}

export function colorCodec(
  form: Form,
  settings: BindingConfig,
  characteristic: Characteristic,
): Pick<ValueCodec, 'toDevice' | 'echoOf'> & { read(payload: Payload): Reading } {
  const { service, type } = characteristic;
  const parts = partsOf.get(service) ?? new Set();
  partsOf.set(service, parts.add(type.name));
  const text = createCodec(settings, TEXT_SHAPE);
  const readText = createReader(settings, TEXT_SHAPE);
  const rounded = (color: Hsv) => parseColor(form, formatColor(form, color)) ?? {};
  let lastSent: Partial<Hsv> = {};

  function colorOf({ On, Hue, Saturation, Brightness }: Values): Hsv {
    const isDimmed = parts.has('Brightness') || form === 'hsb';
    return {
      hue: Number(Hue ?? 0),
      saturation: Number(Saturation ?? 0),
      brightness: parts.has('On') && On === false ? 0 : isDimmed ? Number(Brightness ?? 100) : 100,
    };
  }

  function partOf({ hue, saturation, brightness }: Partial<Hsv>): WireValue | undefined {
    if (type.name === 'On') return brightness !== 0;
    // A lamp that is turned off by black keeps its level for the next time.
    const level = brightness === 0 && parts.has('On') ? undefined : brightness;
    const part = type.name === 'Hue' ? hue : type.name === 'Saturation' ? saturation : level;
    return part === undefined ? part : Math.round(part);
  }

  /** A dim colour in three bytes is coarse, and hearing it again must not move the picker. */
  function isShown(reported: Partial<Hsv>): boolean {
    const all = service.allCharacteristics.filter(({ known }) => known);
    const shown = colorOf(Object.fromEntries(all.map((one) => [one.type.name, one.value])));
    return JSON.stringify(rounded(shown)) === JSON.stringify(reported);
  }

  return {
    read(payload) {
      const reading = readText(payload);
      if (!reading || !('value' in reading)) return reading;
      const color = parseColor(form, String(reading.value));
      if (!color) return { fault: `a colour that is not of the form ${EXAMPLES[form]}` };
      const isAsShown = characteristic.known && isShown(color);
      return { value: (isAsShown ? undefined : partOf(color)) ?? characteristic.value };
    },
    toDevice(_, values = {}) {
      const { Brightness } = values.written as Values;
      // A lamp that is given a colour or is switched on should light up.
      const color = colorOf({ ...values, Brightness: Brightness ?? (values.Brightness || 100) });
      lastSent = rounded(color);
      const variables = { ...values, ...color, ...hsvToRgb(color), ...xyOf(color) };
      return text.toDevice(formatColor(form, color), variables);
    },
    echoOf: (value) => partOf(lastSent) ?? value,
  };
}
