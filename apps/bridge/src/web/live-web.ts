// The only file of this folder that is loaded without `web:` in the config.
import { messageOf, SerialQueue } from '@hapstack/util';
import type { WebStatus } from '../runtime/status.js';
import type { WebContext } from './routes/call.js';
import type { WebServer } from './web-server.js';

const RETRY_MS = 30_000;

/** Keeps the web server as the config says. Whatever goes wrong with it, HomeKit runs on. */
export class LiveWeb {
  readonly #context: WebContext;
  readonly #show: ((text: string) => void) | undefined;
  #server: WebServer | undefined;
  #error: string | undefined;
  #retry: NodeJS.Timeout | undefined;
  readonly #queue = new SerialQueue();
  #closed = false;

  /** `show` takes the sign-in link, which must stay out of the log. */
  constructor(context: WebContext, show: ((text: string) => void) | undefined) {
    this.#context = context;
    this.#show = show;
  }

  get status(): WebStatus | undefined {
    const links = this.#server?.links;
    return this.#error === undefined ? links : { ...links, error: this.#error };
  }

  get settled(): Promise<void> {
    return this.#queue.settled();
  }

  /** To be called at the start, and after each change of the config. It never rejects. */
  follow(): Promise<void> {
    return this.#queue.run(() => this.#apply().catch((error) => this.#failed(error)));
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.follow();
  }

  async #apply(): Promise<void> {
    clearTimeout(this.#retry);
    const { config } = this.#context.bridge;
    const wanted = this.#closed ? undefined : config.web;
    if (wanted) {
      const before = this.#server?.links?.signInUrl;
      const { WebServer } = await import('./web-server.js');
      this.#server ??= await WebServer.create(this.#context, wanted);
      await this.#server.configure(wanted).finally(() => this.#announceIfNew(before));
    } else {
      this.#server?.close();
      this.#server = undefined;
    }
    this.#error = undefined;
  }

  #announceIfNew(earlierLink: string | undefined): void {
    const links = this.#server?.links;
    if (!links || links.signInUrl === earlierLink) return;
    const hint = this.#show ? '' : '. To sign in, get the link from "hap-bridge status"';
    this.#context.bridge.log.logger('web').info(`The web page is at ${links.url}${hint}`);
    this.#show?.(`\nTo sign in to the web page, open ${links.signInUrl}\n\n`);
  }

  #failed(error: unknown): void {
    const reason = messageOf(error);
    const url = this.#server?.links?.url;
    const outcome = url
      ? `The web page stays at ${url}`
      : 'HomeKit runs, but the web page does not';
    if (reason !== this.#error)
      this.#context.bridge.log.logger('web').error(`${outcome}: ${reason}`);
    this.#error = reason;
    if (!this.#closed) this.#retry = setTimeout(() => this.follow(), RETRY_MS);
  }
}
