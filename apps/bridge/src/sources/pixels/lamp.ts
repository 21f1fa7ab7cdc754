import { Brightness, ColorTemperature, Hue, On, Saturation } from '@hapstack/accessory-model';
import { hsvToRgb, miredToHueSaturation, rgbToRgbw } from '@hapstack/accessory-model/color';
import type { PixelColor } from '../../pixels/index.js';
import type { BuiltService } from '../../source.js';
import type { PixelsConfig, PixelsKeys } from './schema.js';

export interface Lamp {
  readonly pixels: PixelsConfig;
  /** `undefined` while it is off. */
  color(): PixelColor | undefined;
}

/** Makes a Lightbulb a lamp on a strip. The config's check has given it the four characteristics. */
export function createLamp(
  built: BuiltService<PixelsKeys>,
  pixels: PixelsConfig,
  onChange: () => void,
): Lamp {
  const { service, characteristics } = built;
  const [on, brightness, hue, saturation] = [On, Brightness, Hue, Saturation].map((type) =>
    service.getCharacteristic(type)?.onChange(onChange),
  );
  const given = (name: string) => characteristics.find(({ config }) => config.name === name);
  // A new lamp that is switched on should light up.
  if (given('Brightness')?.config.value === undefined)
    service.getCharacteristic(Brightness)?.update(100);
  if (!given('ColorTemperature')?.isSourced) {
    service.getCharacteristic(ColorTemperature)?.onSet((mired, { transport }) => {
      const white = miredToHueSaturation(mired);
      // Adaptive lighting tells controllers at its own pace.
      const options = { silent: transport === 'local' };
      service.update({ Hue: white.hue, Saturation: white.saturation }, options);
    });
  }
  return {
    pixels,
    color() {
      if (!on?.value) return undefined;
      const rgb = hsvToRgb({
        hue: Number(hue?.value),
        saturation: Number(saturation?.value),
        brightness: Number(brightness?.value),
      });
      return pixels.format === 'rgbw' ? rgbToRgbw(rgb) : rgb;
    },
  };
}
