// Reads what devices answer. Malformed entries are skipped, results are matched by id, and an
// item succeeds only if the device says so.
import {
  type CharacteristicEvent,
  type CharacteristicId,
  type ReadResult,
  Status,
  StatusError,
  type WireValue,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import { IpError } from '../errors.js';
import { isJsonObject, type JsonObject, type JsonValue, parseJson } from '../json/parse.js';
import { isUint64, parseUint64 } from '../wire/hap-json.js';
import type { HttpMessage } from '../wire/http-parser.js';

export type Reply = Pick<HttpMessage, 'status' | 'body'>;

interface Entry extends CharacteristicId {
  readonly status: number | undefined;
  readonly value: WireValue | null | undefined;
}

/** For an item that the device left out, or of which it said nothing that makes sense. */
const UNCONFIRMED = Status.CommunicationFailure;

export function readResults(ids: readonly CharacteristicId[], reply: Reply): ReadResult[] {
  const { entries, overall } = outcomeOf(reply);
  return ids.map(({ aid, iid }) => {
    const { status, value } = entries.get(keyOf({ aid, iid })) ?? {};
    if (status) return { aid, iid, status };
    if (value === undefined) return { aid, iid, status: overall || UNCONFIRMED };
    return { aid, iid, status: Status.Success, value };
  });
}

export function writeResults(ids: readonly CharacteristicId[], reply: Reply): WriteResult[] {
  const { entries, overall } = outcomeOf(reply);
  // An item that is not listed has succeeded only under 200 or 204.
  const listsFailure = [...entries.values()].some(({ status }) => status);
  const vouches = (reply.status === 200 || reply.status === 204) && !listsFailure;
  const unlisted = overall ?? (vouches ? Status.Success : UNCONFIRMED);
  return ids.map(({ aid, iid }) => {
    const { status: own, value } = entries.get(keyOf({ aid, iid })) ?? {};
    const responded = value !== undefined && !overall && succeeded(reply);
    const status = own ?? (responded ? Status.Success : unlisted);
    return { aid, iid, status, ...(status === Status.Success && value !== undefined && { value }) };
  });
}

/** The status of a request that has no items. */
export function statusOf(reply: Reply): number {
  return outcomeOf(reply).overall ?? (reply.status === 207 ? UNCONFIRMED : Status.Success);
}

/** The failure that a reply reports, by its HAP status if it has one. */
export function failureOf(reply: Reply): Error {
  const status = hapStatus(objectIfAny(reply.body).status);
  return status ? new StatusError(status) : httpError(reply);
}

export function databaseOf(reply: Reply): JsonValue {
  if (!succeeded(reply)) throw failureOf(reply);
  const database = parseBody(reply.body);
  const status = isJsonObject(database) && !database.accessories && hapStatus(database.status);
  if (status) throw new StatusError(status);
  return database;
}

export function imageOf(reply: Reply): Uint8Array {
  const isJson = reply.body[0] === 0x7b;
  if (reply.status === 200 && reply.body.length > 0 && !isJson) return reply.body;
  throw failureOf(reply);
}

/** An event message's usable entries, oldest first. */
export function eventsOf({ body }: Reply): CharacteristicEvent[] {
  const events = entriesOf(objectIfAny(body)).flatMap(({ aid, iid, status, value }) =>
    status || value === undefined ? [] : { aid, iid, value },
  );
  // Devices that repeat a characteristic put its newest value first, as iOS expects.
  const repeats = events.length > 1 && new Set(events.map(keyOf)).size < events.length;
  return repeats ? events.reverse() : events;
}

function outcomeOf(reply: Reply): { entries: Map<string, Entry>; overall: number | undefined } {
  const ok = succeeded(reply);
  const document = ok ? objectOf(reply.body) : objectIfAny(reply.body);
  const entries = new Map<string, Entry>();
  for (const entry of entriesOf(document)) {
    // Under an HTTP error, only an explicit status counts. Of two entries for one id, a failure does.
    if (!ok && entry.status === undefined) continue;
    const earlier = entries.get(keyOf(entry));
    const saysMore = entry.status || entry.value !== undefined || earlier?.value === undefined;
    if (!earlier?.status && saysMore) entries.set(keyOf(entry), entry);
  }
  const overall = hapStatus(document.status);
  if (!ok && !overall && entries.size === 0) throw httpError(reply);
  return { entries, overall: ok ? overall : overall || undefined };
}

function entriesOf({ characteristics }: JsonObject): Entry[] {
  return [characteristics].flat().flatMap((entry) => {
    if (!isJsonObject(entry)) return [];
    const [aid, iid] = [entry.aid, entry.iid].map((id) =>
      typeof id === 'string' ? parseUint64(id) : id,
    );
    if (!isUint64(aid) || !isUint64(iid)) return [];
    const { value } = entry;
    const usable = value === null || typeof value !== 'object';
    return { aid, iid, status: hapStatus(entry.status), value: usable ? value : undefined };
  });
}

/** Some devices quote the number or drop its sign. Any other oddity is still a failure. */
function hapStatus(status: JsonValue | undefined): number | undefined {
  if (status === undefined || status === null) return undefined;
  const code = typeof status === 'string' && /^-?\d+$/.test(status) ? Number(status) : status;
  if (typeof code !== 'number' || !Number.isSafeInteger(code)) return UNCONFIRMED;
  return code > 70400 && code < 70500 ? -code : code || Status.Success;
}

function succeeded({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

function httpError({ status }: Reply): IpError {
  const usable = status < 300 ? ' and nothing usable' : '';
  const message = `the device answered with HTTP status ${status}${usable}`;
  return new IpError('HTTP_STATUS', message, { httpStatus: status });
}

function keyOf({ aid, iid }: CharacteristicId): string {
  return `${aid}.${iid}`;
}

/** Firmware in C sometimes counts the NUL at the end of its text; `trim` takes a byte order mark. */
function textOf(body: Buffer): string {
  let end = body.length;
  while (end > 0 && body[end - 1] === 0) end--;
  return body.toString('utf8', 0, end).trim();
}

function parseBody(body: Buffer): JsonValue {
  return parseJson(textOf(body), { trailingCommas: true });
}

function objectOf(body: Buffer): JsonObject {
  if (body.length < 8 && textOf(body) === '') return {};
  const document = parseBody(body);
  if (Array.isArray(document)) return { characteristics: document };
  if (isJsonObject(document)) return document;
  throw new IpError('BAD_RESPONSE', 'the device answered with JSON that is not an object');
}

function objectIfAny(body: Buffer): JsonObject {
  try {
    return objectOf(body);
  } catch {
    return {};
  }
}
