import type { ProgrammableSwitchEvent } from '../catalog/general.js';

export type Press = keyof typeof ProgrammableSwitchEvent.values;

export interface PressOptions {
  /** All three unless given. Without `DoublePress`, a single press is reported with no delay. */
  readonly presses?: readonly Press[];
  /** How soon after a release a second press must begin, in milliseconds: 300 unless given. */
  readonly doublePressTime?: number;
  /** How long a long press is held, in milliseconds: 500 unless given. */
  readonly longPressTime?: number;
}

/** `spent` is a press that has been reported, and is still held. */
type Phase = 'idle' | 'held' | 'released' | 'spent';

/** Turns a contact's downs and ups into presses. A repeated down or up is ignored. */
export class PressDetector {
  readonly #report: (press: Press) => void;
  readonly #options: PressOptions;
  #phase: Phase = 'idle';
  #timer: NodeJS.Timeout | undefined;

  constructor(report: (press: Press) => void, options: PressOptions) {
    this.#report = report;
    this.#options = options;
  }

  down(): void {
    if (this.#phase === 'released') this.#conclude('DoublePress', 'spent');
    if (this.#phase !== 'idle') return;
    this.#enter('held');
    if (!this.#offers('LongPress')) return;
    this.#after(this.#options.longPressTime ?? 500, () => this.#conclude('LongPress', 'spent'));
  }

  up(): void {
    if (this.#phase === 'spent') this.#enter('idle');
    if (this.#phase !== 'held') return;
    if (this.#offers('DoublePress')) {
      this.#enter('released');
      this.#after(this.#options.doublePressTime ?? 300, () =>
        this.#conclude('SinglePress', 'idle'),
      );
    } else {
      this.#conclude('SinglePress', 'idle');
    }
  }

  #offers(press: Press): boolean {
    return this.#options.presses?.includes(press) ?? true;
  }

  #enter(phase: Phase): void {
    clearTimeout(this.#timer);
    this.#phase = phase;
  }

  #after(milliseconds: number, action: () => void): void {
    this.#timer = setTimeout(action, milliseconds).unref();
  }

  #conclude(press: Press, next: Phase): void {
    this.#enter(next);
    if (this.#offers(press)) this.#report(press);
  }
}
