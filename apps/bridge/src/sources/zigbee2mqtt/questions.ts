const SPACING = 250;

interface Askable {
  /** Gives whether a question went out. */
  ask(): boolean;
}

/** Asks devices for their state in turn: a mesh carries only a few messages a second. */
export class Questions {
  readonly #waiting = new Set<Askable>();
  #timer: NodeJS.Timeout | undefined;

  add(device: Askable): void {
    this.#waiting.add(device);
    this.#timer ??= setInterval(() => this.#askNext(), SPACING);
  }

  remove(device: Askable): void {
    this.#waiting.delete(device);
  }

  clear(): void {
    this.#waiting.clear();
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #askNext(): void {
    for (const device of this.#waiting) {
      this.#waiting.delete(device);
      if (device.ask()) return;
    }
    this.clear();
  }
}
