// A plugin that uses most of the accessory model, and logs what its handlers are given.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import * as hap from '@hapstack/accessory-model';
import { addAdaptiveLighting } from '@hapstack/accessory-model/adaptive-lighting';
import * as tlv from '@hapstack/tlv8';

const Amount = tlv.struct({ amount: tlv.required(1, tlv.uint16) });
const Doubler = hap.defineCharacteristic({
  name: 'Doubler',
  uuid: '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101',
  format: 'tlv8',
  perms: ['pr', 'pw', 'wr'],
});

const named = (name) => new hap.Accessory({ id: name.toLowerCase(), name });
const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');

function lamp(logger) {
  const accessory = named('Lamp');
  const light = accessory.addService(hap.Lightbulb, { Brightness: 40, ColorTemperature: 250 });
  addAdaptiveLighting(light);
  light.characteristics.Brightness.stored().clamp(5, 100);
  light.onSet((values, { controllerId }) => {
    if (values.Brightness === 13) throw new hap.StatusError(hap.Status.Busy);
    if (values.Brightness === 14) throw new Error('the dimmer has hung up');
    logger.info('lamp', JSON.stringify(values), 'by', controllerId);
  });
  light
    .addCharacteristic(Doubler)
    .codec(Amount)
    .onSet(({ amount }) => ({ amount: 2 * amount }));
  return accessory.onStart(() => {
    accessory.remember('starts', (accessory.recall('starts') ?? 0) + 1);
    logger.info(`start ${accessory.recall('starts')}`);
  });
}

function door(logger) {
  const accessory = named('Door');
  const lock = accessory.addService(hap.LockMechanism, { LockCurrentState: 1, LockTargetState: 1 });
  const button = accessory.addService(hap.StatelessProgrammableSwitch);
  lock.characteristics.LockTargetState.setProps({ perms: ['pr', 'pw', 'ev', 'tw'] }).onSet(
    (state, { timed, connection }) => {
      logger.info(`door timed ${timed}`);
      lock.update({ LockCurrentState: state });
      void once(connection.signal, 'abort').then(() => logger.info('the caller has left'));
    },
  );
  accessory.onIdentify(() => button.update({ ProgrammableSwitchEvent: 0 }));
  return accessory.onSnapshot(({ width }) => Buffer.from(`picture of ${width}`));
}

/** It is there while the file `temperature` is. */
function probe() {
  const accessory = named('Probe').setAvailable(false, 'the probe is unplugged');
  const sensor = accessory.addService(hap.TemperatureSensor);
  return accessory.every(20, () => {
    const text = textOf('temperature');
    accessory.setAvailable(text !== '', 'the probe is unplugged');
    if (text) sensor.update({ CurrentTemperature: Number(text) });
  });
}

function meter() {
  const accessory = named('Meter');
  accessory
    .addService(hap.HumiditySensor)
    .characteristics.CurrentRelativeHumidity.onGet(() => Number(textOf('humidity') || 55));
  return accessory;
}

/** Its switch brings a fan and an accessory, and takes them away. */
function panel(bridge) {
  const accessory = named('Panel');
  accessory.addService(hap.Switch).characteristics.On.onSet((on) => {
    if (on) {
      accessory.addService(hap.Fan, { RotationSpeed: 30 });
      bridge.addAccessory(named('Extra')).addService(hap.MotionSensor, { MotionDetected: true });
    } else {
      accessory.removeService(accessory.getService(hap.Fan));
      bridge.removeAccessory(bridge.getAccessory('extra'));
    }
  });
  return accessory;
}

export default function workshop({ bridge, options, logger }) {
  console.log(`options ${JSON.stringify(options)}, token ${process.env.TOKEN}`);
  for (const one of [lamp(logger), door(logger), probe(), meter(), panel(bridge)])
    bridge.addAccessory(one);
  if (options.television) {
    const television = named('Television');
    television.addService(hap.Television);
    bridge.addAccessory(television, { standalone: true });
  }
}
