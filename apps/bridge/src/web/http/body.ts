import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import * as v from 'valibot';
import { badRequest, HttpError } from './http-error.js';

const LARGEST_BODY = 64 << 10;
const MOST_VALUES = 100;

export type Values = Map<string, boolean | number | bigint | string>;

export function readBody(request: IncomingMessage, limit: number = LARGEST_BODY): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    // The rest is read and dropped: a client that is cut off in mid-send never sees the reason.
    request.on('data', (chunk: Buffer) => {
      length += chunk.length;
      if (length <= limit) chunks.push(chunk);
      else reject(new HttpError(413, 'TOO_LARGE', `A body may have ${limit} bytes.`));
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(badRequest('The body was cut off.')));
  });
}

export async function readText(request: IncomingMessage, limit: number): Promise<string> {
  const bytes = await readBody(request, limit);
  if (!isUtf8(bytes)) throw badRequest('The body is not text in UTF-8.');
  return bytes.toString();
}

export async function readJson<Schema extends v.GenericSchema>(
  request: IncomingMessage,
  schema: Schema,
  limit?: number,
): Promise<v.InferOutput<Schema>> {
  const result = v.safeParse(schema, parseJson(await readBody(request, limit)).data);
  if (result.success) return result.output;
  const where = v.getDotPath(result.issues[0]) ?? 'the top';
  throw badRequest(`The body is wrong at ${where}. /api/openapi.json describes it.`);
}

/** A JSON object of booleans, numbers and texts, in which whole numbers stay exact. */
export function parseValues(bytes: Uint8Array): Values {
  const { text, data } = parseJson(bytes);
  if (typeof data !== 'object' || data === null || Array.isArray(data))
    throw badRequest('The body must be a JSON object, such as {"value": true}.');
  const entries = Object.entries(data);
  if (entries.length > MOST_VALUES) throw badRequest(`A body may have ${MOST_VALUES} values.`);
  const values: Values = new Map();
  for (const [name, value] of entries) {
    if (typeof value === 'object')
      throw badRequest(`"${name}" must be true, false, a number or text.`);
    const isRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
    values.set(name, isRounded ? (exactMember(text, name) ?? value) : value);
  }
  return values;
}

function parseJson(bytes: Uint8Array): { text: string; data: unknown } {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return { text, data: JSON.parse(text) };
  } catch {
    throw badRequest('The body is not JSON in UTF-8.');
  }
}

/** Before Node 21, `JSON.parse` does not tell what digits a number had. The text is valid JSON. */
function exactMember(text: string, name: string): bigint | undefined {
  const members = text.matchAll(/("(?:[^"\\]|\\.)*")(?:\s*:\s*(-?\d[\d.eE+-]*))?/g);
  const digits = [...members].findLast(([, key = '', n]) => n && JSON.parse(key) === name)?.[2];
  return digits && /^-?\d+$/.test(digits) ? BigInt(digits) : undefined;
}
