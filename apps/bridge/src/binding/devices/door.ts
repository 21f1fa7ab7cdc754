// `travelTime` on a door, and `pulse` on its target.
import type { WireValue } from '@hapstack/accessory-model';
import { pause, SerialQueue } from '@hapstack/util';
import { Alarm, Countdown, type Device, onWritten, type Part, RETRY } from './device.js';
import { type DoorState, doorAt, type End, GarageDoor, type Phase } from './garage-door.js';

/** In the order of the values of `CurrentDoorState`. Its target has the first two. */
const PHASES: readonly Phase[] = ['open', 'closed', 'opening', 'closing', 'stopped'];
/** An opener takes presses that come closer than this for one. */
const BETWEEN_PRESSES = 1000;
/** From a stop, the longest way round is: go the wrong way, stop, go. */
const MOST_PRESSES = 3;
const MAY_BE_CLOSED =
  'the door was not pressed to close, since its state is unknown and a press may open it';

const endOf = (value: unknown): End => (value === 0 || value === 2 ? 'open' : 'closed');

export function driveDoor(device: Device): void {
  const { part, parts, signal } = device;
  const current = parts.find(({ config }) => config.travelTime);
  const times = current?.config.travelTime;
  const target = times && part('TargetDoorState');
  if (!times || !target) return;
  const { characteristic: shown, link } = current;
  const sensorCount = link.inputs.length;
  // A door may have moved while the bridge was down. Its sensors will say so, unless they are of
  // the kind that is remembered because it speaks only of changes.
  const note = device.note<DoorState>(['door', ...link.inputs.map(({ name }) => name)].join(), {
    lasting: link.remember ?? sensorCount === 0,
  });
  const isGiven =
    sensorCount > 0 ? shown.known && !link.hasReported : current.config.value !== undefined;
  const door = new GarageDoor(
    { times, sensorCount, reverses: target.config.reverses ?? false },
    note.earlier ?? doorAt(isGiven ? endOf(shown.value) : null),
  );
  const alarm = new Alarm(signal, show);
  let writing = 0;

  function show(): void {
    door.advance(Date.now());
    const { phase, toward } = door.state;
    note.keep(door.state);
    alarm.set(door.due);
    // The Home app takes the direction from the target, so that comes first.
    if (phase !== null && writing === 0) target?.characteristic.update(PHASES.indexOf(toward));
    if (phase === null) shown.setUnknown();
    else shown.update(PHASES.indexOf(phase));
  }

  // A lone contact that only says "closed" and "open" sits at the closed end.
  let isContact = sensorCount === 1 && !link.inputs[0]?.values?.some((value) => Number(value) > 1);
  function sense(value: WireValue): void {
    const report = PHASES[Number(value)] ?? 'stopped';
    isContact &&= Number(value) <= 1;
    door.sense(report === 'open' && isContact ? 'opening' : report, Date.now());
  }

  async function pressToward(end: End, button: Button): Promise<void> {
    for (let presses = 0; presses < MOST_PRESSES && door.needsPress(end); presses++) {
      await button.ready();
      if (!door.needsPress(end)) return;
      if (door.state.phase === null) {
        if (end === 'closed') throw new Error(MAY_BE_CLOSED);
        // Sensors will tell which way the press has sent it. Without any, "open" implies "closed".
        if (sensorCount > 0) return button.press();
        door.arrive('closed');
      }
      const before = door.state;
      // Before the relay has answered, since a sensor may be quicker.
      door.press(Date.now());
      const pressed = door.state;
      await button.press().catch((error: unknown) => {
        if (door.state === pressed) door.state = before;
        throw error;
      });
      show();
    }
  }

  for (const { last } of link.inputs) if (last !== undefined) sense(last);
  link.intercept = (value) => {
    sense(value);
    show();
    return true;
  };
  if (target.config.pulse) {
    const button = new Button(target, device);
    const writes = new SerialQueue();
    const write = async (value: WireValue): Promise<void> => {
      writing++;
      try {
        await writes.run(() => pressToward(endOf(value), button));
      } finally {
        writing--;
        show();
      }
    };
    target.characteristic.onSet(write, { replace: true });
  } else {
    onWritten(target, signal, (value) => {
      door.move(endOf(value), Date.now());
      show();
    });
  }
  show();
}

/** The relay across the opener's button. It is sent 1 to press, and after a timed pulse 0. */
class Button {
  readonly #target: Part;
  readonly #signal: AbortSignal;
  /** 0 for a relay that lets go by itself. */
  readonly #length: number;
  /** It lasts through a restart and is tried again, since a held button blocks the opener. */
  readonly #release: Countdown;
  #pressedAt = Number.NEGATIVE_INFINITY;

  constructor(target: Part, device: Device) {
    const { signal } = device;
    const { pulse } = target.config;
    this.#target = target;
    this.#signal = signal;
    this.#length = typeof pulse === 'number' ? pulse : 0;
    this.#release = new Countdown(signal, device.note('pulse', { lasting: true }), () => {
      target.link.send(0, { signal }).catch(() => this.#release.start(RETRY));
    });
    this.#release.resume(this.#length);
  }

  async ready(): Promise<void> {
    const wait = this.#pressedAt + this.#length + BETWEEN_PRESSES - performance.now();
    if (wait > 0) await pause(wait, this.#signal);
    this.#signal.throwIfAborted();
  }

  async press(): Promise<void> {
    try {
      await this.#target.link.send(1, { signal: this.#signal });
    } finally {
      // Also after a failure, which may only be a lost answer.
      // A relay with one message for all would be pressed again.
      if (this.#length > 0 && this.#target.link.tellsApart(0, 1)) this.#release.start(this.#length);
      this.#pressedAt = performance.now();
    }
  }
}
