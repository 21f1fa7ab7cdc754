// Who may do what. Each function gives a status, and these are all the rules for every transport.
import type { Requester } from '@hapstack/accessory-model';
import { Status } from '@hapstack/accessory-model/link';
import type { Slot } from '../database/slot.js';

export function mayRead({ characteristic: { props } }: Slot, { admin }: Requester): Status {
  if (!props.perms.includes('pr')) return Status.NotReadable;
  return !admin && props.adminOnly?.includes('read')
    ? Status.InsufficientPrivileges
    : Status.Success;
}

export function mayWrite(slot: Slot, { admin }: Requester, timed: boolean): Status {
  const { perms, adminOnly } = slot.characteristic.props;
  if (!perms.includes('pw')) return Status.NotWritable;
  if (!admin && adminOnly?.includes('write')) return Status.InsufficientPrivileges;
  return !timed && perms.includes('tw') ? Status.InvalidValue : Status.Success;
}

/** An event carries the value, so it needs the same rights as a read. */
export function mayHear(slot: Slot, { admin }: Pick<Requester, 'admin'>): Status {
  const { perms, adminOnly } = slot.characteristic.props;
  if (!perms.includes('ev')) return Status.NoEvents;
  const isRestricted = adminOnly?.includes('events') || adminOnly?.includes('read');
  return !admin && isRestricted ? Status.InsufficientPrivileges : Status.Success;
}

export function maySeeResponse(slot: Slot, { admin }: Requester): Status {
  const { perms, adminOnly } = slot.characteristic.props;
  if (!perms.includes('wr')) return Status.NotReadable;
  return !admin && adminOnly?.includes('read') ? Status.InsufficientPrivileges : Status.Success;
}
