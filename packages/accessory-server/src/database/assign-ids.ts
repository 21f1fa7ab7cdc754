import type { Accessory, Characteristic, Service } from '@hapstack/accessory-model';
import { exactInteger, type Id } from '@hapstack/accessory-model/link';
import { labelOf } from '@hapstack/accessory-model/serving';
import { ServerError } from '../error.js';
import { MAX_ID } from '../state/formats.js';
import type { IdTable } from '../state/server-state.js';

export type Part = Accessory | Service | Characteristic;

export interface Claim {
  readonly part: Part;
  readonly key: string;
  /** The id that the program asks for. */
  readonly explicit: Id | undefined;
}

export interface Observer {
  mistake(mistake: ServerError): void;
  /** The table has changed: this id is new, or has gone to another part. */
  given(id: Id): void;
}

/** Reported not to work with iOS. */
const SHUNNED_AID = 7;

/**
 * Gives each part its explicit id, else the one it had before, else one never used. An explicit id
 * is taken from a part that is gone, but not from one that is here: that is reported as a mistake.
 */
export function assignIds(
  kind: 'aid' | 'iid',
  table: IdTable,
  claims: readonly Claim[],
  observer: Observer,
): Map<Part, Id> {
  const holders = new Map<Id, Claim>();
  for (const claim of claims) {
    const earlier = claim.explicit === undefined ? table.ids.get(claim.key) : undefined;
    if (earlier !== undefined && !holders.has(earlier)) holders.set(earlier, claim);
  }
  for (const claim of claims) {
    if (claim.explicit === undefined) continue;
    const holder = holders.get(claim.explicit);
    if (holder) {
      observer.mistake(clash(kind, claim, holder));
      continue;
    }
    holders.set(claim.explicit, claim);
    if (table.ids.get(claim.key) === claim.explicit) continue;
    reserve(table, claim.key, claim.explicit);
    observer.given(claim.explicit);
  }

  const assigned = new Map<Part, Id>();
  for (const [id, { part }] of holders) assigned.set(part, id);
  if (assigned.size === claims.length) return assigned;

  const used = new Set(table.ids.values());
  if (kind === 'aid') used.add(SHUNNED_AID);
  for (const { part, key } of claims) {
    if (assigned.has(part)) continue;
    const earlier = table.ids.get(key);
    const id = earlier === undefined || holders.has(earlier) ? nextFree(table, used) : earlier;
    table.ids.set(key, id);
    assigned.set(part, id);
    if (id !== earlier) observer.given(id);
  }
  return assigned;
}

function reserve({ ids }: IdTable, key: string, id: Id): void {
  for (const [other, held] of ids) if (held === id) ids.delete(other);
  ids.set(key, id);
}

function nextFree(table: IdTable, used: Set<Id>): Id {
  for (;;) {
    const id = table.next > MAX_ID ? 2 : table.next;
    table.next = exactInteger(BigInt(id) + 1n);
    if (used.has(id)) continue;
    used.add(id);
    return id;
  }
}

function clash(kind: string, { part, explicit }: Claim, holder: Claim): ServerError {
  const problem = `the ${kind} ${explicit} was given to ${labelOf(holder.part)} earlier`;
  return new ServerError('DUPLICATE_ID', `${labelOf(part)}: ${problem}`);
}
