// A server in a process of its own, so that its memory can be capped and measured.
// Buffers lie outside the heap, so it also exits as soon as its RSS passes the bytes given.
import { Accessory, defineCharacteristic, defineService } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';

const uuid = (index) => `7A1F0C52-3B0E-4C57-9D1B-00000000000${index}`;
const perms = ['pr', 'pw', 'ev'];
const required = [
  defineCharacteristic({ name: 'Level', uuid: uuid(1), format: 'uint8', perms }),
  defineCharacteristic({ name: 'Blob', uuid: uuid(2), format: 'data', perms }),
];
const accessory = new Accessory({ id: 'capped', name: 'Capped' });
const { Level, Blob } = accessory.addService(
  defineService({ name: 'Capped', uuid: uuid(0), required }),
).characteristics;
const server = await serve(accessory, {
  address: '127.0.0.1',
  advertise: false,
  store: memoryStore(),
  eventInterval: 0,
});

const peak = () => process.resourceUsage().maxRSS * 1024;
setInterval(() => peak() > Number(process.argv[2]) && process.exit(3), 10);
process.on('disconnect', () => process.exit());
process.on('message', () => process.send({ peak: peak(), verified: server.connections.length }));
const { port, setupCode } = server;
process.send({ port, setupCode, level: server.idOf(Level), blob: server.idOf(Blob) });
