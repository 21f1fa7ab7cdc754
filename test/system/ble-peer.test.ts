// hap-controller's GattClient against our accessory.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Air } from '../tools/bluetooth/air.js';
import { attachLibraries } from '../tools/bluetooth/in-process.js';
import { SerialPorts } from '../tools/bluetooth/serial-ports.js';
import { serveForTest } from '../tools/served.js';

const uuid = (short: string) => `${short.padStart(8, '0')}-0000-1000-8000-0026BB765291`;

async function startPeer(air: Air) {
  const ports = new SerialPorts(air);
  const child = fork(new URL('../tools/bluetooth/gatt-client.mjs', import.meta.url), {
    env: { ...process.env, ...(await ports.add()) },
    execArgv: [],
    serialization: 'advanced',
  });
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
    await ports.close();
  });
  const events = [];
  const answer = () =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('message').on('message', ({ event, result, error }) => {
        if (event) events.push(...event.characteristics);
        else if (error) reject(new Error(error));
        else resolve(result);
      });
    });
  const call = (method: string, ...parameters) => child.send({ method, parameters }) && answer();
  return { advertised: await answer(), call, events };
}

it('discovers, identifies, pairs, lists, reads, writes and hears an indication', async () => {
  const air = new Air();
  attachLibraries(air);
  const lamp = new Accessory({ id: 'lamp', name: 'Desk Lamp' });
  const identified = vi.fn();
  lamp.onIdentify(identified);
  const { Brightness } = lamp.addService(Lightbulb, { On: true, Brightness: 40 }).characteristics;
  const { server } = await serveForTest(lamp, { transports: ['ble'] });
  const { advertised, call, events } = await startPeer(air);

  expect(advertised).toEqual({
    name: 'Desk Lamp',
    DeviceID: server.deviceId.toLowerCase(),
    ACID: 5,
    GSN: 1,
    CN: 1,
    CV: 2,
    availableToPair: true,
  });
  await call('identify');
  expect(identified).toHaveBeenCalledOnce();
  await call('pairSetup', server.setupCode, await call('getPairingMethod'));
  expect(server.paired).toBe(true);

  const { iid } = server.idOf(Brightness);
  const [{ services }] = (await call('getAccessories')).accessories;
  expect(services.find(({ type }) => type === uuid('43')).characteristics).toContainEqual(
    expect.objectContaining({ iid, type: uuid('8'), format: 'int', maxValue: 100, value: 40 }),
  );

  const target = { serviceUuid: uuid('43'), characteristicUuid: uuid('8'), iid, format: 'int' };
  await call('setCharacteristics', [{ ...target, value: Buffer.of(75, 0, 0, 0) }]);
  expect(Brightness.value).toBe(75);
  expect((await call('getCharacteristics', [target])).characteristics).toMatchObject([
    { value: 75 },
  ]);

  await call('subscribeCharacteristics', [target]);
  Brightness.update(10);
  await vi.waitFor(() => expect(events).toMatchObject([{ iid, value: 10 }]), 20_000);
  await call('close');
});
