// A button that tells single, double and long presses apart. Type "down" and "up" to work it.
import { createInterface } from 'node:readline';
import { Accessory } from '@hapstack/accessory-model';
import { addButton } from '@hapstack/accessory-model/button';
import { serve } from '@hapstack/accessory-server';

const remote = new Accessory({ id: 'button', name: 'Button' });
const button = addButton(remote);

remote.onStart(async (signal) => {
  for await (const line of createInterface({ input: process.stdin, signal })) {
    if (line === 'down') button.down();
    if (line === 'up') button.up();
  }
});

const server = await serve(remote, {
  dataDir: process.argv[2] ?? '.hapstack/button',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
