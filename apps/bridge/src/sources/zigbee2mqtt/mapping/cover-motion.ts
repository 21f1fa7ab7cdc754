// Zigbee reports where a cover is. Where it is heading, and when it has stopped, is inferred.
import { PositionState, type Service, type WindowCovering } from '@hapstack/accessory-model';
import type { Timer, Wiring } from './wiring.js';

const { Decreasing, Increasing, Stopped } = PositionState.values;
/** No cover gets anywhere this fast, so a report of the goal within it is only an echo. */
const ECHO_WINDOW = 1000;
/** A cover that has reported on its way and is then silent for this long has stopped. */
const QUIET = 4000;
/** Some say nothing until they arrive. */
const LONGEST_RUN = 90_000;

export class CoverMotion {
  readonly #service: Service<typeof WindowCovering>;
  readonly #rest: Timer;
  readonly #echo: Timer;
  #goal: number | undefined;
  #reported: number | undefined;

  constructor(wiring: Wiring, service: Service<typeof WindowCovering>) {
    this.#service = service;
    this.#rest = wiring.timer();
    this.#echo = wiring.timer();
  }

  headFor(goal: number): void {
    this.#goal = goal;
    this.#showDirection(this.#current, goal);
    this.#echo.start(ECHO_WINDOW, () => {});
    this.#restIn(goal === this.#current ? QUIET : LONGEST_RUN);
  }

  report(position: number): void {
    const before = this.#reported;
    if (position === before) return;
    this.#reported = position;
    if (position === this.#goal) {
      if (this.#echo.running) this.#restIn(QUIET);
      else this.stop();
      return;
    }
    if (this.#goal === undefined) {
      // One report alone may as well be the end of a run.
      const isMoving = this.#rest.running && position > 0 && position < 100;
      this.#showDirection(isMoving ? this.#current : position, position);
      this.#service.update({ TargetPosition: position });
    }
    this.#service.update({ CurrentPosition: position });
    this.#echo.stop();
    if (before !== undefined || this.#goal !== undefined) this.#restIn(QUIET);
  }

  /** An echo of the goal says nothing of where a cover is that was halted on its way. */
  halt(): void {
    if (this.#reported === this.#goal) this.#reported = this.#current;
    this.stop();
  }

  stop(): void {
    const position = this.#reported ?? this.#goal ?? this.#current;
    this.#goal = undefined;
    this.#rest.stop();
    this.#service.update({
      CurrentPosition: position,
      TargetPosition: position,
      PositionState: Stopped,
    });
  }

  get #current(): number {
    return this.#service.characteristics.CurrentPosition.value;
  }

  #restIn(milliseconds: number): void {
    this.#rest.start(milliseconds, () => this.stop());
  }

  #showDirection(from: number, to: number): void {
    const moving = to > from ? Increasing : Decreasing;
    this.#service.update({ PositionState: to === from ? Stopped : moving });
  }
}
