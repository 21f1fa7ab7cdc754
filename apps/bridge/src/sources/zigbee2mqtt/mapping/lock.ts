import type { FoundService } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import { find, identityOf, settable, type Wiring } from './wiring.js';

const BOLT_STATES = "{'unlocked': 0, 'locked': 1, 'not_fully_locked': 2}";
const UNKNOWN = 3;
/** A lock that has not followed by then is shown as it is. */
const TURN_TIME = 15_000;

export function mapLock(wiring: Wiring, lock: Expose): FoundService[] {
  const motor = settable(find(lock.features, 'state', 'binary'));
  // Zigbee2MQTT 1.x gives a child lock this type too, but no `lock_state`.
  const bolt = find(lock.features, 'lock_state', 'enum');
  if (!motor || !bolt) return [];
  wiring.patience.set(motor.property, { milliseconds: TURN_TIME, reverts: true });
  const state = wiring.valueOf(bolt);
  const current = `{{ ${BOLT_STATES}.get(${state}, ${UNKNOWN}) if ${state} is defined }}`;
  const characteristics = {
    LockCurrentState: { mqtt: wiring.compute(current) },
    LockTargetState: { mqtt: wiring.both(motor) },
  };
  return [{ type: 'LockMechanism', ...identityOf(lock), characteristics }];
}
