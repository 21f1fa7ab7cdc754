// A bulb that speaks HAP over CoAP, as one on Thread does. It needs no radio.
// Usage: node examples/thread-bulb.mjs [STATE_DIR [PORT]]
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const [dataDir = '.hapstack/thread-bulb', port = 0] = process.argv.slice(2);

const bulb = new Accessory({ id: 'bulb', name: 'Thread Bulb' });
const light = bulb.addService(Lightbulb, { On: false, Brightness: 100 });
bulb.onIdentify(() => console.log('Blink'));
bulb.onChange(({ characteristic, value }) => console.log(`${characteristic.type.name}: ${value}`));

// `kill -USR2 PID` flips its switch, which controllers hear of as an event.
process.on('SIGUSR2', () => light.update({ On: !light.characteristics.On.value }));

const server = await serve(bulb, { dataDir, port: Number(port), transports: ['thread'] });
console.log(`Serving "${bulb.name}". Setup code ${server.setupCode}, port ${server.port}`);

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
