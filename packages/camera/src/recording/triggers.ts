// The sensors whose events make a hub record.
import {
  type Accessory,
  type Characteristic,
  Doorbell,
  MotionSensor,
  OccupancySensor,
  type Service,
} from '@hapstack/accessory-model';
import { onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';

/** How long a ring counts as motion, in milliseconds. */
const RING_LASTS = 15_000;

/** Hubs ignore a doorbell as a trigger, so a ring raises motion, on a sensor of its own if need be. */
export function findTriggers(accessory: Accessory): Service[] {
  const ofType = (...types: { readonly uuid: string }[]): Service[] =>
    accessory.services.filter(({ type }) => types.some(({ uuid }) => uuid === type.uuid));
  const doorbell = accessory.getService(Doorbell);
  if (doorbell) {
    const sensor =
      accessory.getService(MotionSensor) ?? accessory.addService(MotionSensor, {}, { id: 'ring' });
    raiseOnRing(
      doorbell.characteristics.ProgrammableSwitchEvent,
      sensor.characteristics.MotionDetected,
    );
  }
  const sensors = ofType(MotionSensor, OccupancySensor);
  if (sensors.length > 0) return sensors;
  throw new CameraError(
    'INVALID_ARGUMENT',
    'nothing would start a recording: add a MotionSensor, an OccupancySensor or a Doorbell before the camera',
  );
}

function raiseOnRing(button: Characteristic, motion: Characteristic<boolean>): void {
  let timer: NodeJS.Timeout | undefined;
  const forget = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };
  // Once the sensor reports a change, its word stands.
  motion.onChange(forget);
  motion.accessory.onStart((signal) => onAbort(signal, forget));
  button.onChange(() => {
    if (timer) return void timer.refresh();
    const wasKnown = motion.known;
    if (wasKnown && motion.value) return;
    motion.update(true);
    timer = setTimeout(() => {
      motion.update(false);
      if (!wasKnown) motion.setUnknown();
    }, RING_LASTS).unref();
  });
}
