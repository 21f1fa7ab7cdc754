// The attribute database in HAP's own shape and spelling, as both roles and transports pass it.
import type { Id } from './id.js';

export type Format =
  'bool' | 'uint8' | 'uint16' | 'uint32' | 'uint64' | 'int' | 'float' | 'string' | 'tlv8' | 'data';

export type Perm = 'pr' | 'pw' | 'ev' | 'aa' | 'tw' | 'wr' | 'hd';

/**
 * A value between a transport and a role. JSON carries no format, so what arrives over IP may be
 * base64 text for bytes or 1 for `true`: the model, which knows the format, reads both.
 */
export type WireValue = boolean | number | bigint | string | Uint8Array;

export interface CharacteristicDescription {
  readonly iid: Id;
  /** Apple's types in short form (`25`), others as a full UUID; upper case. */
  readonly type: string;
  readonly format: Format;
  readonly perms: readonly Perm[];
  readonly value?: WireValue | null;
  readonly description?: string;
  readonly unit?: string;
  readonly minValue?: number | bigint;
  readonly maxValue?: number | bigint;
  readonly minStep?: number | bigint;
  readonly maxLen?: number;
  readonly maxDataLen?: number;
  readonly 'valid-values'?: readonly number[];
}

export interface ServiceDescription {
  readonly iid: Id;
  readonly type: string;
  readonly primary?: boolean;
  readonly hidden?: boolean;
  readonly linked?: readonly Id[];
  readonly characteristics: readonly CharacteristicDescription[];
}

export interface AccessoryDescription {
  readonly aid: Id;
  readonly services: readonly ServiceDescription[];
}
