import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { onTestFinished } from 'vitest';
import { code } from './behaviour/rig.js';
import { describeBehaviour } from './behaviour/suite.js';

describeBehaviour('Thread', {
  controllerOptions: { transports: ['thread'], pollInterval: 200 },
  async serve(accessory) {
    const options = {
      store: memoryStore(),
      setupCode: code,
      address: '::1',
      transports: ['thread'],
    };
    let server = await serve(accessory, options);
    const { port } = server;
    onTestFinished(() => server.close());
    return {
      target: `[::1]:${port}`,
      async restart(meanwhile) {
        await server.close();
        meanwhile();
        server = await serve(accessory, { ...options, port });
      },
    };
  },
});
