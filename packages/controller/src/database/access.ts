// How the parts of a database reach their device.
import type { CharacteristicId, WireValue } from '@hapstack/accessory-model/link';
import type { CallOptions } from '../deadline.js';
import type { RemoteCharacteristic } from './remote-characteristic.js';

export interface ItemResult extends CharacteristicId {
  /** 0 for success, else the device's HAP status, which may be one that no table lists. */
  readonly status: number;
  /** What was read, or a write response. A button reads as `null`. */
  readonly value?: WireValue | null;
  /** A failure in words. */
  readonly error?: string;
}

export interface WriteDetails {
  readonly authData?: Uint8Array | undefined;
  /** Whether to ask for a write response. By default, where the `wr` permission is listed. */
  readonly response?: boolean | undefined;
}

export type WriteRequest = (CharacteristicId | { readonly characteristic: RemoteCharacteristic }) &
  WriteDetails & { readonly value: WireValue };

export interface WriteOptions extends CallOptions {
  /** Makes it a timed write even where no `tw` permission asks for one. */
  readonly timed?: boolean | undefined;
}

export interface Access {
  read(targets: readonly CharacteristicId[], options?: CallOptions): Promise<ItemResult[]>;
  write(requests: readonly WriteRequest[], options?: WriteOptions): Promise<ItemResult[]>;
  lastValue(characteristic: RemoteCharacteristic): WireValue | undefined;
}

export function idKey({ aid, iid }: CharacteristicId): string {
  return `${aid}.${iid}`;
}
