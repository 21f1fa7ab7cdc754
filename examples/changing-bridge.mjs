// A bridge that changes while it runs. Type "add kitchen" or "remove kitchen".
import { createInterface } from 'node:readline';
import { Accessory, Bridge, Outlet } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const bridge = new Bridge({ id: 'bridge', name: 'Example Bridge' });

// The aid follows the id, so an outlet that comes back has the aid it had before.
function add(id) {
  const outlet = new Accessory({ id, name: id });
  outlet.addService(Outlet).characteristics.On.stored();
  bridge.addAccessory(outlet);
}

add('Hall');
bridge.onStart(async (signal) => {
  for await (const line of createInterface({ input: process.stdin, signal })) {
    const [, command, id] = /^(add|remove) (.+)/.exec(line) ?? [];
    const present = bridge.getAccessory(id);
    if (command === 'add' && !present) add(id);
    if (command === 'remove' && present) bridge.removeAccessory(present);
  }
});

const server = await serve(bridge, {
  dataDir: process.argv[2] ?? '.hapstack/changing-bridge',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
server.on('configChanged', (number) => console.log(`configuration ${number}`));
