import type { Logger } from '@hapstack/accessory-model';
import { count, keepRunning, messageOf, SerialQueue } from '@hapstack/util';
import type { Source, SourceContext, SourceHealth } from '../source.js';
import type { FromPlugin } from './messages.js';
import { Mirrors } from './mirrors.js';
import { type Launch, PluginProcess } from './plugin-process.js';
import { Questions } from './questions.js';
import { boundedLog } from './throttle.js';
import { LOAD_TIMEOUT } from './watchdog.js';

const RESTARTS = { first: 1000, longest: 60_000, stableAfter: 60_000 };

/** Keeps one plugin running in a child process. child/ is what runs there. */
export class RunningPlugin implements Source {
  #launch: Launch;
  readonly #context: SourceContext;
  readonly #output: Logger;
  readonly #mirrors: Mirrors;
  readonly #changes = new SerialQueue();
  #loop: { readonly stopping: AbortController; readonly ended: Promise<void> } | undefined;
  #process: PluginProcess | undefined;
  #health: SourceHealth = { state: 'starting' };
  #problem: string | undefined;
  #restarts = 0;

  constructor(context: SourceContext, launch: Launch) {
    this.#launch = launch;
    this.#context = context;
    this.#output = boundedLog(context.logger);
    this.#mirrors = new Mirrors({
      plugin: launch.id,
      publisher: context.publisher,
      logger: this.#output,
      send: (message) => this.#process?.send(message) ?? false,
    });
    this.#start();
  }

  health(): SourceHealth {
    const problem = this.#problem && { state: 'down' as const, detail: this.#problem };
    return { ...this.#health, ...problem, memory: this.#process?.memory };
  }

  restart(): void {
    void this.#changes.run(async () => {
      if (!this.#loop) return;
      this.#context.logger.info('Restarting, as asked');
      await this.#stop();
      this.#health = { state: 'starting' };
      this.#start();
    });
  }

  close(): Promise<void> {
    return this.#changes.run(() => this.#stop());
  }

  #start(): void {
    const stopping = new AbortController();
    const ended = keepRunning(
      { ...RESTARTS, signal: stopping.signal },
      () => this.#runOnce(),
      (reason, delay) => {
        this.#context.logger.error(`Restarting in ${delay / 1000} s: the plugin ${reason}`);
        this.#restarts++;
      },
    );
    this.#loop = { stopping, ended };
  }

  async #stop(): Promise<void> {
    const loop = this.#loop;
    this.#loop = undefined;
    loop?.stopping.abort();
    await this.#process?.end();
    await loop?.ended;
  }

  /** Gives the reason for which the run is over, once its process has gone. */
  async #runOnce(): Promise<string> {
    const questions = new Questions({
      broker: () => this.#context.broker(),
      requesterOf: (connection) => this.#mirrors.requesterOf(connection),
      send: (message) => process?.send(message),
    });
    const hear = (message: FromPlugin) => this.#hear(message, questions);
    const began = performance.now();
    let process: PluginProcess | undefined;
    let reason: string;
    try {
      process = new PluginProcess(this.#launch, { output: this.#output, hear });
      this.#process = process;
      reason = await process.failed;
    } catch (error) {
      reason = `could not be started: ${messageOf(error)}`;
    }
    if (process?.hasHung && performance.now() - began < LOAD_TIMEOUT) this.#allowSlowerStart();
    this.#process = undefined;
    this.#problem = undefined;
    this.#health = { state: 'down', detail: `it ${reason}` };
    this.#mirrors.suspend('its plugin is not running');
    questions.close();
    await process?.end();
    return reason;
  }

  #allowSlowerStart(): void {
    const { loadsLate, hangTimeout } = this.#launch;
    if (loadsLate && hangTimeout < LOAD_TIMEOUT)
      this.#launch = { ...this.#launch, hangTimeout: Math.min(2 * hangTimeout, LOAD_TIMEOUT) };
  }

  #hear(message: FromPlugin, questions: Questions): void {
    if (message.type === 'question') void questions.answer(message);
    else if (message.type === 'cancel') questions.cancel(message.number);
    else if (message.type === 'problem') this.#problem = message.reason;
    else this.#mirrors.hear(message);
    // A plugin's function need not ever return.
    if (message.type !== 'ready' && message.type !== 'accessory') return;
    const restarts = this.#restarts > 0 ? `, after ${count(this.#restarts, 'restart')}` : '';
    this.#health = { state: 'up', detail: `process ${this.#process?.pid}${restarts}` };
  }
}
