// A television with inputs and a speaker, for the Home app and the remote in Control Center.
import { Accessory } from '@hapstack/accessory-model';
import { addTelevision } from '@hapstack/accessory-model/television';
import { serve } from '@hapstack/accessory-server';

const set = new Accessory({ id: 'television', name: 'Living Room TV' });
addTelevision(set, {
  inputs: [
    { identifier: 1, name: 'Tuner', type: 'Tuner' },
    { identifier: 2, name: 'Console', type: 'HDMI' },
  ],
})
  .onPower((on) => console.log(`power ${on ? 'on' : 'off'}`))
  .onInput((identifier) => console.log(`input ${identifier}`))
  .onKey((key) => console.log(`key ${key}`))
  .onVolume((direction) => console.log(`volume ${direction}`));

const server = await serve(set, {
  dataDir: process.argv[2] ?? '.hapstack/television',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
