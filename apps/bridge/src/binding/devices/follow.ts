// A current state and its target, where the device tells of only one of them, or of neither.
import { isSameValue, PositionState, type WireValue } from '@hapstack/accessory-model';
import { holdsDefault } from '@hapstack/accessory-model/serving';
import { Countdown, type Device, onChange, onWritten, type Part } from './device.js';
import { PAIRS, type Pair } from './pairs.js';

const { Decreasing, Increasing, Stopped } = PositionState.values;

export function follow(device: Device): void {
  for (const current of device.parts) {
    const pair = PAIRS.get(current.characteristic.type.name);
    const target = pair && device.part(pair.target);
    if (!pair || !target || current.config.travelTime) continue;
    if (pair.implies && current.link.inputs.length > 0 && target.link.inputs.length === 0)
      alignTarget(current, target, pair.implies, device);
    if (current.config.follows) followTarget(current, target, pair, device);
  }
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
  const keepsOwn = isReported
    ? shown.known || holdsDefault(wanted)
    : !wanted.known && current.config.value !== undefined;
  if (!keepsOwn) arrive();
}
