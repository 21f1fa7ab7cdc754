import type { Server } from 'node:http';
import type { WebConfig } from '../config/schema/web.js';
import { storedToken } from '../data-folder/web-token.js';
import { Access } from './access.js';
import { answer } from './answer.js';
import { Feed } from './home/feed.js';
import { listen, urlOf } from './http/listen.js';
import type { WebContext } from './routes/call.js';

/** The page and the API. It takes new settings while it runs, and so keeps its history. */
export class WebServer {
  readonly #context: WebContext;
  readonly #feed: Feed;
  readonly #generatedToken: string;
  #config: WebConfig;
  #access: Access;
  #listener: { readonly server: Server; readonly address: Address } | undefined;

  private constructor(context: WebContext, config: WebConfig, generatedToken: string) {
    this.#context = context;
    this.#config = config;
    this.#generatedToken = generatedToken;
    this.#access = new Access(config, generatedToken);
    this.#feed = new Feed(context.bridge, context.status);
  }

  /** It listens from the first `configure` on. */
  static async create(context: WebContext, config: WebConfig): Promise<WebServer> {
    return new WebServer(context, config, await storedToken(context.bridge.store));
  }

  /** The token is in the link's fragment, which a browser sends to no server. */
  get links(): { readonly url: string; readonly signInUrl: string } | undefined {
    const url = this.#listener && urlOf(this.#listener.server);
    return url ? { url, signInUrl: `${url}#token=${this.#access.token}` } : undefined;
  }

  /** If it cannot listen at the new address, it rejects and stays at the old one. */
  async configure(config: WebConfig): Promise<void> {
    if (JSON.stringify(config) !== JSON.stringify(this.#config)) {
      this.#config = config;
      this.#access = new Access(config, this.#generatedToken);
      // A stream was admitted under the old settings, so its reader must show its token again.
      this.#feed.streams.close();
    }
    this.#context.bridge.log.hide(this.#access.linkTokens);
    await this.#moveTo(config);
  }

  /** Requests that are under way still get their answers. */
  close(): void {
    this.#stopListening();
    this.#feed.close();
  }

  async #moveTo(address: Address): Promise<void> {
    const old = this.#listener?.address;
    if (old?.port === address.port && old.host === address.host) return;
    if (old?.port !== address.port) return this.#listenAt(address);
    // The same port on another host may overlap with the old one, which must then go first.
    this.#stopListening();
    await this.#listenAt(address).catch(async (error: unknown) => {
      await this.#listenAt(old);
      throw error;
    });
  }

  async #listenAt(address: Address): Promise<void> {
    const server: Server = await listen(address, (request, response) => {
      // A connection that was busy when its server closed may bring a further request.
      if (!server.listening) return void request.socket.destroy();
      void answer({ ...this.#context, access: this.#access, feed: this.#feed }, request, response);
    });
    server.on('error', (error) => this.#context.bridge.log.logger('web').error(error.message));
    this.#stopListening();
    this.#listener = { server, address };
  }

  #stopListening(): void {
    this.#listener?.server.close();
    this.#listener = undefined;
    this.#feed.streams.close();
  }
}

type Address = Pick<WebConfig, 'port' | 'host'>;
