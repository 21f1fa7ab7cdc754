import type { IncomingMessage } from 'node:http';
import { Failure } from '../failure.js';

/** The body of a request or a response, as text. Reading stops at `largest` bytes. */
export async function readBody(message: IncomingMessage, largest: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of message.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > largest) throw new Failure('TOO_LARGE', `the body is larger than ${largest} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
