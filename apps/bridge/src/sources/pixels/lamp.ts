import { Brightness, ColorTemperature, Hue, On, Saturation } from '@hapstack/accessory-model';
import { hsvToRgb, miredToHueSaturation, rgbToRgbw } from '@hapstack/accessory-model/color';
import type { BuiltService } from '../../config/build-accessory.js';
import type { PixelsConfig } from '../../config/schema/pixels.js';
import type { PixelColor } from '../../pixels/index.js';

export interface Lamp {
  readonly pixels: PixelsConfig;
  /** `undefined` while it is off. */
  color(): PixelColor | undefined;
}

/** Makes a Lightbulb a lamp on a strip. The config's check has given it the four characteristics. */
export function createLamp(built: BuiltService, pixels: PixelsConfig, onChange: () => void): Lamp {
  const { service, config } = built;
  const [on, brightness, hue, saturation] = [On, Brightness, Hue, Saturation].map((type) =>
    service.getCharacteristic(type)?.onChange(onChange),
  );
  const given = (name: string) => config.characteristics.find((other) => other.name === name);
  // A new lamp that is switched on should light up.
  if (given('Brightness')?.value === undefined) service.getCharacteristic(Brightness)?.update(100);
  const { mqtt, http, command } = given('ColorTemperature') ?? {};
  if (!(mqtt || http || command)) {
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
