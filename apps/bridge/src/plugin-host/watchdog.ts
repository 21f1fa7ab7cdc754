import { readFile } from 'node:fs/promises';
import { HEARTBEAT } from './protocol.js';

/** Loading blocks, and a large package on a small computer takes its time. */
export const LOAD_TIMEOUT = 60_000;

export interface Limits {
  /** In MiB. */
  readonly memoryLimit: number;
  readonly hangTimeout: number;
}

/** Notices a process that has stopped answering or has grown too large. */
export class Watchdog {
  readonly #limits: Limits;
  readonly #fail: (reason: string) => void;
  readonly #timer: NodeJS.Timeout;
  /** In bytes, as last seen. */
  memory: number | undefined;
  hasHung = false;
  #loaded = false;
  /** Counted in our own ticks, so that a bridge that was suspended does not blame its plugins. */
  #silence = 0;

  constructor(pid: number | undefined, limits: Limits, fail: (reason: string) => void) {
    this.#limits = limits;
    this.#fail = fail;
    this.#timer = setInterval(() => {
      this.#checkSilence();
      if (process.platform === 'linux')
        void residentBytes(pid).then((bytes) => this.checkMemory(bytes));
    }, HEARTBEAT);
  }

  loaded(): void {
    this.#loaded = true;
    this.heard();
  }

  heard(): void {
    if (this.#loaded) this.#silence = 0;
  }

  checkMemory(bytes: number): void {
    const { memoryLimit } = this.#limits;
    this.memory = bytes;
    if (bytes > memoryLimit * 2 ** 20)
      this.#fail(`used more than ${memoryLimit} MiB of memory (memoryLimit)`);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #checkSilence(): void {
    const { hangTimeout } = this.#limits;
    const limit = this.#loaded ? hangTimeout : Math.max(hangTimeout, LOAD_TIMEOUT);
    if (this.#silence > limit + HEARTBEAT) {
      this.hasHung = true;
      const what = this.#loaded ? 'did not respond for' : 'did not load within';
      this.#fail(`${what} ${limit / 1000} s (hangTimeout)`);
    }
    this.#silence += HEARTBEAT;
  }
}

/** Seen from outside, since a process that fills its memory in one loop sends no heartbeat. */
async function residentBytes(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'latin1').catch(() => '');
  return Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0) * 1024;
}
