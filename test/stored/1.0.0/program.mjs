// A user's program, written for 1.0.0: it serves a lamp, pairs with it, writes, and hears an event.
import { Accessory, Bridge, Lightbulb, TemperatureSensor } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';

const lamp = new Accessory({ id: 'lamp', name: 'Lamp' });
const light = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
light.characteristics.Brightness.clamp(5, 100).onSet((percent) => console.log('set', percent));
const probe = new Accessory({ id: 'probe', name: 'Probe' });
const sensor = probe.addService(TemperatureSensor);
const bridge = new Bridge({ id: 'bridge', name: 'Bridge' });
bridge.addAccessory(lamp);
bridge.addAccessory(probe);
const server = await serve(bridge, { store: memoryStore(), address: '127.0.0.1', advertise: false });

const controller = await Controller.open({ store: memoryStore(), transports: ['ip'] });
const device = await controller.pair(`127.0.0.1:${server.port}`, { code: server.setupCode });
const remote = await device.service(Lightbulb);
await remote.write({ On: true, Brightness: 1 });
console.log(JSON.stringify(await remote.read()));
console.log(JSON.stringify(await (await device.service(TemperatureSensor)).read()));
const onSubscribed = () => sensor.characteristics.CurrentTemperature.update(21.5);
for await (const { aid, iid, value } of device.watch({ onSubscribed })) {
  if (value !== 21.5) continue;
  console.log('heard', aid, iid, value);
  break;
}
await Promise.all([controller.close(), server.close()]);
