// Where a garage door is, from its commands, its travel time and whatever end sensors it has. It has
// no timer and sends nothing: each method is given the time.
import type { TravelTime } from '../schema.js';

export type End = 'open' | 'closed';
export type Phase = End | 'opening' | 'closing' | 'stopped';

/** A door with a sensor at the end is given this much of its travel time on top, to get there. */
const GRACE = 0.25;

export type DoorState = {
  readonly phase: Phase | null;
  /** From 0 for closed to 1 for open, at the time `since`. */
  readonly position: number;
  readonly since: number;
  /** The end that it last moved toward. */
  readonly toward: End;
  /** Whether it is at each end, as far as a sensor has said. */
  readonly sensors: { readonly open?: boolean; readonly closed?: boolean };
};

interface DoorOptions {
  readonly times: TravelTime;
  readonly sensorCount: number;
  /** A press while it closes opens it. Other openers stop. */
  readonly reverses: boolean;
}

const OTHER = { open: 'closed', closed: 'open' } as const;
const MOVING_TO = { open: 'opening', closed: 'closing' } as const;

export function doorAt(end: End | null): DoorState {
  return {
    phase: end,
    position: end === 'open' ? 1 : 0,
    since: 0,
    toward: end ?? 'closed',
    sensors: {},
  };
}

export class GarageDoor {
  readonly #options: DoorOptions;
  state: DoorState;

  constructor(options: DoorOptions, state: DoorState) {
    this.#options = options;
    this.state = state;
  }

  needsPress(end: End): boolean {
    const { phase } = this.state;
    return phase !== end && phase !== MOVING_TO[end];
  }

  /** The opener's one button goes round: open, stop, close, stop. */
  press(now: number): void {
    const { phase, toward } = this.state;
    const stops = phase === 'opening' || (phase === 'closing' && !this.#options.reverses);
    if (stops) this.#stop(now);
    else this.move(OTHER[toward], now);
  }

  move(end: End, now: number): void {
    if (this.state.phase === end || this.state.phase === MOVING_TO[end]) return;
    const position = this.state.phase === null && end === 'closed' ? 1 : this.#positionAt(now);
    this.state = { ...this.state, phase: MOVING_TO[end], position, since: now, toward: end };
  }

  arrive(end: End): void {
    this.state = { ...doorAt(end), sensors: this.state.sensors };
  }

  /**
   * `opening` is what the sensor at the closed end says once the door has left it, and `closing`
   * the same for the open end. A sensor that repeats itself has no news.
   */
  sense(report: Phase, now: number): void {
    const end = report === 'closed' || report === 'opening' ? 'closed' : 'open';
    if (report === 'stopped') this.#stop(now);
    else if (this.state.sensors[end] !== (report === end)) this.#senseEnd(end, report === end, now);
  }

  /** When its run is over. */
  get due(): number | undefined {
    const { phase, position, since, toward, sensors } = this.state;
    const moving = MOVING_TO[toward];
    if (phase !== moving) return undefined;
    const way = toward === 'open' ? 1 - position : position;
    return since + (way + (toward in sensors ? GRACE : 0)) * this.#options.times[moving];
  }

  /** At the end of a run, the sensors outweigh the clock. */
  advance(now: number): void {
    if (now < (this.due ?? Number.POSITIVE_INFINITY)) return;
    const { toward, sensors } = this.state;
    if (sensors[OTHER[toward]]) this.arrive(OTHER[toward]);
    else if (sensors[toward] === false) this.#stopSomewhere(toward);
    else this.arrive(toward);
  }

  #senseEnd(end: End, isThere: boolean, now: number): void {
    const { phase, sensors } = this.state;
    const other = OTHER[end];
    const left = isThere && sensors[other] ? { [other]: false } : {};
    this.state = { ...this.state, sensors: { ...sensors, ...left, [end]: isThere } };
    if (isThere) this.arrive(end);
    else if (phase === end) this.move(other, now);
    else if (phase === null && this.#options.sensorCount === 1) this.arrive(other);
    else if (phase === null && sensors[other] === false) this.#stopSomewhere('open');
  }

  #stop(now: number): void {
    this.state = { ...this.state, phase: 'stopped', position: this.#positionAt(now), since: now };
  }

  #stopSomewhere(toward: End): void {
    this.state = { ...this.state, phase: 'stopped', position: 0.5, toward };
  }

  #positionAt(now: number): number {
    const { phase, position, since } = this.state;
    if (phase !== 'opening' && phase !== 'closing') return position;
    const travelled = Math.max(0, now - since) / this.#options.times[phase];
    return phase === 'opening'
      ? Math.min(1, position + travelled)
      : Math.max(0, position - travelled);
  }
}
