// One request, from its checks to its reply.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from '@hapstack/util';
import { Failure } from '../failure.js';
import { type Access, checkPower } from './access.js';
import type { Feed } from './home/feed.js';
import { HttpError } from './http/http-error.js';
import { json, type Reply, send } from './http/reply.js';
import { match, wrongMethod } from './http/router.js';
import { pageFile } from './page-files.js';
import type { WebContext } from './routes/call.js';
import { routes } from './routes/index.js';

interface Site extends WebContext {
  readonly access: Access;
  readonly feed: Feed;
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob:",
  'media-src blob:',
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

const HEADERS = new Map([
  ['content-security-policy', POLICY.join('; ')],
  ['cross-origin-resource-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
  ['referrer-policy', 'same-origin'],
  ['cache-control', 'no-store'],
]);

/** Routes whose answer never ends, and which HEAD therefore cannot ask. */
const ENDLESS = /^\/api\/(events|accessories\/[^/]*\/video)\/?$/;

/** Never rejects. */
export async function answer(
  site: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeaders(HEADERS);
  try {
    const reply = await replyTo(site, request, response);
    if (reply) await send(request, response, reply);
  } catch (error) {
    const failure = error instanceof HttpError ? error : httpErrorOf(site, error);
    const { httpStatus: status, headers } = failure;
    if (response.headersSent) response.destroy();
    else await send(request, response, json(failure, { status, headers }));
  }
}

async function replyTo(
  { access, ...site }: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Reply | undefined> {
  const { headers, socket, url = '/' } = request;
  const [path = '', query = ''] = url.split(/\?(.*)/s);
  const method = request.method === 'HEAD' && !ENDLESS.test(path) ? 'GET' : `${request.method}`;
  access.checkHost(headers);
  if (method !== 'GET') access.checkOrigin(headers);
  if (!/^\/(api|metrics)(\/|$)/.test(path)) {
    if (method !== 'GET') throw wrongMethod(['GET']);
    return path === '/healthz' ? json({ status: 'ok' }) : pageFile(path);
  }
  const session = access.checkToken(headers, socket.remoteAddress ?? '', performance.now());
  const { route, parameters } = match(routes, method, path, query);
  const [needs, handler] = route;
  checkPower(session, needs);
  return handler({ ...site, session, request, response, parameters });
}

/** A `Failure` is something that the user can put right. Anything else is a fault, and is logged. */
function httpErrorOf({ bridge: { log } }: Site, error: unknown): HttpError {
  if (error instanceof Failure) return new HttpError(409, error.code, log.mask(error.message));
  log.logger('web').error(`A request failed: ${messageOf(error)}`);
  return new HttpError(500, 'FAILED', log.mask(messageOf(error)));
}
