// `travelTime` on a position: the bridge runs the motor through the source of `PositionState`.
import { PositionState, type WireValue } from '@hapstack/accessory-model';
import { SerialQueue } from '@hapstack/util';
import { Alarm, type Device, onWritten, RETRY } from './device.js';
import { type BlindState, blindAt, type Direction, TimedBlind } from './timed-blind.js';

const { Decreasing, Increasing, Stopped } = PositionState.values;
/** What the motor reports this soon after a command is its echo, or has been overtaken by it. */
const ECHO_WITHIN = 500;

const stateOf = (direction: Direction): number =>
  direction === 0 ? Stopped : direction > 0 ? Increasing : Decreasing;
const directionOf = (state: WireValue): Direction =>
  state === Stopped ? 0 : state === Increasing ? 1 : -1;
const ignore = (): void => {};

export function driveBlind(device: Device): void {
  const { part, parts, signal } = device;
  const current = parts.find(({ config }) => config.travelTime);
  const times = current?.config.travelTime;
  if (!times) return;
  const [target, motor, hold] = ['TargetPosition', 'PositionState', 'HoldPosition'].map(part);
  if (!target || !motor) return;
  const shown = current.characteristic;
  const note = device.note<BlindState>('blind', { lasting: true });
  const given = current.config.value === undefined ? null : Number(current.config.value);
  const blind = new TimedBlind(times, note.earlier ?? blindAt(given));
  const commands = new SerialQueue();
  const alarm = new Alarm(signal, () => steer().catch(ignore));

  const show = (): void => {
    const now = Date.now();
    const { goal, direction } = blind.state;
    const position = blind.positionAt(now);
    const heading = goal ?? position;
    note.keep(blind.state);
    alarm.set(blind.dueAfter(now));
    if (heading !== null) target.characteristic.update(Math.round(heading));
    if (position === null) shown.setUnknown();
    else shown.update(Math.round(position));
    motor.characteristic.update(stateOf(position === goal ? 0 : direction));
  };

  /** Tells the motor what it should be doing, if it is not. */
  const steer = (): Promise<void> =>
    commands.run(async () => {
      signal.throwIfAborted();
      const wanted = blind.wantedAt(Date.now());
      try {
        if (wanted !== blind.state.direction) await motor.link.send(stateOf(wanted), { signal });
        blind.moved(wanted, Date.now());
        show();
      } catch (error) {
        // A start that failed is given up. A stop is tried until it gets through.
        if (wanted !== 0) blind.order(null, Date.now());
        show();
        if (wanted === 0) alarm.set(Date.now() + RETRY);
        throw error;
      }
    });

  const order = (goal: WireValue | null): Promise<void> => {
    blind.order(goal === null ? goal : Number(goal), Date.now());
    return steer();
  };

  // A blind that takes a position by itself only needs to be followed.
  if (target.link.outputs.length > 0)
    onWritten(target, signal, (goal) => order(goal).catch(ignore));
  else target.characteristic.onSet(order, { replace: true });
  if (hold) onWritten(hold, signal, () => order(null).catch(ignore));
  motor.link.intercept = (state) => {
    const isEcho = motor.link.echoes.wroteSince(performance.now() - ECHO_WITHIN);
    if (!isEcho) blind.movedByHand(directionOf(state), Date.now());
    show();
    return true;
  };
  current.link.intercept = (position) => {
    blind.sensed(Number(position), Date.now());
    show();
    return true;
  };
  if (current.link.hasReported) blind.sensed(Number(shown.value), Date.now());
  show();
}
