// What the timers and followers of one service work with.
import type { Change, Characteristic, Json, Service, WireValue } from '@hapstack/accessory-model';
import { onAbort } from '@hapstack/util';
import type { Scalar } from '../../schema/scalar.js';
import type { Link } from '../link.js';
import type { TimerConfig } from '../schema.js';

/** A command that failed is sent again after this long, since a valve must not stay open. */
export const RETRY = 2000;

export interface Part {
  readonly characteristic: Characteristic;
  readonly config: TimerConfig & { readonly value?: Scalar | undefined };
  readonly link: Link;
}

/** What a timer must not lose in a reload and, where it is `lasting`, in a restart. */
export interface Note<T> {
  /** As it was when the service started. */
  readonly earlier: T | undefined;
  keep(value: T | undefined): void;
}

export interface Device {
  readonly service: Service;
  /** Aborts when the service is no longer served. */
  readonly signal: AbortSignal;
  /** The characteristics that the config names. */
  readonly parts: readonly Part[];
  /** Any of the service's characteristics. */
  part(name: string): Part | undefined;
  note<T extends Json>(key: string, options: { readonly lasting: boolean }): Note<T>;
}

/** Calls `action` at a time, by `Date.now()`. */
export class Alarm {
  readonly #signal: AbortSignal;
  readonly #action: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(signal: AbortSignal, action: () => void) {
    this.#signal = signal;
    this.#action = action;
    onAbort(signal, () => clearTimeout(this.#timer));
  }

  /** In place of the earlier time. With none, it is off. */
  set(time: number | undefined): void {
    clearTimeout(this.#timer);
    if (time === undefined || this.#signal.aborted) return;
    this.#timer = setTimeout(this.#action, Math.max(0, Math.ceil(time - Date.now()))).unref();
  }
}

/** An alarm whose time is noted, so that it goes on after a reload or a restart. */
export class Countdown {
  readonly #note: Note<number>;
  readonly #alarm: Alarm;
  #endsAt: number | undefined;

  constructor(signal: AbortSignal, note: Note<number>, action: () => void) {
    this.#note = note;
    this.#alarm = new Alarm(signal, () => {
      this.stop();
      action();
    });
  }

  get isRunning(): boolean {
    return this.#endsAt !== undefined;
  }

  get remaining(): number {
    return Math.max(0, (this.#endsAt ?? 0) - Date.now());
  }

  start(duration: number): void {
    this.#set(Date.now() + duration);
  }

  stop(): void {
    if (this.isRunning) this.#set(undefined);
  }

  /** Says whether one was running. `longest` guards against a clock that has been set back. */
  resume(longest: number): boolean {
    const { earlier } = this.#note;
    if (typeof earlier === 'number') this.#set(Math.min(earlier, Date.now() + longest));
    return this.isRunning;
  }

  #set(endsAt: number | undefined): void {
    this.#endsAt = endsAt;
    this.#note.keep(endsAt);
    this.#alarm.set(endsAt);
  }
}

/** Hears of each write that has succeeded, also of one that changes nothing. */
export function onWritten(
  { characteristic }: Part,
  signal: AbortSignal,
  listener: (value: WireValue) => void,
): void {
  characteristic.audit(({ operation, status }) => {
    if (operation === 'write' && status === 0 && !signal.aborted) listener(characteristic.value);
  });
}

export function onChange(
  { characteristic }: Part,
  signal: AbortSignal,
  listener: (change: Change) => unknown,
): void {
  characteristic.onChange(listener, { signal });
}
