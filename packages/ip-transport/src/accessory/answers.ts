// Writes what an accessory says: responses and events.
import {
  type AccessorySession,
  type CharacteristicEvent,
  type ReadResult,
  type SessionKeys,
  Status,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import { stringifyJson } from '../json/stringify.js';
import { MAX_ANSWER_VALUES } from '../limits.js';
import { characteristicsJson, valueMember } from '../wire/hap-json.js';
import { type Content, encodeMessage, JSON_TYPE } from '../wire/http-writer.js';
import type { ReadFlag } from './requests.js';

const STATUS_LINES = {
  200: 'HTTP/1.1 200 OK\r\n',
  204: 'HTTP/1.1 204 No Content\r\n',
  207: 'HTTP/1.1 207 Multi-Status\r\n',
  400: 'HTTP/1.1 400 Bad Request\r\n',
  404: 'HTTP/1.1 404 Not Found\r\n',
  405: 'HTTP/1.1 405 Method Not Allowed\r\n',
  470: 'HTTP/1.1 470 Connection Authorization Required\r\n',
  500: 'HTTP/1.1 500 Internal Server Error\r\n',
};

const FLAG_KEYS = {
  meta: ['format', 'unit', 'minValue', 'maxValue', 'minStep', 'maxLen', 'maxDataLen'],
  perms: ['perms'],
  type: ['type'],
} as const;

type HttpStatus = keyof typeof STATUS_LINES;

export interface Answer {
  readonly message: Buffer;
  /** What follows this answer is encrypted with these. */
  readonly keys?: SessionKeys | undefined;
  readonly sent?: (() => void) | undefined;
  /** Pair-setup has gone a step further on this connection. */
  readonly settingUp?: boolean;
}

export const NO_CONTENT: Answer = { message: encodeMessage(STATUS_LINES[204]) };

export const OUT_OF_RESOURCES: Answer = statusAnswer(500, Status.OutOfResources);

export function emptyAnswer(status: HttpStatus): Answer {
  return { message: encodeMessage(`${STATUS_LINES[status]}Content-Length: 0\r\n`) };
}

export function answer(status: HttpStatus, content: Content): Answer {
  return { message: encodeMessage(STATUS_LINES[status], content) };
}

export function jsonAnswer(status: HttpStatus, body: string): Answer {
  return answer(status, { type: JSON_TYPE, body });
}

export function statusAnswer(status: HttpStatus, hapStatus: number): Answer {
  return jsonAnswer(status, `{"status":${hapStatus}}`);
}

export function readAnswer(
  results: readonly ReadResult[],
  flags: readonly ReadFlag[],
  session: AccessorySession,
): Answer {
  if (isTooLarge(results)) return OUT_OF_RESOURCES;
  const failed = results.some(({ status }) => status !== 0);
  const outcome = failed ? statusMembers : valueMember;
  const members =
    flags.length === 0
      ? outcome
      : (result: ReadResult) => outcome(result) + flagMembers(result, flags, session);
  return jsonAnswer(failed ? 207 : 200, characteristicsJson(results, members));
}

export function writeAnswer(results: readonly WriteResult[]): Answer {
  if (results.every(({ status, value }) => status === 0 && value === undefined)) return NO_CONTENT;
  if (isTooLarge(results)) return OUT_OF_RESOURCES;
  return jsonAnswer(207, characteristicsJson(results, statusMembers));
}

export function eventMessage(events: readonly CharacteristicEvent[]): Buffer {
  const body = characteristicsJson(events, valueMember);
  return encodeMessage('EVENT/1.0 200 OK\r\n', { type: JSON_TYPE, body });
}

function isTooLarge(results: readonly (ReadResult | WriteResult)[]): boolean {
  let size = 0;
  for (const { value } of results) {
    if (typeof value === 'string' || value instanceof Uint8Array) size += value.length;
  }
  return size > MAX_ANSWER_VALUES;
}

function statusMembers(result: ReadResult | WriteResult): string {
  return `,"status":${result.status}${result.status === 0 ? valueMember(result) : ''}`;
}

function flagMembers(
  id: ReadResult,
  flags: readonly ReadFlag[],
  session: AccessorySession,
): string {
  const description = session.describe(id);
  if (!description) return '';
  let text = flags.includes('ev') ? `,"ev":${session.isSubscribed(id)}` : '';
  for (const key of flags.flatMap((flag) => (flag === 'ev' ? [] : FLAG_KEYS[flag]))) {
    if (description[key] !== undefined) text += `,"${key}":${stringifyJson(description[key])}`;
  }
  return text;
}
