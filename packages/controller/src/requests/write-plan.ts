import {
  type CharacteristicId,
  describeStatus,
  Status,
  type WireValue,
  type WriteItem,
} from '@hapstack/accessory-model/link';
import type { Database } from '../database/database.js';
import {
  type ItemResult,
  idKey,
  type RemoteCharacteristic,
  type WriteRequest,
} from '../database/remote-parts.js';
import { describeRange, encodeValue } from '../database/values.js';
import { ControllerError } from '../error.js';

export interface PlannedWrite {
  readonly target: RemoteCharacteristic;
  readonly item: WriteItem & { readonly value: WireValue };
}

export function failure({ aid, iid }: CharacteristicId, status: number, why?: string): ItemResult {
  return { aid, iid, status, error: describeStatus(status) + (why ? `: ${why}` : '') };
}

/** For each request, what to send, or the failure that needs no asking. */
export function planWrite(
  database: Database,
  requests: readonly WriteRequest[],
  targets: readonly CharacteristicId[],
): (PlannedWrite | ItemResult)[] {
  const seen = new Set<RemoteCharacteristic>();
  return requests.map((request, index) => {
    const given = targets[index] as CharacteristicId;
    const target = database.characteristic(given);
    if (!target) return failure(given, Status.NotFound);
    // Devices differ on which of the two wins, and their answer cannot tell the two apart.
    if (seen.has(target)) {
      throw new ControllerError('INVALID_ARGUMENT', `${idKey(target)} is in this write twice`);
    }
    seen.add(target);
    return planItem(target, request);
  });
}

function planItem(target: RemoteCharacteristic, request: WriteRequest): PlannedWrite | ItemResult {
  const { aid, iid, props, opaque } = target;
  const { authData, response = props.perms.includes('wr') } = request;
  // A device that lists no permissions may still take a write.
  const writable = props.perms.length === 0 || props.perms.some((perm) => /^[pt]w$/.test(perm));
  if (!writable) return failure(target, Status.NotWritable);
  const value = encodeValue(
    { props: { ...props, betweenSteps: request.exact }, opaque },
    request.value,
  );
  if (value === undefined) {
    return failure(target, Status.InvalidValue, `it takes ${describeRange(props)}`);
  }
  return {
    target,
    item: { aid, iid, value, ...(authData && { authData }), ...(response && { response }) },
  };
}
