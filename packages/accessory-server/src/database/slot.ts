import type { Characteristic } from '@hapstack/accessory-model';
import type { CharacteristicDescription, Id } from '@hapstack/accessory-model/link';

/** One aid and iid. It keeps its subscribers when its characteristic is replaced. */
export interface Slot {
  readonly aid: Id;
  readonly iid: Id;
  characteristic: Characteristic;
  description: CharacteristicDescription;
  subscribers: Set<Subscriber> | undefined;
  /** When its handler last missed a deadline. */
  timedOutAt: Date | undefined;
}

export interface Subscriber {
  /** `echoOf` is the connection that knows the value already. */
  changed(slot: Slot, echoOf: object | undefined): void;
  unsubscribe(slot: Slot): void;
}
