import { type Characteristic, Status, StatusError } from '@hapstack/accessory-model';

const MOST_WAITING = 32;

interface Write {
  readonly characteristic: Characteristic;
  readonly sender: object;
  readonly send: () => Promise<unknown>;
  readonly signal: AbortSignal;
  /** Those of the writes that this one replaced, then its own. */
  readonly answers: ((outcome: Promise<unknown>) => void)[];
}

/** One device's writes, in order and one at a time. */
export class WriteQueue {
  readonly #waiting: Write[] = [];
  #busy = false;

  /**
   * A new state takes the place of its sender's that still waits, and both get its outcome. What
   * cannot be read, such as a key of a remote, is no state, and each counts.
   * Once `signal` aborts, it is too late.
   */
  add(
    characteristic: Characteristic,
    signal: AbortSignal,
    send: () => Promise<unknown>,
    sender: object = characteristic,
  ): Promise<unknown> {
    const isState = characteristic.props.perms.includes('pr');
    const at = this.#waiting.findIndex((write) => write.sender === sender);
    const [replaced] = isState && at >= 0 ? this.#waiting.splice(at, 1) : [];
    if (this.#waiting.length >= MOST_WAITING) return Promise.reject(new StatusError(Status.Busy));
    return new Promise((answer) => {
      const answers = replaced?.answers ?? [];
      answers.push(answer);
      this.#waiting.push({ characteristic, sender, send, signal, answers });
      if (!this.#busy) void this.#work();
    });
  }

  async #work(): Promise<void> {
    this.#busy = true;
    for (let write = this.#waiting.shift(); write; write = this.#waiting.shift()) {
      const outcome = carryOut(write);
      for (const answer of write.answers) answer(outcome);
      await outcome.catch(() => {});
    }
    this.#busy = false;
  }
}

async function carryOut({ characteristic, signal, send }: Write): Promise<unknown> {
  if (signal.aborted || !characteristic.available)
    throw new StatusError(Status.CommunicationFailure);
  return send();
}
