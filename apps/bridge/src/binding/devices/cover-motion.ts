// `infer` on `PositionState`: a cover reports where it is, and where it is heading is worked out.
import { PositionState, type WireValue } from '@hapstack/accessory-model';
import { Alarm, type Device, onWritten, type Part } from './device.js';

const { Decreasing, Increasing, Stopped } = PositionState.values;
/** An echo of the goal comes once the device has taken the command, which a sleepy one does late. */
const ECHO_WINDOW = 10_000;
/** In percent. A cover that was last seen this close to its goal may well have got there. */
const NEAR = 20;
/** A cover that has reported on its way and is then silent for this long has stopped. */
const QUIET = 4000;
/** Some say nothing until they arrive. */
const LONGEST_RUN = 90_000;

export function inferMotion(device: Device): void {
  const { part, signal } = device;
  const names = ['CurrentPosition', 'TargetPosition', 'PositionState', 'HoldPosition'];
  const [current, target, direction, hold] = names.map(part);
  if (!current || !target || !direction?.config.infer) return;
  const motion = new Motion(current, target, direction, signal);
  onWritten(target, signal, (goal) => motion.headFor(Number(goal)));
  if (hold) onWritten(hold, signal, (isHeld) => isHeld && motion.halt());
  current.link.intercept = (position) => {
    motion.report(Number(position));
    return true;
  };
  direction.link.intercept = (state) => {
    motion.reportDirection(state);
    return true;
  };
  // A movement from before a restart is long over.
  if (!direction.link.hasReported) direction.characteristic.update(Stopped);
  if (current.characteristic.known) motion.report(Number(current.characteristic.value));
}

class Motion {
  readonly #current: Part['characteristic'];
  readonly #target: Part['characteristic'];
  readonly #direction: Part['characteristic'];
  readonly #echoes: boolean;
  readonly #rest: Alarm;
  #goal: number | undefined;
  #reported: number | undefined;
  #isMoving = false;
  #hasProgressed = false;
  /** The cover has said that it moves, and will say when it has stopped. */
  #tellsOfStop = false;
  #echoUntil = 0;

  constructor(current: Part, target: Part, direction: Part, signal: AbortSignal) {
    this.#current = current.characteristic;
    this.#target = target.characteristic;
    this.#direction = direction.characteristic;
    this.#echoes = direction.config.infer === 'afterEcho';
    this.#rest = new Alarm(signal, () => this.#stop());
  }

  headFor(goal: number): void {
    this.#goal = goal;
    this.#hasProgressed = false;
    this.#echoUntil = this.#echoes ? Date.now() + ECHO_WINDOW : 0;
    this.#showDirection(this.#position ?? goal, goal);
    this.#restIn(goal === this.#position ? QUIET : LONGEST_RUN);
  }

  report(position: number): void {
    const before = this.#reported;
    if (position === before && this.#current.known) return;
    this.#reported = position;
    if (position === this.#goal) {
      const isNear = this.#hasProgressed && Math.abs(position - (this.#position ?? 0)) <= NEAR;
      if (Date.now() < this.#echoUntil && !isNear) this.#restIn(QUIET);
      else this.#stop();
      this.#echoUntil = 0;
      return;
    }
    const isAtEnd = position === 0 || position === 100;
    if (this.#goal === undefined && (isAtEnd || !this.#tellsOfStop)) {
      // One report alone may as well be the end of a run.
      const from = this.#isMoving && !isAtEnd ? this.#position : undefined;
      this.#showDirection(from ?? position, position);
      this.#target.update(position);
    }
    this.#current.update(position);
    this.#hasProgressed = true;
    if (before !== undefined || this.#goal !== undefined)
      this.#restIn(this.#tellsOfStop ? LONGEST_RUN : QUIET);
  }

  /** "Stopped" counts only after "moving", since some say it all the way. */
  reportDirection(state: WireValue): void {
    if (state === Stopped) {
      if (this.#tellsOfStop) this.#stop();
      return;
    }
    const end = state === Increasing ? 100 : 0;
    const hasTurned = this.#direction.value !== Stopped && this.#direction.value !== state;
    if (hasTurned) this.#goal = undefined;
    this.#tellsOfStop = true;
    // The Home app takes the direction from the target.
    this.#target.update(this.#goal ?? end);
    this.#direction.update(state);
    this.#restIn(LONGEST_RUN);
  }

  /** An echo of the goal says nothing of where a cover is that was halted on its way. */
  halt(): void {
    if (this.#reported === this.#goal) this.#reported = this.#position;
    this.#stop();
  }

  #stop(): void {
    this.#goal = undefined;
    this.#isMoving = false;
    this.#tellsOfStop = false;
    this.#rest.set(undefined);
    if (this.#reported !== undefined) {
      this.#current.update(this.#reported);
      this.#target.update(this.#reported);
    }
    this.#direction.update(Stopped);
  }

  get #position(): number | undefined {
    return this.#current.known ? Number(this.#current.value) : undefined;
  }

  #restIn(milliseconds: number): void {
    this.#isMoving = true;
    this.#rest.set(Date.now() + milliseconds);
  }

  #showDirection(from: number, to: number): void {
    const moving = to > from ? Increasing : Decreasing;
    this.#direction.update(to === from ? Stopped : moving);
  }
}
