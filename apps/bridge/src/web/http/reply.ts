import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';

export interface Reply {
  readonly status?: number;
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Not for secrets, since the compressed length leaks information about the content. */
  readonly compress?: boolean;
}

export const JSON_TYPE = 'application/json; charset=utf-8';
const WORTH_COMPRESSING = 4096;

export function json(data: unknown, options?: Omit<Reply, 'type' | 'body'>): Reply {
  return { type: JSON_TYPE, body: `${JSON.stringify(data)}\n`, ...options };
}

export async function send(
  request: IncomingMessage,
  response: ServerResponse,
  { status = 200, type, body, headers, compress }: Reply,
): Promise<void> {
  if (compress) response.setHeader('vary', 'accept-encoding');
  const takesGzip = /\bgzip\b(?!;\s*q=0(\.0*)?(,|$))/.test(
    request.headers['accept-encoding'] ?? '',
  );
  if (compress && takesGzip && body.length >= WORTH_COMPRESSING) {
    body = await promisify((await import('node:zlib')).gzip)(body);
    response.setHeader('content-encoding', 'gzip');
  }
  const length = Buffer.byteLength(body);
  response.writeHead(status, { 'content-type': type, 'content-length': length, ...headers });
  response.end(body);
}
