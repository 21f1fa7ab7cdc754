import type { Server } from 'node:http';
import type { WebConfig } from '../config/schema/web.js';
import { Access } from './access.js';
import { answer } from './answer.js';
import { Feed } from './home/feed.js';
import { listen, stopListening, urlOf } from './http/listen.js';
import type { WebContext } from './routes/call.js';
import { storedToken } from './token.js';

export interface WebServer {
  readonly url: string;
  /** The token is in the fragment, which a browser sends to no server. */
  readonly signInUrl: string;
  close(): Promise<void>;
}

export async function startWebServer(context: WebContext, config: WebConfig): Promise<WebServer> {
  const { bridge } = context;
  const access = new Access(config, await storedToken(bridge.store));
  bridge.log.hide([access.token]);
  const site = { ...context, access, feed: new Feed(bridge, context.status) };
  let server: Server;
  try {
    server = await listen(config, (request, response) => answer(site, request, response));
  } catch (error) {
    site.feed.close();
    throw error;
  }
  server.on('error', (error) => bridge.log.logger('web').error(error.message));
  const url = urlOf(server);
  return {
    url,
    signInUrl: `${url}#token=${access.token}`,
    close() {
      site.feed.close();
      return stopListening(server);
    },
  };
}
