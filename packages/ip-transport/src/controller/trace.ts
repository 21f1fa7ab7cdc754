// One line for each message, safe to print and to paste into a bug report.
import type { HttpMessage } from '../wire/http-parser.js';
import { describePairingMessage } from '../wire/pairing-message.js';
import type { Request } from './requests.js';

const MAX_TRACED_CHARACTERS = 8192;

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
  const masked = text.replace(/("authData"\s*:\s*)"[^"]*"?/g, '$1"<masked>"');
  const shown = masked.slice(0, MAX_TRACED_CHARACTERS).replace(/[\p{Cc}\p{Cf}]+/gu, ' ');
  return masked.length > MAX_TRACED_CHARACTERS ? `${shown}… <${bytes.length} bytes>` : shown;
}
