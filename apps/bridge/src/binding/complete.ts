// The last step of binding an accessory, once each source has attached: what is known of its values
// at the outset, and the timers and followers that stand in for what its device does not say.
import { type Characteristic, isButton } from '@hapstack/accessory-model';
import type { BuiltAccessory, BuiltCharacteristic, BuiltService } from '../source.js';
import { startDevices } from './devices/index.js';
import { Link } from './link.js';
import { isMeasurement } from './measurement.js';
import { timerKeys } from './schema.js';

/** `earlier` is the accessory that this one replaces. */
export function completeBinding(
  built: BuiltAccessory,
  signal: AbortSignal,
  earlier?: BuiltAccessory,
): void {
  const before = new Map(earlier?.services.flatMap(sourcedStates));
  for (const service of built.services) {
    for (const [identity, { characteristic, config }] of sourcedStates(service)) {
      const link = Link.of(characteristic);
      const { inputs, hasReported, remember = inputs.length === 0 } = link;
      if (remember) keepAcrossRestarts(characteristic);
      if (hasReported) continue;
      if (inputs.length > 0 && config.value === undefined) characteristic.setUnknown();
      const was = before.get(identity);
      if (was) link.takeOver(Link.of(was.characteristic));
    }
    for (const measurement of unreportable(service)) measurement.setUnknown();
  }
  startDevices(built, signal, earlier);
}

/** Each has a key made of its settings. While that is the same, its value outlives a reload. */
function sourcedStates({
  service,
  characteristics,
}: BuiltService): [string, BuiltCharacteristic][] {
  return characteristics
    .filter(({ isSourced }) => isSourced)
    .filter(({ characteristic: { type, props } }) => props.perms.includes('pr') && !isButton(type))
    .map((built) => {
      const settings = Object.entries(built.config).filter(([key]) => !(key in timerKeys));
      return [JSON.stringify([service.key, settings]), built];
    });
}

/** The measurements of a real device that nothing is set up to report. */
function unreportable({ service, characteristics }: BuiltService): Characteristic[] {
  if (!characteristics.some(({ isSourced }) => isSourced)) return [];
  const given = characteristics
    .filter(({ isSourced, config }) => isSourced || config.value !== undefined)
    .map(({ characteristic }) => characteristic);
  return service.allCharacteristics.filter(
    (one) => isMeasurement(one.type) && !given.includes(one),
  );
}

/** The stored value comes back when serving starts, and a report may have come before that. */
function keepAcrossRestarts(characteristic: Characteristic): void {
  characteristic.stored().onChange(({ origin, previous }) => {
    if (origin === 'restore' && Link.of(characteristic).hasReported)
      characteristic.update(previous);
  });
}
