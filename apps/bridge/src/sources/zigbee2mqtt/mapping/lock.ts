import { LockCurrentState, LockMechanism } from '@hapstack/accessory-model';
import type { Expose } from '../payloads.js';
import { find, identity, settable, switchTo, type Wiring } from './wiring.js';

const { Unsecured, Secured, Jammed, Unknown } = LockCurrentState.values;
const BOLT_STATES = new Map<unknown, 0 | 1 | 2>([
  ['unlocked', Unsecured],
  ['locked', Secured],
  ['not_fully_locked', Jammed],
]);
/** A lock that has not followed by then is shown as it is. */
const TURN_TIME = 15_000;

export function mapLock(wiring: Wiring, { features, endpoint }: Expose): void {
  const { accessory, state } = wiring;
  const motor = settable(find(features, 'state', 'binary'));
  // Zigbee2MQTT 1.x gives a child lock this type too, but no `lock_state`.
  const bolt = find(features, 'lock_state', 'enum');
  if (!motor || !bolt) return;
  const service = accessory.addService(
    LockMechanism,
    { LockCurrentState: Unknown },
    identity(wiring, endpoint, endpoint),
  );
  const target = service.characteristics.LockTargetState;
  const turning = wiring.timer();
  const show = (): void => {
    const current = BOLT_STATES.get(state.get(bolt)) ?? Unknown;
    const wanted = (state.isOn(motor) ?? current === Secured) ? Secured : Unsecured;
    if (wanted === target.value) turning.stop();
    if (!turning.running) target.update(wanted);
    service.update({ LockCurrentState: current });
  };
  state.track(motor, bolt);
  target.onSet(async (wanted) => {
    await wiring.send(switchTo(motor, wanted === Secured));
    turning.start(TURN_TIME, show);
  });
  wiring.onState(show);
}
