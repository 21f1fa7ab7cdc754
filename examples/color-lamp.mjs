// A colour lamp with adaptive lighting. It prints what a real one would send to its LEDs.
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { addAdaptiveLighting } from '@hapstack/accessory-model/adaptive-lighting';
import { hsvToRgb, miredToKelvin } from '@hapstack/accessory-model/color';
import { serve } from '@hapstack/accessory-server';

const lamp = new Accessory({ id: 'color-lamp', name: 'Colour Lamp' });
const light = lamp.addService(Lightbulb, {
  On: false,
  Brightness: 100,
  Hue: 0,
  Saturation: 0,
  ColorTemperature: 250,
});
for (const characteristic of Object.values(light.characteristics)) {
  if (characteristic.props.perms.includes('pw')) characteristic.stored();
}
addAdaptiveLighting(light);

// One handler for the service: "red at 20%" arrives as one change, so the lamp does not flicker.
light.onSet((written) => {
  const next = (name) => written[name] ?? light.characteristics[name].value;
  if (!next('On')) return console.log('off');
  if (written.ColorTemperature) console.log(`white ${miredToKelvin(written.ColorTemperature)} K`);
  else {
    const color = {
      hue: next('Hue'),
      saturation: next('Saturation'),
      brightness: next('Brightness'),
    };
    const { red, green, blue } = hsvToRgb(color);
    console.log(`rgb ${red} ${green} ${blue}`);
  }
});

const server = await serve(lamp, {
  dataDir: process.argv[2] ?? '.hapstack/color-lamp',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
