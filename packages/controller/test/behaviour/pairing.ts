import { Lightbulb } from '@hapstack/accessory-model';
import { loadCrypto, randomBytes } from '@hapstack/crypto';
import { expect, test, vi } from 'vitest';
import { openController } from '../tools/setting.js';
import { code, pairedWith, type Rig, sampleAccessory } from './rig.js';

export function pairingBehaviour(rig: Rig): void {
  test('identifies, asks again after a wrong code, pairs, and unpairs', async () => {
    const { accessory } = sampleAccessory();
    const identified = vi.fn();
    const { target } = await rig.serve(accessory.onIdentify(identified));
    const { controller } = await openController(rig.controllerOptions);
    await controller.identify(target);
    expect(identified).toHaveBeenCalledOnce();

    const steps = [];
    const device = await controller.pair(target, {
      alias: 'sample',
      code: ({ attempt }) => (attempt === 1 ? '031-45-155' : code),
      onProgress: (step) => steps.push(step),
    });
    const attempt = ['connecting', 'waiting-for-code', 'exchanging-keys'];
    expect(steps).toEqual(['finding', ...attempt, ...attempt, 'saving', 'verifying']);
    await device.identify();
    expect(identified).toHaveBeenCalledTimes(2);

    await device.unpair();
    expect([device.state, await controller.list()]).toEqual(['closed', []]);
    await controller.pair(target, { code, alias: 'sample' });
  });

  test('a later controller works from the stored keys and database', async () => {
    const { controller, store, device: first } = await pairedWith(rig);
    await first.database();
    await controller.close();
    const later = await openController({ ...rig.controllerOptions, store });
    const device = await later.controller.device('sample');
    expect((await device.cachedDatabase()).accessories[0].name).toBe('Sample');
    expect(device.state).toBe('disconnected');
    expect(await (await device.service(Lightbulb)).characteristics.Brightness.read()).toBe(40);
  });

  test('adds, lists and removes another controller', async () => {
    const { device, controller } = await pairedWith(rig);
    const [{ controllerId, controllerPublicKey }] = await controller.list();
    const { publicKey } = (await loadCrypto()).signingKey(randomBytes(32));
    const listed = async () =>
      (await device.pairings()).map((one) => ({ ...one, publicKey: [...one.publicKey] }));
    const self = { id: controllerId, publicKey: [...controllerPublicKey], admin: true, self: true };

    await device.addPairing({ id: 'Guest', publicKey, admin: false });
    const guest = { id: 'Guest', publicKey: [...publicKey], admin: false, self: false };
    expect(await listed()).toEqual([self, guest]);
    await device.removePairing('Guest');
    expect(await listed()).toEqual([self]);
  });

  test('exported keys work elsewhere, until the device drops them', async () => {
    const { controller, store } = await pairedWith(rig);
    const other = (await openController(rig.controllerOptions)).controller;
    await other.importPairings(await controller.exportPairings());
    await controller.close();
    await (await other.device('sample')).unpair();

    const later = await openController({ ...rig.controllerOptions, store });
    const device = await later.controller.device('sample');
    await expect(device.pairings()).rejects.toMatchObject({ code: 'NOT_PAIRED' });
  });
}
