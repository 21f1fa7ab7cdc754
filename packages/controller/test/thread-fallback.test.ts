// One accessory, on an emulated Bluetooth radio and on UDP behind a border router that can fail.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { Lightbulb, ThreadTransport } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { Air } from 'hapstack-test-tools/bluetooth/air.ts';
import { attachLibraries } from 'hapstack-test-tools/bluetooth/in-process.ts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { code, sampleAccessory } from './behaviour/rig.js';
import { openController, until, watching } from './tools/setting.js';

const KEY = '22'.repeat(16);
const dataset = `000300000f0208${'11'.repeat(8)}0304486f6d65010212340510${KEY}`;

/** Passes datagrams on to `port` while it is up. While it is down, its own port is closed. */
async function borderRouter(port) {
  const sockets = new Map();
  const bound = async (at) => {
    const socket = createSocket('udp4').bind(at, '127.0.0.1');
    await once(socket, 'listening');
    return socket;
  };
  const router = {
    port: 0,
    delay: 0,
    async up() {
      const front = await bound(router.port);
      router.port = front.address().port;
      sockets.set('front', front);
      front.on('message', (datagram, from) => {
        const back =
          sockets.get(from.port) ??
          createSocket('udp4').on('message', (answer) =>
            front.send(answer, from.port, from.address),
          );
        sockets.set(from.port, back);
        setTimeout(
          () => sockets.has(from.port) && back.send(datagram, port, '127.0.0.1'),
          router.delay,
        );
      });
    },
    down() {
      for (const socket of sockets.values()) socket.close();
      sockets.clear();
    },
  };
  await router.up();
  onTestFinished(router.down);
  return router;
}

/** The head start of Thread, and the pause before it is tried again, take a tenth of their time. */
function shortenPauses() {
  const real = setTimeout;
  const spy = vi
    .spyOn(globalThis, 'setTimeout')
    .mockImplementation((action, ms, ...rest) =>
      real(action, [3000, 5000].includes(ms) ? ms / 10 : ms, ...rest),
    );
  onTestFinished(() => spy.mockRestore());
}

async function pairedOverBluetooth() {
  attachLibraries(new Air());
  const sample = sampleAccessory();
  const { ThreadControlPoint } = sample.accessory.addService(ThreadTransport).characteristics;
  ThreadControlPoint.setProps({ perms: ['pr', 'pw'] });
  const written = [];
  ThreadControlPoint.onSet((value) => void written.push(Buffer.from(value).toString('hex')));
  const transports = ['thread', 'ble'];
  const server = await serve(sample.accessory, {
    store: memoryStore(),
    setupCode: code,
    transports,
    address: '127.0.0.1',
  });
  onTestFinished(() => server.close());
  const router = await borderRouter(server.port);
  const trace = vi.fn();
  const opened = await openController({
    transports,
    trace,
    pollInterval: 200,
    idleTimeout: 60_000,
  });
  const device = await opened.controller.pair(server.deviceId, {
    code,
    alias: 'sample',
    transports: ['ble'],
  });
  shortenPauses();
  return { ...sample, ...opened, device, router, written, trace };
}

test('joins a mesh, falls back to Bluetooth and returns, all under one watch', async () => {
  const { controller, device, router, light, written, trace, logger } = await pairedOverBluetooth();
  const { Brightness } = (await device.service(Lightbulb)).characteristics;
  const { changes } = await watching(device);
  const joining = device.joinThread(dataset);
  await until(() => expect(written).toEqual(['010103', expect.stringContaining(KEY)]));
  // With mDNS the device would now be announced.
  await controller.setAddress('sample', `127.0.0.1:${router.port}`);
  await joining;

  const expected = [];
  const worksOver = async (transport) => {
    await until(() => expect([device.transport, device.state]).toEqual([transport, 'connected']));
    await Brightness.write(expected.length + 1);
    light.update({ Brightness: expected.length + 2 });
    expected.push(expected.length + 1, expected.length + 2);
    await until(() => expect(changes.map(({ value }) => value)).toEqual(expected));
  };
  await worksOver('thread');
  router.down();
  await worksOver('ble');
  // Now pair-verify over Thread takes longer than its head start and Bluetooth together.
  router.delay = 450;
  await router.up();
  await until(() => expect(device.transport).toBe('thread'));
  router.delay = 0;
  await worksOver('thread');

  expect(await controller.list()).toMatchObject([{ transport: 'thread', port: router.port }]);
  expect(JSON.parse(await controller.exportPairings()).sample).toMatchObject({
    Connection: 'CoAP',
    AccessoryIP: '127.0.0.1',
    AccessoryAddress: expect.any(String),
  });
  const said = JSON.stringify([trace, ...Object.values(logger)].map(({ mock }) => mock.calls));
  expect(said).not.toMatch(/2222|IiIi/);
});
