// Collects an old accessory's services, characteristics and iids as a source reveals them.
import type { Id } from '@hapstack/accessory-model';
import { exactInteger } from '@hapstack/accessory-model/link';
import { type IdTable, type IidKeyParts, iidKey } from '@hapstack/accessory-server/state';
import type { OldAccessory, OldCharacteristic, OldService } from './old-home.js';

const HIGHEST_ID = 2n ** 64n - 1n;

export function newAccessory(id: string): OldAccessory {
  return { id, iids: { next: 2, ids: new Map() }, services: new Map() };
}

export function serviceOf({ services }: OldAccessory, uuid: string, id?: string): OldService {
  const key = iidKey({ service: uuid, id });
  const service = services.get(key) ?? { uuid, id, characteristics: new Map() };
  services.set(key, service);
  return service;
}

/** What is known of it already stays, unless this says more. */
export function addCharacteristic({ characteristics }: OldService, found: OldCharacteristic): void {
  characteristics.set(found.uuid, { ...characteristics.get(found.uuid), ...found });
}

/** The information service is always 1, and is not recorded. */
export function recordIid({ iids }: OldAccessory, parts: IidKeyParts, iid: Id): void {
  if (iid === 1) return;
  iids.ids.set(iidKey(parts), iid);
  advance(iids, iid);
}

/** Makes sure that `used` is not given again. */
export function advance(table: Pick<IdTable, 'next'>, used: Id): void {
  if (used >= table.next) table.next = exactInteger(BigInt(used) + 1n);
}

/** An aid or an iid, given as a number or its digits. */
export function idFrom(data: unknown): Id | undefined {
  const isWhole = ['number', 'bigint', 'string'].includes(typeof data) && /^\d+$/.test(`${data}`);
  const id = isWhole ? BigInt(data as Id) : 0n;
  return id >= 1n && id <= HIGHEST_ID ? exactInteger(id) : undefined;
}
