import type { Server } from 'node:http';
import type { WebConfig } from '../config/schema/web.js';
import { Access } from './access.js';
import { answer } from './answer.js';
import { Feed } from './feed.js';
import { listen, stopListening, urlOf } from './listen.js';
import type { Subject } from './route.js';
import { storedToken } from './token.js';

export interface WebServer {
  readonly url: string;
  /** The token is in the fragment, which a browser sends to no server. */
  readonly signInUrl: string;
  close(): Promise<void>;
}

export async function startWebServer(subject: Subject, config: WebConfig): Promise<WebServer> {
  const { bridge } = subject;
  const access = new Access(config, await storedToken(bridge.store));
  bridge.log.hide([access.token]);
  const site = { ...subject, access, feed: new Feed(bridge, subject.status) };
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
