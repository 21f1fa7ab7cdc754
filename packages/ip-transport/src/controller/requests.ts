// Writes requests the way a phone does, because some devices understand nothing else.
import type {
  CharacteristicId,
  PairingEndpoint,
  SnapshotRequest,
  WriteItem,
} from '@hapstack/accessory-model/link';
import { stringifyJson } from '../json/stringify.js';
import { withoutZone } from '../mdns/interfaces.js';
import { characteristicsJson, valueMember } from '../wire/hap-json.js';
import { type Content, encodeMessage, JSON_TYPE, TLV_TYPE } from '../wire/http-writer.js';

export interface Request {
  readonly method: 'GET' | 'PUT' | 'POST';
  readonly target: string;
  readonly content?: Content;
}

export const IDENTIFY: Request = { method: 'POST', target: '/identify' };
export const READ_DATABASE: Request = { method: 'GET', target: '/accessories' };

/** The bare address or the given name, with the escapes of DNS for what a header cannot hold. */
export function hostHeader(address: string, name?: string): string {
  if (!name) return address.includes(':') ? `[${withoutZone(address)}]` : address;
  return name.replace(/[\p{Cc} ]/gu, (char) => `\\${String(char.charCodeAt(0)).padStart(3, '0')}`);
}

export function encodeRequest({ method, target, content }: Request, host: string): Buffer {
  const length = content || method === 'GET' ? '' : 'Content-Length: 0\r\n';
  return encodeMessage(`${method} ${target} HTTP/1.1\r\nHost: ${host}\r\n${length}`, content);
}

export function pairingRequest(endpoint: PairingEndpoint, body: Uint8Array): Request {
  return { method: 'POST', target: `/${endpoint}`, content: { type: TLV_TYPE, body } };
}

export function readRequest(ids: readonly CharacteristicId[]): Request {
  const list = ids.map(({ aid, iid }) => `${aid}.${iid}`).join(',');
  return { method: 'GET', target: `/characteristics?id=${list}` };
}

export function prepareRequest(pid: number, ttl: number): Request {
  return jsonRequest('PUT', '/prepare', stringifyJson({ ttl: Math.ceil(ttl), pid }));
}

export function writeRequest(items: readonly WriteItem[], pid?: number): Request {
  const body = characteristicsJson(items, writeMembers, pid === undefined ? '' : `,"pid":${pid}`);
  return jsonRequest('PUT', '/characteristics', body);
}

export function snapshotRequest({ aid, width, height, reason }: SnapshotRequest): Request {
  const body = stringifyJson({
    aid,
    'resource-type': 'image',
    'image-width': width,
    'image-height': height,
    reason: reason && Number(reason === 'event'),
  });
  return jsonRequest('POST', '/resource', body);
}

function writeMembers(item: WriteItem): string {
  let text = valueMember(item);
  if (item.ev !== undefined) text += `,"ev":${item.ev}`;
  if (item.authData) text += `,"authData":${stringifyJson(item.authData)}`;
  if (item.remote) text += ',"remote":true';
  return item.response ? `${text},"r":true` : text;
}

function jsonRequest(method: Request['method'], target: string, body: string): Request {
  return { method, target, content: { type: JSON_TYPE, body } };
}
