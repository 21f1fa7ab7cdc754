// A current state and its target, where the device tells of only one of them, or of neither.
import { isSameValue, PositionState, type WireValue } from '@hapstack/accessory-model';
import { holdsDefault } from '@hapstack/accessory-model/serving';
import { Countdown, type Device, onChange, onWritten, type Part } from './device.js';
import { PAIRS, type Pair } from './pairs.js';

const { Decreasing, Increasing, Stopped } = PositionState.values;
/** In percent. Many a blind stops just short of its goal. */
const NEAR_ENOUGH = 3;

export function follow(device: Device): void {
  showAsStopped(device);
  for (const current of device.parts) {
    const pair = PAIRS.get(current.characteristic.type.name);
    const target = pair && device.part(pair.target);
    if (!pair || !target || current.config.travelTime) continue;
    if (current.link.inputs.length > 0 && target.link.inputs.length === 0) {
      if (pair.implies) alignTarget(current, target, pair.implies, device);
      else if (pair.target === 'TargetPosition') alignPosition(current, target, device);
    }
    if (pair.implies && target.link.inputs.length > 0)
      keepReadable(current, target, pair.implies, device);
    if (current.config.follows) followTarget(current, target, pair, device);
  }
}

/** HAP's default for a direction is "decreasing", so a real blind would seem to close for ever. */
function showAsStopped({ part, parts }: Device): void {
  const direction = part('PositionState');
  const isReal = parts.some(({ link }) => link.inputs.length + link.outputs.length > 0);
  if (isReal && direction && holdsDefault(direction.characteristic))
    direction.characteristic.update(Stopped);
}

/** A blind that is moved by hand takes its target along. One on its way to a goal does not. */
function alignPosition(current: Part, target: Part, { part, signal }: Device): void {
  if (part('PositionState')?.config.infer) return;
  const shown = current.characteristic;
  const wanted = target.characteristic;
  let hasGoal = false;
  const align = (): void => {
    if (!shown.known) return;
    if (!hasGoal) wanted.update(shown.value);
    else if (Math.abs(Number(shown.value) - Number(wanted.value)) <= NEAR_ENOUGH) hasGoal = false;
  };
  onWritten(target, signal, (goal) => {
    hasGoal = !shown.known || goal !== shown.value;
  });
  onChange(current, signal, align);
  align();
}

/** A lock that was opened by hand would show as "Locking…" for as long as its target differs. */
function alignTarget(
  current: Part,
  target: Part,
  implies: readonly number[],
  { signal }: Device,
): void {
  const align = (): void => {
    const implied = implies[Number(current.characteristic.value)];
    if (current.characteristic.known && implied !== undefined)
      target.characteristic.update(implied);
  };
  onChange(current, signal, align);
  if (current.link.hasReported || holdsDefault(target.characteristic)) align();
}

/** "Triggered" and "jammed" name no target, and an unknown one would hide them behind No Response. */
function keepReadable(
  current: Part,
  { characteristic: wanted }: Part,
  implies: readonly number[],
  { signal }: Device,
): void {
  const fill = (): void => {
    const { known, value } = current.characteristic;
    if (known && !wanted.known && implies[Number(value)] === undefined) wanted.update(wanted.value);
  };
  onChange(current, signal, fill);
  fill();
}

function followTarget(current: Part, target: Part, pair: Pair, device: Device): void {
  const { signal } = device;
  const shown = current.characteristic;
  const wanted = target.characteristic;
  const delay = current.config.follows === true ? 0 : Number(current.config.follows);
  const isReported = current.link.inputs.length > 0;
  const direction =
    shown.type.name === 'CurrentPosition' ? device.part('PositionState') : undefined;
  const note = device.note<number>(`${shown.type.name}:follows`, { lasting: true });
  const countdown = new Countdown(signal, note, arrive);
  const goal = (): WireValue => pair.reaches?.[Number(wanted.value)] ?? wanted.value;
  const onTheWay = (): number | undefined => pair.passes?.[Number(wanted.value)];

  function showDirection(state: number): void {
    if (direction?.link.inputs.length === 0) direction.characteristic.update(state);
  }

  function rest(): void {
    countdown.stop();
    showDirection(Stopped);
  }

  function arrive(): void {
    rest();
    if (wanted.known) shown.update(goal());
    else if (!isReported) shown.setUnknown();
  }

  function setOut(): void {
    if (delay === 0 || (shown.known && isSameValue(shown.value, goal()))) {
      arrive();
      return;
    }
    countdown.start(delay);
    showDirection(goal() > shown.value ? Increasing : Decreasing);
    const passing = onTheWay();
    if (passing !== undefined) shown.update(passing);
  }

  // The config may give the first value on the current state alone.
  if (holdsDefault(wanted) && current.config.value !== undefined && !pair.reaches) {
    const implied = pair.implies ? pair.implies[Number(shown.value)] : shown.value;
    if (implied !== undefined) wanted.update(implied);
  }
  onChange(target, signal, ({ origin }) => {
    // A device's first report tells where it is, and not where it is going.
    const isFirstReport = origin !== 'write' && !shown.known;
    if (!wanted.known || isFirstReport) arrive();
    else setOut();
  });
  onWritten(target, signal, () => countdown.isRunning || setOut());
  // What the device says has the last word, as when a lock jams.
  if (isReported) onChange(current, signal, ({ value }) => value !== onTheWay() && rest());

  if (countdown.resume(delay)) return;
  // A real device's state is not known from a target that nobody has set.
  if (!shown.known && holdsDefault(wanted)) return;
  const keepsOwn = isReported ? shown.known : !wanted.known && current.config.value !== undefined;
  if (!keepsOwn) arrive();
}
