import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { onTestFinished } from 'vitest';
import { code } from './behaviour/rig.js';
import { describeBehaviour } from './behaviour/suite.js';

describeBehaviour('IP', {
  controllerOptions: { transports: ['ip'] },
  async serve(accessory) {
    const options = {
      store: memoryStore(),
      setupCode: code,
      address: '127.0.0.1',
      eventInterval: 0,
    };
    let server = await serve(accessory, options);
    const { port } = server;
    onTestFinished(() => server.close());
    return {
      target: `127.0.0.1:${port}`,
      async restart(meanwhile) {
        await server.close();
        meanwhile();
        server = await serve(accessory, { ...options, port });
      },
    };
  },
});
