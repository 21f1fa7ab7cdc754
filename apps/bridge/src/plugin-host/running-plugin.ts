import type { Logger } from '@hapstack/accessory-model';
import { count, keepRunning, messageOf } from '@hapstack/util';
import type { Source, SourceContext, SourceHealth } from '../source.js';
import type { FromPlugin } from './messages.js';
import { Mirrors } from './mirrors.js';
import { type Launch, PluginProcess } from './plugin-process.js';
import { boundedLog } from './throttle.js';

/** Keeps one plugin running in a child process. child/ is what runs there. */
export class RunningPlugin implements Source {
  readonly #launch: Launch;
  readonly #logger: Logger;
  readonly #output: Logger;
  readonly #mirrors: Mirrors;
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;
  #process: PluginProcess | undefined;
  #health: SourceHealth = { state: 'starting' };
  #restarts = 0;

  constructor({ logger, publisher }: SourceContext, launch: Launch) {
    this.#launch = launch;
    this.#logger = logger;
    this.#output = boundedLog(logger);
    this.#mirrors = new Mirrors({
      plugin: launch.id,
      publisher,
      logger: this.#output,
      send: (message) => this.#process?.send(message) ?? false,
    });
    this.#running = this.#keepRunning();
  }

  health(): SourceHealth {
    return this.#health;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#process?.end();
    await this.#running;
  }

  async #keepRunning(): Promise<void> {
    const { signal } = this.#closing;
    const run = async () => {
      const reason = await this.#run();
      const ended = this.#process;
      this.#process = undefined;
      this.#health = { state: 'down', detail: `it ${reason}` };
      this.#mirrors.suspend('its plugin is not running');
      return { reason, ended };
    };
    const restarts = { first: 1000, longest: 60_000, stableAfter: 60_000, signal };
    await keepRunning(restarts, run, async ({ reason, ended }, delay) => {
      this.#logger.error(`Restarting in ${delay / 1000} s: the plugin ${reason}`);
      this.#restarts++;
      await ended?.end();
    });
  }

  /** Gives the reason for which the run is over. */
  async #run(): Promise<string> {
    try {
      this.#process = new PluginProcess(this.#launch, {
        output: this.#output,
        hear: (message) => this.#hear(message),
      });
    } catch (error) {
      return `could not be started: ${messageOf(error)}`;
    }
    return this.#process.failed;
  }

  #hear(message: FromPlugin): void {
    this.#mirrors.hear(message);
    // A plugin's function need not ever return.
    if (message.type !== 'ready' && message.type !== 'accessory') return;
    const restarts = this.#restarts > 0 ? `, after ${count(this.#restarts, 'restart')}` : '';
    this.#health = { state: 'up', detail: `process ${this.#process?.pid}${restarts}` };
  }
}
