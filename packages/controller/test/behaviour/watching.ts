import { Lightbulb } from '@hapstack/accessory-model';
import { expect, test } from 'vitest';
import { until, watching } from '../tools/setting.js';
import { pairedWith, type Rig } from './rig.js';

const told = (changes) =>
  changes.map(({ characteristic, value }) => `${characteristic.name}=${value}`);

export function watchBehaviour(rig: Rig): void {
  test('gives events, each press of a button, and its own writes', async () => {
    const { device, light, button, controller } = await pairedWith(rig);
    const { changes, ended } = await watching(device);
    const expected = [];
    const step = async (change, act) => {
      expected.push(change);
      await act();
      await until(() => expect(told(changes)).toEqual(expected));
    };
    const press = () => button.characteristics.ProgrammableSwitchEvent.update(0);
    await step('Brightness=7', () => light.update({ Brightness: 7 }));
    await step('ProgrammableSwitchEvent=0', press);
    await step('ProgrammableSwitchEvent=0', press);
    await step('On=true', async () => (await device.service(Lightbulb)).write({ On: true }));
    expect(changes.at(-1).source).toBe('write');
    await controller.close();
    await ended;
  });

  test('gives the current values first when asked, and only those that were chosen', async () => {
    const { device, light } = await pairedWith(rig);
    const { Brightness } = (await device.service(Lightbulb)).characteristics;
    const values = [];
    for await (const { value } of device.watch({ characteristics: [Brightness], initial: true })) {
      if (values.push(value) === 2) break;
      light.update({ On: true, Brightness: 7 });
    }
    expect(values).toEqual([40, 7]);
  });

  test('shows what changed during a restart, once', async () => {
    const { device, light, restart } = await pairedWith(rig);
    const { changes } = await watching(device);
    await restart(() => light.update({ Brightness: 7 }));
    await until(() => expect(told(changes)).toEqual(['Brightness=7']));
    light.update({ On: true });
    await until(() => expect(told(changes)).toEqual(['Brightness=7', 'On=true']));
  });
}
