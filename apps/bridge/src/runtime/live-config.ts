import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { messageOf, SerialQueue } from '@hapstack/util';
import {
  type Config,
  ConfigError,
  formatMistakes,
  type LoadedConfig,
  loadConfig,
  reloadConfig,
} from '../config/index.js';
import type { Log } from '../log.js';
import { stampOf, watchFiles } from './watch-files.js';

type Apply = (config: Config) => Promise<void>;

/** The config file over time: it is read at the start, and again whenever it is saved. */
export class LiveConfig {
  readonly file: string;
  /** Why the file as it stands is not in effect. */
  error: string | undefined;
  readonly #log: Log;
  #files: readonly string[];
  #stamp = '';
  /** The last good load, and how the secret files were before it. */
  #last: { readonly loaded: LoadedConfig; readonly secretsStamp: string } | undefined;
  readonly #reloads = new SerialQueue();

  constructor(file: string, log: Log) {
    this.file = resolve(file);
    this.#log = log;
    this.#files = [this.file];
  }

  async load(): Promise<Config> {
    // Taken first, so that a save during the read counts as a change.
    this.#stamp = await stampOf(this.#files);
    const secretsStamp = await stampOf(this.#files.filter((file) => file !== this.file));
    const earlier = this.#last?.secretsStamp === secretsStamp ? this.#last.loaded : undefined;
    const loaded = await (earlier ? reloadConfig(this.file, earlier) : loadConfig(this.file));
    const { config, warnings, secrets, files } = loaded;
    this.#last = { loaded, secretsStamp };
    this.#files = files;
    this.#log.hide(secrets);
    for (const warning of warnings) this.#log.logger().warn(formatMistakes([warning]));
    return config;
  }

  /** Gives a function that reloads whether or not the file has changed. */
  follow(current: () => Config, apply: Apply, signal: AbortSignal): () => Promise<void> {
    const reload = () => this.#reloads.run(() => this.#reload(current(), apply, signal));
    watchFiles(() => this.#files, this.#stamp, reload, signal);
    return reload;
  }

  async #reload(current: Config, apply: Apply, signal: AbortSignal): Promise<void> {
    const logger = this.#log.logger();
    try {
      const config = await this.load();
      const isNew = !isDeepStrictEqual(config, current);
      if (isNew) await apply(config);
      if (isNew || this.error) logger.info(`Reloaded ${this.file}`);
      else logger.debug('The config is unchanged');
      this.error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof ConfigError) this.#files = error.files;
      this.error = this.#log.mask(messageOf(error));
      logger.error(`The config was not reloaded, and the bridge runs as before.\n${this.error}`);
    }
  }
}
