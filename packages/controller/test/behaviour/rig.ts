import {
  Accessory,
  defineCharacteristic,
  Lightbulb,
  LockMechanism,
  StatelessProgrammableSwitch,
  TemperatureSensor,
} from '@hapstack/accessory-model';
import { openController } from '../tools/setting.js';

export const code = '031-45-154';

/** What the suite needs of a transport. All that it starts ends with the running test. */
export interface Rig {
  /** Options for each controller. */
  readonly controllerOptions: object;
  /** Serves with our own accessory-server and the setup code above. */
  serve(accessory: Accessory): Promise<{
    /** What `controller.pair` takes. */
    readonly target: string;
    /** Stops serving, calls `meanwhile`, and serves again with the same identity. */
    restart(meanwhile: () => void): Promise<void>;
  }>;
}

const Echo = defineCharacteristic({
  name: 'Echo',
  uuid: '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001',
  format: 'data',
  perms: ['pr', 'pw', 'wr'],
});

/** One accessory, as that is all that Bluetooth carries. */
export function sampleAccessory() {
  const accessory = new Accessory({ id: 'sample', name: 'Sample' });
  const light = accessory.addService(Lightbulb, { On: false, Brightness: 40 });
  const lock = accessory.addService(LockMechanism);
  lock.characteristics.LockTargetState.setProps({ perms: ['pr', 'pw', 'ev', 'tw'] });
  const sensor = accessory.addService(TemperatureSensor, { CurrentTemperature: 20.5 });
  const button = accessory.addService(StatelessProgrammableSwitch);
  const echo = light.addCharacteristic(Echo);
  return { accessory, light, lock, sensor, button, echo };
}

export async function pairedWith(rig: Rig, sample = sampleAccessory(), options = {}) {
  const served = await rig.serve(sample.accessory);
  const opened = await openController({ ...rig.controllerOptions, ...options });
  const device = await opened.controller.pair(served.target, { code, alias: 'sample' });
  return { ...sample, ...served, ...opened, device };
}
