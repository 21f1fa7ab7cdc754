// Where a blind is that only knows up, down and stop, and what its motor should do. It has no
// timer and sends nothing: each method is given the time.
import type { TravelTime } from '../schema.js';

/** Opening, stopped or closing. */
export type Direction = 1 | 0 | -1;

/** A motor is given this rest before it turns the other way. */
const REVERSAL_PAUSE = 500;
/** A run to an end lasts a little longer than the whole way, which mends any drift. */
const END_RUN = 1.1;
/** A stop this near to the goal, in percent, counts as at the goal. */
const TOLERANCE = 3;

export type BlindState = {
  /** In percent open, at the time `since`. It is `null` until a run to an end has shown it. */
  readonly position: number | null;
  readonly since: number;
  readonly direction: Direction;
  /** The direction before this one. */
  readonly before: Direction;
  readonly goal: number | null;
};

export function blindAt(position: number | null): BlindState {
  return { position, since: 0, direction: 0, before: 0, goal: null };
}

export class TimedBlind {
  readonly #times: TravelTime;
  state: BlindState;

  constructor(times: TravelTime, state: BlindState) {
    this.#times = times;
    this.state = state;
  }

  positionAt(now: number): number | null {
    const { position, since, direction } = this.state;
    if (direction === 0) return position;
    const travelled = (Math.max(0, now - since) / this.#timeFor(direction)) * 100;
    if (position === null) return travelled >= 100 ? endOf(direction) : null;
    return Math.min(100, Math.max(0, position + direction * travelled));
  }

  /** With no goal, it is to stop. */
  order(goal: number | null, now: number): void {
    const { direction } = this.state;
    const position = this.positionAt(now);
    const isThere =
      direction === 0 && position !== null && goal === Math.round(position) && !isEnd(goal);
    // A goal that it has passed on this run must not look like one that it has just reached.
    if (goal !== null && position !== null && direction * (goal - position) < 0)
      this.sensed(position, now);
    this.state = { ...this.state, goal: isThere ? null : goal };
  }

  /** What the motor should be doing. */
  wantedAt(now: number): Direction {
    const { direction } = this.state;
    if (now < (this.#nextCommand ?? Number.POSITIVE_INFINITY)) return direction;
    return direction === 0 ? this.#heading : 0;
  }

  /** When the motor or the position next needs a look. */
  dueAfter(now: number): number | undefined {
    const { direction, position, since } = this.state;
    const next = this.#nextCommand;
    if (direction === 0) return next;
    const way = position === null ? 100 : Math.abs(endOf(direction) - position);
    const arrival = since + (way / 100) * this.#timeFor(direction);
    return arrival > now ? Math.min(arrival, next ?? arrival) : next;
  }

  /** The motor does this now. */
  moved(direction: Direction, now: number): void {
    const { direction: before, goal } = this.state;
    if (direction === before) return;
    let position = this.positionAt(now);
    const hasRun = before !== 0 && before === this.#heading && now >= (this.#nextCommand ?? now);
    // A blind that has only now found its end has yet to go to a goal in between.
    const isDone = hasRun && (this.state.position !== null || isEnd(goal));
    if (isDone && Math.abs(Number(position) - Number(goal)) <= TOLERANCE) position = goal;
    this.state = { position, since: now, direction, before, goal: isDone ? null : goal };
  }

  /** Somebody else has set the motor going, or has stopped it. */
  movedByHand(direction: Direction, now: number): void {
    if (direction === this.state.direction) return;
    this.moved(direction, now);
    this.state = { ...this.state, goal: direction === 0 ? null : endOf(direction) };
  }

  sensed(position: number, now: number): void {
    this.state = { ...this.state, position, since: now };
  }

  /** The way to the goal. From an unknown position, that leads to the nearer end first. */
  get #heading(): Direction {
    const { goal, position } = this.state;
    if (goal === null) return 0;
    const isUp = position === null || isEnd(goal) ? goal >= 50 : goal > position;
    return isUp ? 1 : -1;
  }

  get #nextCommand(): number | undefined {
    const { goal, position, since, direction, before } = this.state;
    const heading = this.#heading;
    if (direction === 0) {
      if (heading === 0) return undefined;
      return before === -heading ? since + REVERSAL_PAUSE : 0;
    }
    if (goal === null || heading !== direction) return 0;
    const share = position === null || isEnd(goal) ? END_RUN : Math.abs(goal - position) / 100;
    return since + share * this.#timeFor(direction);
  }

  #timeFor(direction: Direction): number {
    return direction > 0 ? this.#times.opening : this.#times.closing;
  }
}

function endOf(direction: Direction): number {
  return direction > 0 ? 100 : 0;
}

function isEnd(position: number | null): boolean {
  return position === 0 || position === 100;
}
