import type { Logger } from '@hapstack/accessory-model';
import { type Binding, bind } from '../../binding/binding.js';
import { type Exchange, Exchanges } from '../../binding/exchanges.js';
import { healthOf } from '../../binding/reachability.js';
import { fillArguments } from '../../codec/placeholder.js';
import type { Attachment, Source, SourceContext, SourceHealth } from '../../source.js';
import { type Program, run } from './program.js';
import type { CommandKeys, CommandSourceConfig } from './schema.js';
import { Watcher } from './watcher.js';

export function open({ logger }: SourceContext): Source<CommandKeys> {
  return new Commands(logger);
}

class Commands implements Source<CommandKeys> {
  readonly #logger: Logger;
  readonly #exchanges: Exchanges;
  readonly #watchers = new Map<string, Watcher>();

  constructor(logger: Logger) {
    this.#logger = logger;
    this.#exchanges = new Exchanges(logger);
  }

  attach(attachment: Attachment<CommandKeys>): void {
    const bindings = bind(attachment, this.#logger, ({ command }) => command);
    for (const binding of bindings) {
      const { watch, cwd, env } = binding.settings;
      if (watch) this.#watch({ words: watch, cwd, env }, binding, attachment);
    }
    this.#exchanges.attach(
      attachment,
      bindings.map((binding) => this.#exchangeOf(binding)),
    );
  }

  health(): SourceHealth {
    return healthOf([...this.#exchanges.polls, ...this.#watchers.values()]);
  }

  async close(): Promise<void> {
    const watchers = [...this.#watchers.values()].map((watcher) => watcher.stop());
    await Promise.all([this.#exchanges.close(), ...watchers]);
  }

  #exchangeOf(binding: Binding<CommandSourceConfig>): Exchange {
    const { get, set, cwd, env, map, timeout } = binding.settings;
    return {
      binding,
      get: get && {
        key: JSON.stringify([get, cwd, env]),
        name: String(get[0]),
        ask: (longest, signal) => run({ words: get, cwd, env }, longest, signal),
      },
      set:
        set &&
        ((value) => {
          const words = fillArguments(set, value, typeof value === 'string' && !map);
          const program = { words, cwd, env };
          return { key: JSON.stringify(program), send: (signal) => run(program, timeout, signal) };
        }),
    };
  }

  #watch(program: Program, binding: Binding, attachment: Attachment): void {
    const key = JSON.stringify(program);
    const watcher = this.#watchers.get(key) ?? new Watcher(program, this.#logger);
    this.#watchers.set(key, watcher);
    binding.listensTo(`the output of ${program.words[0]}`);
    watcher.add(binding, attachment);
    attachment.signal.addEventListener('abort', () => {
      watcher.remove(binding);
      if (!watcher.isUnused) return;
      this.#watchers.delete(key);
      void watcher.stop();
    });
  }
}
