export {
  type Hsv,
  type HueSaturation,
  hsvToRgb,
  type Rgb,
  type Rgbw,
  rgbToHsv,
  rgbToRgbw,
  rgbwToRgb,
} from './rgb.js';
export {
  hueSaturationToMired,
  kelvinToMired,
  miredToHueSaturation,
  miredToKelvin,
} from './temperature.js';
export { hueSaturationToXy, type Xy, xyToHueSaturation } from './xy.js';
