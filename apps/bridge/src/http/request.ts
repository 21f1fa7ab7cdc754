// One HTTP request, with a deadline and a size limit. `fetch` would cost several megabytes more.

import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { unescape as percentDecoded } from 'node:querystring';
import { authorizationFor, digestAuthorization, messageOf } from '@hapstack/util';
import { readBody } from './body.js';

const LARGEST_ANSWER = 1 << 20;
const MOST_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface HttpRequest {
  readonly url: URL;
  readonly method: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | undefined;
  readonly ca: string | undefined;
  readonly verify: boolean;
  /** It is sent only when the server asks for it, and in the way that it asks. */
  readonly login?: { readonly username: string; readonly password: string } | undefined;
}

/** The origins that have asked for Digest. A password in a URL is not sent to them as Basic again. */
const digestServers = new Set<string>();

/** Gives the body of a 2xx answer. An error names the origin alone, since paths hold tokens. */
export async function exchange(
  request: HttpRequest,
  timeout: number,
  signal: AbortSignal,
): Promise<string> {
  const ending = new AbortController();
  const cancel = () => ending.abort(new Error('the request was cancelled'));
  const timer = setTimeout(
    () => ending.abort(new Error(`no answer within ${timeout} ms`)),
    timeout,
  );
  signal.addEventListener('abort', cancel);
  try {
    return await follow(request, ending.signal);
  } catch (error) {
    const cause = ending.signal.aborted ? ending.signal.reason : error;
    throw new Error(`${request.url.origin}: ${messageOf(cause)}`, { cause });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
  }
}

async function follow(first: HttpRequest, signal: AbortSignal): Promise<string> {
  let request = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await signIn(request, signal);
    const { statusCode = 0, headers } = response;
    try {
      if (statusCode >= 200 && statusCode < 300) return await readBody(response, LARGEST_ANSWER);
      if (!headers.location || !REDIRECTS.includes(statusCode))
        throw new Error(
          `it answered with status ${statusCode}${statusCode === 401 ? '; check the username and password' : ''}`,
        );
      request = redirected(request, statusCode, headers.location);
    } finally {
      response.destroy();
    }
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

/** Headers, bodies and queries may all hold credentials, so none leaves the server that it is for. */
function redirected(request: HttpRequest, status: number, location: string): HttpRequest {
  const { url: from } = request;
  const url = new URL(location, from);
  const isUpgrade = from.port === '' && url.origin === `https://${from.hostname}`;
  if (url.origin !== from.origin && !isUpgrade)
    throw new Error(
      `it redirects to ${url.origin}, and only a redirect within a server is followed`,
    );
  url.username = from.username;
  url.password = from.password;
  const repeats = status >= 307 || (status !== 303 && request.method !== 'POST');
  return repeats ? { ...request, url } : { ...request, url, method: 'GET', body: undefined };
}

/** Sends the request, and again if the server answers with a challenge that the login can meet. */
async function signIn(request: HttpRequest, signal: AbortSignal): Promise<IncomingMessage> {
  const { url, method, body } = request;
  const inUrl = url.username || url.password;
  const login =
    request.login ??
    (inUrl && { username: percentDecoded(url.username), password: percentDecoded(url.password) });
  if (!login) return send(request, signal);

  // Some devices never challenge, so a login in the URL goes along at once.
  const sendsBasic = !request.login && !digestServers.has(url.origin);
  const uri = url.pathname + url.search;
  const anonymous = { ...request, url: new URL(url.origin + uri) };
  const response = await send(sendsBasic ? request : anonymous, signal);
  if (response.statusCode !== 401) return response;
  const answer = sendsBasic ? digestAuthorization : authorizationFor;
  const authorization = answer(response.headers['www-authenticate'], {
    ...login,
    method,
    uri,
    body,
  });
  if (!authorization) return response;
  response.destroy();
  if (authorization.startsWith('Digest')) digestServers.add(url.origin);
  return send({ ...anonymous, headers: { ...request.headers, authorization } }, signal);
}

async function send(request: HttpRequest, signal: AbortSignal): Promise<IncomingMessage> {
  const { url, method, body, verify } = request;
  const client = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  const ca = request.ca === undefined ? undefined : await readFile(request.ca);
  const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
  // Small devices read headers in their usual spelling alone.
  const headers = Object.fromEntries(
    Object.entries({ 'user-agent': 'hap-bridge', ...request.headers, ...length }).map(
      ([name, value]) => [name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()), value],
    ),
  );
  return new Promise((resolve, reject) => {
    // They also have few sockets and drop idle ones unannounced, so none is kept open.
    const options = { method, headers, signal, agent: false, ca, rejectUnauthorized: verify };
    client
      // Some end their lines with LF alone. With one answer a connection, that can smuggle nothing.
      .request(url, { ...options, insecureHTTPParser: true }, resolve)
      .on('error', reject)
      .on('close', () => reject(new Error('the connection was closed')))
      .end(body);
  });
}
