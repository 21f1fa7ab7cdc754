import {
  Fan,
  Lightbulb,
  LockMechanism,
  Status,
  StatusError,
  TemperatureSensor,
} from '@hapstack/accessory-model';
import { expect, test } from 'vitest';
import { pairedWith, type Rig, sampleAccessory } from './rig.js';

export function valueBehaviour(rig: Rig): void {
  test('reads and writes by type and name', async () => {
    const { device, light, lock } = await pairedWith(rig);
    const remote = await device.service(Lightbulb);
    await remote.write({ On: true, Brightness: 60.4 });
    expect([light.characteristics.On.value, light.characteristics.Brightness.value]).toEqual([
      true,
      60,
    ]);
    expect(await remote.read()).toMatchObject({ On: true, Brightness: 60 });
    expect(remote.characteristics.Brightness.value).toBe(60);
    const sensor = await device.service(TemperatureSensor);
    expect(await sensor.read(['CurrentTemperature'])).toEqual({ CurrentTemperature: 20.5 });

    // The accessory refuses this unless it comes as a timed write.
    await (await device.service(LockMechanism)).write({ LockTargetState: 1 });
    expect(lock.characteristics.LockTargetState.value).toBe(1);

    await expect(device.service(Fan)).rejects.toMatchObject({ code: 'SERVICE_NOT_FOUND' });
    await expect(remote.write({ Hue: 5 })).rejects.toMatchObject({ status: Status.NotFound });
  });

  test('each item of a batch has its own result', async () => {
    const sample = sampleAccessory();
    sample.light.characteristics.On.onSet(() => {
      throw new StatusError(Status.InvalidValue);
    });
    const { device } = await pairedWith(rig, sample);
    const { On, Brightness } = (await device.service(Lightbulb)).characteristics;
    const written = await device.write([
      { characteristic: On, value: true },
      { aid: 1, iid: Brightness.iid, value: 7 },
      { aid: 1, iid: 999, value: 1 },
    ]);
    expect(written.map(({ status }) => status)).toEqual([Status.InvalidValue, 0, Status.NotFound]);
    expect(
      await device.read([{ aid: 1, iid: On.iid }, { aid: 1, iid: 999 }, Brightness]),
    ).toMatchObject([
      { status: 0, value: false },
      { status: Status.NotFound },
      { status: 0, value: 7 },
    ]);
  });

  test('carries authData and a write response', async () => {
    const sample = sampleAccessory();
    sample.echo.onSet((bytes) => bytes.toReversed());
    sample.light.characteristics.On.onAuthorize((authData) => authData?.[0] === 42);
    const { device } = await pairedWith(rig, sample);
    const { On, Echo } = (await device.service(Lightbulb)).characteristics;
    expect([...(await Echo.write(Uint8Array.of(1, 2, 3), { response: true }))]).toEqual([3, 2, 1]);
    await expect(On.write(true)).rejects.toMatchObject({
      status: Status.InsufficientAuthorization,
    });
    await On.write(true, { authData: Uint8Array.of(42) });
    expect(sample.light.characteristics.On.value).toBe(true);
  });

  test('a held service lives through a restart that changes the database', async () => {
    const { device, accessory, light, restart } = await pairedWith(rig);
    const remote = await device.service(Lightbulb);
    await restart(() => accessory.addService(Fan));
    expect(await remote.read(['Brightness'])).toEqual({ Brightness: 40 });
    await remote.write({ Brightness: 8 });
    expect(light.characteristics.Brightness.value).toBe(8);
    expect(await device.services(Fan)).toHaveLength(1);
  });
}
