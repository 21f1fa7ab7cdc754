// A thermometer that polls a file of thousandths of a degree, as Linux has for its processor.
import { readFile } from 'node:fs/promises';
import { Accessory, TemperatureSensor } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const file = process.argv[3] ?? '/sys/class/thermal/thermal_zone0/temp';
const interval = Number(process.argv[4] ?? 5000);

const sensor = new Accessory({ id: 'polled-sensor', name: 'Thermometer' });
const { CurrentTemperature } = sensor.addService(TemperatureSensor).characteristics;

// Reads are answered at once from the last value, and subscribers hear of each change.
sensor.every(interval, async (signal) => {
  try {
    CurrentTemperature.update(Number.parseInt(await readFile(file, { signal }), 10) / 1000);
    sensor.setAvailable(true);
  } catch (error) {
    sensor.setAvailable(false, error.message);
    throw error;
  }
});

const server = await serve(sensor, {
  dataDir: process.argv[2] ?? '.hapstack/polled-sensor',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
