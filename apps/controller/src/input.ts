// Text from a file or from standard input, however an editor or a shell saved it.
import { createReadStream } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { CommandError, fileFailure } from './failure.js';
import type { Terminal } from './terminal.js';

const largestInput = 64 * 1024 * 1024;

/** `-` is standard input. */
export async function readText(terminal: Terminal, file: string): Promise<string> {
  const name = file === '-' ? 'standard input' : file;
  const stream: Readable = file === '-' ? terminal.stdin : createReadStream(file);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of addAbortSignal(terminal.signal, stream)) {
      size += chunk.length;
      if (size > largestInput) throw new Error('it is larger than 64 MiB');
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileFailure(`read ${name}`, error);
  }
  return decodeText(Buffer.concat(chunks), name);
}

/** UTF-8, or the UTF-16 of Windows tools. A legacy code page cannot be told, so it is refused. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const loosely = new TextDecoder(encoding).decode(bytes);
    const line = loosely.slice(0, loosely.indexOf('\ufffd')).split('\n').length;
    const message = `line ${line} of ${name} is not ${encoding.toUpperCase()} text`;
    throw new CommandError('INVALID_ENCODING', message, ['Save the file as UTF-8 and try again.']);
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
