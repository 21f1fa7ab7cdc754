// Dimmable lamps on loopback, each a device of its own.
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';

const devices = [];
for (let index = 0; index < Number(process.argv[2]); index++) {
  const lamp = new Accessory({ id: 'lamp', name: `Lamp ${index}` });
  const light = lamp.addService(Lightbulb, { On: true, Brightness: 40 });
  const server = await serve(lamp, { store: memoryStore(), address: '127.0.0.1' });
  const { deviceId: id, port, setupCode: code } = server;
  devices.push({ id, port, code, brightness: server.idOf(light.characteristics.Brightness) });
}
process.on('disconnect', () => process.exit());
process.send(devices);
