// The only file of this folder that is loaded without `web:` in the config.
import { messageOf } from '@hapstack/util';
import type { WebStatus } from '../runtime/status.js';
import type { WebContext } from './routes/call.js';
import type { WebServer } from './web-server.js';

const RETRY_MS = 30_000;

/** Keeps the web server as the config says. Whatever goes wrong with it, HomeKit runs on. */
export class LiveWeb {
  readonly #context: WebContext;
  readonly #show: ((text: string) => void) | undefined;
  #server: WebServer | undefined;
  #settings: string | undefined;
  #error: string | undefined;
  #retry: NodeJS.Timeout | undefined;
  #turn: Promise<void> = Promise.resolve();
  #closed = false;

  /** `show` takes the sign-in link, which must stay out of the log. */
  constructor(context: WebContext, show: ((text: string) => void) | undefined) {
    this.#context = context;
    this.#show = show;
  }

  get status(): WebStatus | undefined {
    if (this.#server) return { url: this.#server.url, signInUrl: this.#server.signInUrl };
    return this.#error === undefined ? undefined : { error: this.#error };
  }

  get settled(): Promise<void> {
    return this.#turn;
  }

  /** To be called at the start, and after each change of the config. It never rejects. */
  follow(): Promise<void> {
    this.#turn = this.#turn.then(() => this.#apply()).catch((error) => this.#failed(error));
    return this.#turn;
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.follow();
  }

  async #apply(): Promise<void> {
    clearTimeout(this.#retry);
    const { config, log } = this.#context.bridge;
    const wanted = this.#closed ? undefined : config.web;
    const settings = JSON.stringify(wanted);
    if (this.#server && settings === this.#settings) return;
    this.#settings = settings;
    await this.#server?.close();
    this.#server = undefined;
    if (wanted) {
      const { startWebServer } = await import('./web-server.js');
      this.#server = await startWebServer(this.#context, wanted);
      const hint = this.#show ? '' : '. To sign in, get the link from "hap-bridge status"';
      log.logger('web').info(`The web page is at ${this.#server.url}${hint}`);
      this.#show?.(`\nTo sign in to the web page, open ${this.#server.signInUrl}\n\n`);
    }
    this.#error = undefined;
  }

  #failed(error: unknown): void {
    const reason = messageOf(error);
    const logger = this.#context.bridge.log.logger('web');
    if (reason !== this.#error) logger.error(`HomeKit runs, but the web page does not: ${reason}`);
    this.#error = reason;
    if (!this.#closed) this.#retry = setTimeout(() => this.follow(), RETRY_MS);
  }
}
