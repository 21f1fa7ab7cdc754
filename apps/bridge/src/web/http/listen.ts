import { once } from 'node:events';
import { createServer, type RequestListener, type Server, STATUS_CODES } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Duplex } from 'node:stream';
import { codeOf, messageOf } from '@hapstack/util';
import type { WebConfig } from '../../config/schema/web.js';
import { Failure } from '../../failure.js';
import { badRequest, HttpError } from './http-error.js';
import { JSON_TYPE } from './reply.js';

const MOST_CONNECTIONS = 256;
const LARGEST_HEAD = 16 << 10;
const REQUEST_MS = 10_000;
/** Also ends a reader that takes nothing. Longer than a snapshot's deadline and the heartbeat. */
const IDLE_MS = 30_000;

export async function listen(
  { port, host }: Pick<WebConfig, 'port' | 'host'>,
  answer: RequestListener,
): Promise<Server> {
  const limits = {
    maxHeaderSize: LARGEST_HEAD,
    requestTimeout: REQUEST_MS,
    connectionsCheckingInterval: REQUEST_MS / 2,
  };
  const server = createServer({ ...limits, requireHostHeader: false }, answer);
  server.maxConnections = MOST_CONNECTIONS;
  server.setTimeout(IDLE_MS).on('clientError', refuseUnreadable);
  // Once the server has closed, a stalled connection must not keep the program running.
  server.on('connection', (socket) => socket.unref());
  try {
    await once(server.listen({ port, host }), 'listening');
  } catch (cause) {
    const reason =
      codeOf(cause) === 'EADDRINUSE'
        ? `port ${port} is already in use. Choose another with web.port`
        : `it cannot listen on port ${port} of ${host} (${messageOf(cause)})`;
    throw new Failure('CANNOT_LISTEN', reason, { cause });
  }
  return server;
}

/** Where it listens everywhere, the address that another machine is likeliest to reach. */
export function urlOf(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(address) ? outwardAddress() : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
}

function outwardAddress(): string {
  const all = Object.values(networkInterfaces()).flat();
  return all.find((one) => one?.family === 'IPv4' && !one.internal)?.address ?? '127.0.0.1';
}

/** Node's own answer has no body. */
function refuseUnreadable(error: Error, socket: Duplex): void {
  if (!socket.writable) return void socket.destroy();
  const failure = errorForCode(codeOf(error));
  const body = JSON.stringify(failure);
  const head = [
    `HTTP/1.1 ${failure.httpStatus} ${STATUS_CODES[failure.httpStatus]}`,
    `content-type: ${JSON_TYPE}`,
    `content-length: ${body.length}`,
    'connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

function errorForCode(code: string | undefined): HttpError {
  if (code === 'HPE_HEADER_OVERFLOW')
    return new HttpError(431, 'TOO_LARGE', 'The head is too long.');
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new HttpError(408, 'TIMED_OUT', 'The request came too slowly.');
  return badRequest('This is not an HTTP request.');
}
