import { exactInteger, type Id } from '../id.js';
import type { Characteristic, Service } from '../parts/parts.js';
import { labelOf, mistake, type Part } from '../parts/reporting.js';
import { showValue } from '../values/values.js';

/** 1 is never free: as an aid it is the bridge, and as an iid the accessory's information. */
export function checkId(part: Part, kind: 'aid' | 'iid', id: Id): Id {
  const isWhole = typeof id === 'bigint' || Number.isSafeInteger(id);
  if (isWhole && id > 1 && id < 2n ** 64n) return exactInteger(BigInt(id));
  throw mistake(
    part,
    'INVALID_ARGUMENT',
    `the ${kind} ${showValue(id)} is not a whole number from 2 to 2^64 - 1`,
  );
}

/** Services and characteristics share one range of iids within their accessory. */
export function claimIid(part: Service | Characteristic, wanted: Id): Id {
  const iid = checkId(part, 'iid', wanted);
  // A service that is still being built is not yet among its accessory's.
  const holder = part.accessory.services
    .concat('service' in part ? part.service : part)
    .flatMap((service) => [service, ...service.allCharacteristics])
    .find((other) => other !== part && other.iid === iid);
  if (holder) throw mistake(part, 'DUPLICATE_ID', `the iid ${iid} belongs to ${labelOf(holder)}`);
  return iid;
}
