import {
  CurrentHorizontalTiltAngle,
  HoldPosition,
  type Service,
  TargetHorizontalTiltAngle,
  WindowCovering,
} from '@hapstack/accessory-model';
import type { Expose, Fields } from '../payloads.js';
import { CoverMotion } from './cover-motion.js';
import { clamp, find, identity, settable, type Wiring } from './wiring.js';

type Covering = Service<typeof WindowCovering>;

const ENDS = new Map<unknown, number>([
  ['OPEN', 100],
  ['CLOSE', 0],
]);

export function mapCover(wiring: Wiring, { features, endpoint }: Expose): void {
  const { accessory, overrides, state } = wiring;
  const motor = settable(find(features, 'state', 'enum') ?? find(features, 'state', 'binary'));
  const position = find(features, 'position', 'numeric');
  const drive = settable(position) ?? motor;
  if (!drive) return;
  const service = accessory.addService(
    WindowCovering,
    {},
    {
      ...identity(wiring, endpoint, endpoint),
      props: drive === position ? {} : { TargetPosition: { minStep: 100 } },
    },
  );
  const motion = new CoverMotion(wiring, service);
  const orient = (percent: number) => (overrides.invertCover ? 100 - percent : percent);
  const commandFor = (goal: number): Fields => ({
    [drive.property]: drive === position ? orient(goal) : goal > 0 ? 'OPEN' : 'CLOSE',
  });

  const gauge = position ?? { ...drive, type: 'enum' };
  state.track(gauge);
  service.characteristics.TargetPosition.onSet(async (goal) => {
    await wiring.send(commandFor(goal));
    motion.headFor(goal);
  });
  wiring.onState(() => {
    const percent = state.number(gauge) ?? ENDS.get(state.get(gauge));
    if (percent === undefined) return;
    motion.report(position ? orient(Math.round(clamp(percent, 0, 100))) : percent);
  });
  if (motor && (motor.type === 'binary' || motor.values.includes('STOP'))) {
    service.addCharacteristic(HoldPosition).onSet(async (hold) => {
      if (!hold) return;
      await wiring.send({ [motor.property]: 'STOP' });
      motion.halt();
    });
  }
  mapTilt(wiring, service, settable(find(features, 'tilt', 'numeric')));
}

function mapTilt(wiring: Wiring, service: Covering, tilt: Expose | undefined): void {
  if (!tilt) return;
  const { state } = wiring;
  const percentOf = (angle: number) => Math.round((angle + 90) / 1.8);
  const current = service.addCharacteristic(CurrentHorizontalTiltAngle);
  const target = service.addCharacteristic(TargetHorizontalTiltAngle);
  let shown: number | undefined;
  state.track(tilt);
  target.onSet((angle) => wiring.send({ [tilt.property]: percentOf(angle) }));
  wiring.onState(() => {
    const percent = state.number(tilt);
    if (percent === undefined || percent === shown) return;
    shown = percent;
    // There are more degrees than percents, and the angle that was asked for should be reached.
    if (percent !== percentOf(target.value)) target.update(clamp(percent, 0, 100) * 1.8 - 90);
    current.update(target.value);
  });
}
