// One line for each message, safe to print and to paste into a bug report.
import type { HttpMessage } from '../wire/http-parser.js';
import { describePairingMessage } from '../wire/pairing-message.js';
import type { Request } from './requests.js';

const MAX_TRACED_CHARACTERS = 8192;
const AUTH_DATA = /("authData"\s*:\s*)"[^"]*"?/g;
/** Values of the formats tlv8 and data carry stream keys, door codes and Wi-Fi passwords. */
const BASE64_VALUE = /("value"\s*:\s*)"(?:[A-Za-z\d+/\\]{12,}|[A-Za-z\d+/\\]+=+)"/g;

export function traceRequest({ method, target, content }: Request): string {
  return `> ${method} ${target} ${content ? describeBody(target, content.body) : ''}`.trimEnd();
}

/** `target` is that of the request in progress. */
export function traceMessage({ kind, status, body }: HttpMessage, target = ''): string {
  const isEvent = kind === 'event';
  const text = body.length > 0 ? describeBody(isEvent ? '' : target, body) : '';
  return `< ${isEvent ? 'EVENT' : 'HTTP'} ${status} ${text}`.trimEnd();
}

function describeBody(target: string, body: string | Uint8Array): string {
  const bytes = Buffer.from(body);
  if (target.startsWith('/pair')) return describePairingMessage(bytes);
  const text = bytes.toString();
  if (!/^\s*[{[]/.test(text)) return `<${bytes.length} bytes>`;
  const masked = text.replace(AUTH_DATA, '$1"<masked>"').replace(BASE64_VALUE, '$1"<masked>"');
  const shown = masked.slice(0, MAX_TRACED_CHARACTERS).replace(/[\p{Cc}\p{Cf}]+/gu, ' ');
  return masked.length > MAX_TRACED_CHARACTERS ? `${shown}… <${bytes.length} bytes>` : shown;
}
