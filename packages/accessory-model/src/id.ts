/** An aid, an iid or a uint64: a `number` while that is exact, else a `bigint`. */
export type Id = number | bigint;

/** Where a characteristic sits in an attribute database. */
export interface CharacteristicId {
  readonly aid: Id;
  readonly iid: Id;
}

/** Gives each integer one form, so that equal ids are `===` and can key a `Map`. */
export function exactInteger(value: bigint): Id {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}
