import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { Air } from 'hapstack-test-tools/bluetooth/air.ts';
import { attachLibraries } from 'hapstack-test-tools/bluetooth/in-process.ts';
import { onTestFinished } from 'vitest';
import { code } from './behaviour/rig.js';
import { describeBehaviour } from './behaviour/suite.js';

describeBehaviour('Bluetooth', {
  controllerOptions: { transports: ['ble'] },
  async serve(accessory) {
    attachLibraries(new Air());
    const options = { store: memoryStore(), setupCode: code, transports: ['ble'] };
    let server = await serve(accessory, options);
    onTestFinished(() => server.close());
    return {
      target: server.deviceId,
      async restart(meanwhile) {
        await server.close();
        meanwhile();
        server = await serve(accessory, options);
      },
    };
  },
});
