import { expect, test } from 'vitest';
import {
  hsvToRgb,
  hueSaturationToMired,
  hueSaturationToXy,
  kelvinToMired,
  miredToHueSaturation,
  miredToKelvin,
  rgbToHsv,
  rgbToRgbw,
  rgbwToRgb,
  xyToHueSaturation,
} from '../src/color/index.js';

test.each([
  [0, 100, 100, 255, 0, 0],
  [120, 100, 100, 0, 255, 0],
  [240, 100, 40, 0, 0, 102],
  [330, 80, 100, 255, 51, 153],
  [0, 0, 100, 255, 255, 255],
  [0, 0, 0, 0, 0, 0],
])('HSV %i %i %i is RGB %i %i %i', (hue, saturation, brightness, red, green, blue) => {
  expect(hsvToRgb({ hue, saturation, brightness })).toEqual({ red, green, blue });
  expect(rgbToHsv({ red, green, blue })).toEqual({
    hue: expect.closeTo(hue),
    saturation: expect.closeTo(saturation),
    brightness: expect.closeTo(brightness),
  });
});

test('hue wraps round, and the rest is held in range', () => {
  expect(hsvToRgb({ hue: 360, saturation: 150, brightness: 900 })).toEqual({
    red: 255,
    green: 0,
    blue: 0,
  });
  expect(hsvToRgb({ hue: -120, saturation: 100, brightness: 100 })).toEqual({
    red: 0,
    green: 0,
    blue: 255,
  });
});

test('white takes what the colours share, and gives it back', () => {
  const rgbw = { red: 204, green: 0, blue: 102, white: 51 };
  expect(rgbToRgbw({ red: 255, green: 51, blue: 153 })).toEqual(rgbw);
  expect(rgbwToRgb(rgbw)).toEqual({ red: 255, green: 51, blue: 153 });
  expect(rgbwToRgb({ red: 255, green: 0, blue: 0, white: 255 })).toEqual({
    red: 255,
    green: 128,
    blue: 128,
  });
});

test.each([
  [200, 29, 10],
  [500, 28, 64],
])('%i mired is %i degrees at %i percent', (mired, hue, saturation) => {
  expect(miredToHueSaturation(mired)).toEqual({ hue, saturation });
  expect(hueSaturationToMired({ hue, saturation })).toBe(mired);
  expect(kelvinToMired(miredToKelvin(mired))).toBe(mired);
});

test.each([
  [0, 0.64, 0.33],
  [120, 0.3, 0.6],
  [240, 0.15, 0.06],
])("the hue %i is sRGB's primary at %d, %d", (hue, x, y) => {
  expect(hueSaturationToXy({ hue, saturation: 100 })).toEqual({ x, y });
  const back = xyToHueSaturation({ x, y });
  expect([Math.round(back.hue) % 360, Math.round(back.saturation)]).toEqual([hue, 100]);
});

test('xy has D65 for white, keeps a pale colour, and copes with what sRGB lacks', () => {
  expect(hueSaturationToXy({ hue: 0, saturation: 0 })).toEqual({ x: 0.3127, y: 0.329 });
  expect(xyToHueSaturation(hueSaturationToXy({ hue: 200, saturation: 40 }))).toEqual({
    hue: expect.closeTo(200, 0),
    saturation: expect.closeTo(40, 0),
  });
  expect(xyToHueSaturation({ x: 0.7, y: 0.3 })).toEqual({ hue: 0, saturation: 100 });
  expect(xyToHueSaturation({ x: Number.NaN, y: 0 })).toEqual({ hue: 0, saturation: 0 });
});
