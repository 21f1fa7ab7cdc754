import type { Logger } from '@hapstack/accessory-model/link';
import type { Controller, Device } from '@hapstack/controller';
import { codeOf } from '@hapstack/util';
import { CommandError, choices } from './failure.js';
import { shellWord } from './output/printable.js';
import { dim, type Line, Printer } from './output/printer.js';
import type { Terminal } from './terminal.js';

export interface CommonOptions {
  readonly dataDir?: string;
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly stayConnected?: boolean;
  /** In milliseconds. */
  readonly timeout?: number;
}

/** What one run of a command works with: its streams, its options and the controller. */
export class Context {
  readonly terminal: Terminal;
  readonly signal: AbortSignal;
  readonly out: Printer;
  readonly err: Printer;
  options: CommonOptions = {};
  /** Set when an item failed though the command went on. */
  failed = false;
  #alias: string | undefined;
  #controller: Promise<Controller> | undefined;

  readonly logger: Logger = {
    debug: (text) => this.options.verbose && this.err.lines(text.split('\n').map(dim)),
    info: (text) => this.logger.debug(text),
    warn: (text) => this.err.line([{ text: 'warning:', style: 'yellow' }, ` ${text}`]),
    error: (text) => this.err.line([{ text: 'hapctl:', style: 'red' }, ` ${text}`]),
  };

  constructor(terminal: Terminal) {
    this.terminal = terminal;
    this.signal = terminal.signal;
    this.out = new Printer(terminal.stdout, terminal.env);
    this.err = new Printer(terminal.stderr, terminal.env);
  }

  async dataDir(): Promise<string> {
    const chosen = this.options.dataDir ?? this.terminal.env.HAPCTL_DATA_DIR;
    return chosen || (await import('env-paths')).default('hapctl', { suffix: '' }).data;
  }

  controller(): Promise<Controller> {
    this.#controller ??= this.#open();
    return this.#controller;
  }

  /** Letter case does not matter, unless it tells two aliases apart or `exactly` is set. */
  async device(alias: string, exactly = false): Promise<Device> {
    const controller = await this.controller();
    try {
      const device = await controller.device(alias);
      this.#alias = device.alias;
      return device;
    } catch (error) {
      if (codeOf(error) !== 'UNKNOWN_ALIAS') throw error;
      const known = (await controller.list()).map((paired) => paired.alias);
      const [meant, rival] = known.filter((it) => it.toLowerCase() === alias.toLowerCase());
      if (meant && !rival && !exactly) return this.device(meant, true);
      const aliases = known.map(shellWord);
      const hints = aliases.length > 0 ? choices('Paired devices:', aliases) : await this.#empty();
      throw new CommandError('UNKNOWN_ALIAS', `no paired device is called "${alias}"`, hints);
    }
  }

  /** The devices named, or else all: at least one, and each once. */
  async devices(aliases?: readonly string[]): Promise<Device[]> {
    const names = aliases ?? (await (await this.controller()).list()).map(({ alias }) => alias);
    if (names.length === 0) {
      throw new CommandError('NOTHING_PAIRED', 'there is no paired device', await this.#empty());
    }
    return [...new Set(await Promise.all(names.map((alias) => this.device(alias))))];
  }

  /** Prints a result in the form that was asked for. */
  async result(json: unknown, forPeople: () => readonly Line[]): Promise<void> {
    if (!this.options.json) return this.out.lines(forPeople());
    const { stringifyJson } = await import('@hapstack/ip-transport/json');
    this.out.line(stringifyJson(json));
  }

  /** Prints what to do next, with the device of this run in place of `ALIAS`. */
  advise(hints: readonly string[], device = this.#alias): void {
    const alias = device === undefined ? 'ALIAS' : shellWord(device);
    this.err.lines(hints.map((hint) => hint.replace(/(?<=`hapctl [a-z ]+ )ALIAS/g, () => alias)));
  }

  async close(): Promise<void> {
    const controller = await this.#controller?.catch(() => undefined);
    await controller?.close();
  }

  async #empty(): Promise<string[]> {
    return [`Nothing is paired in ${await this.dataDir()}. Start with \`hapctl discover\`.`];
  }

  async #open(): Promise<Controller> {
    const { Controller } = await import('@hapstack/controller');
    const { verbose, timeout, stayConnected } = this.options;
    const trace = verbose ? this.logger.debug : undefined;
    const idleTimeout = stayConnected ? Infinity : undefined;
    const dataDir = await this.dataDir();
    return Controller.open({ dataDir, logger: this.logger, trace, timeout, idleTimeout });
  }
}
