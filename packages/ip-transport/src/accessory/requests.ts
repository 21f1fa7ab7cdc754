// Reads a controller's queries and bodies. Each function gives `undefined` for a malformed one.
import type {
  CharacteristicId,
  Id,
  SnapshotRequest,
  WireValue,
  WriteItem,
} from '@hapstack/accessory-model/link';
import { isJsonObject, type JsonObject, type JsonValue, parseJson } from '../json/parse.js';
import { MAX_REQUEST_JSON_VALUES } from '../limits.js';
import { isUint64, MAX_UINT64, parseUint64 } from '../wire/hap-json.js';

export type ReadFlag = 'meta' | 'perms' | 'type' | 'ev';

export interface ReadQuery {
  readonly ids: readonly CharacteristicId[];
  readonly flags: readonly ReadFlag[];
}

export interface WriteRequest {
  readonly items: readonly WriteItem[];
  readonly pid: Id | undefined;
}

const READ_FLAGS: readonly ReadFlag[] = ['meta', 'perms', 'type', 'ev'];
const MIN_INTEGER = -(2 ** 31);
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const SWITCHES = [
  ['ev', 'ev'],
  ['remote', 'remote'],
  ['r', 'response'],
] as const;

export function parseReadQuery(query: string): ReadQuery | undefined {
  let ids: CharacteristicId[] | undefined;
  const flags: ReadFlag[] = [];
  for (const parameter of query.split('&')) {
    if (parameter.startsWith('id=')) {
      ids ??= [];
      if (!addIds(parameter.slice(3), ids)) return undefined;
      continue;
    }
    const flag = READ_FLAGS.find((name) => parameter === `${name}=1` || parameter === `${name}=0`);
    if (!flag) return undefined;
    if (parameter.endsWith('1') && !flags.includes(flag)) flags.push(flag);
  }
  return ids && { ids, flags };
}

function addIds(encoded: string, ids: CharacteristicId[]): boolean {
  if (encoded === '') return true;
  const list = encoded.includes('%') ? encoded.replace(/%2c/gi, ',') : encoded;
  for (let start = 0; start <= list.length; ) {
    const comma = list.indexOf(',', start);
    const end = comma < 0 ? list.length : comma;
    const dot = list.indexOf('.', start);
    const aid = parseUint64(list, start, dot);
    const iid = parseUint64(list, dot + 1, end);
    if (aid === undefined || iid === undefined) return false;
    ids.push({ aid, iid });
    start = end + 1;
  }
  return true;
}

export function parseWriteRequest(body: Buffer): WriteRequest | undefined {
  const { characteristics, pid } = parseObject(body);
  if (!Array.isArray(characteristics) || characteristics.length === 0) return undefined;
  if (pid !== undefined && !isUint64(pid)) return undefined;
  const items: WriteItem[] = [];
  for (const entry of characteristics) {
    const item = isJsonObject(entry) && parseWriteItem(entry);
    if (!item) return undefined;
    items.push(item);
  }
  return { items, pid };
}

function parseWriteItem(entry: JsonObject): WriteItem | undefined {
  const { aid, iid, value, authData } = entry;
  if (!isUint64(aid) || !isUint64(iid)) return undefined;
  const item: { -readonly [K in keyof WriteItem]: WriteItem[K] } = { aid, iid };
  if (value !== undefined) {
    if (!isWritable(value)) return undefined;
    item.value = value;
  }
  if (authData !== undefined) {
    if (typeof authData !== 'string' || !BASE64.test(authData)) return undefined;
    item.authData = Buffer.from(authData, 'base64');
  }
  for (const [key, property] of SWITCHES) {
    const setting = entry[key];
    if (setting === undefined) continue;
    if (typeof setting !== 'boolean' && setting !== 0 && setting !== 1) return undefined;
    item[property] = Boolean(setting);
  }
  return item;
}

/** Whether the value fits some HAP format. The model checks the characteristic's own format. */
function isWritable(value: JsonValue): value is Exclude<WireValue, Uint8Array> {
  if (typeof value === 'bigint') return value >= MIN_INTEGER && value <= MAX_UINT64;
  if (typeof value !== 'number') return typeof value !== 'object';
  return Number.isSafeInteger(value) ? value >= MIN_INTEGER : Number.isFinite(value);
}

export function parsePrepareRequest(body: Buffer): { pid: Id; ttl: number } | undefined {
  const { pid, ttl } = parseObject(body);
  return isUint64(pid) && isUint64(ttl) && typeof ttl === 'number' ? { pid, ttl } : undefined;
}

export function parseSnapshotRequest(body: Buffer): SnapshotRequest | undefined {
  const request = parseObject(body);
  const { 'image-width': width, 'image-height': height, aid, reason } = request;
  if (request['resource-type'] !== 'image' || !isSize(width) || !isSize(height)) return undefined;
  if (aid !== undefined && !isUint64(aid)) return undefined;
  return {
    width,
    height,
    ...(aid !== undefined && { aid }),
    ...(reason === 0 && { reason: 'periodic' }),
    ...(reason === 1 && { reason: 'event' }),
  };
}

function isSize(value: JsonValue | undefined): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value > 0;
}

/** Anything but an object reads as an empty one, which lacks what every request needs. */
function parseObject(body: Buffer): JsonObject {
  try {
    const value = parseJson(body.toString(), { maxValues: MAX_REQUEST_JSON_VALUES });
    return isJsonObject(value) ? value : {};
  } catch {
    return {};
  }
}
