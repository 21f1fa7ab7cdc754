// The bodies of reads and writes. Those of signatures are in signature.ts.
import { bool, bytes, type Codec, optional, required, struct, uint8 } from '@hapstack/tlv8';

export interface WriteRequest {
  /** Required by the protocol; some controllers leave an empty one out. */
  readonly value?: Uint8Array | undefined;
  readonly authData?: Uint8Array | undefined;
  readonly remote?: boolean | undefined;
  /** Timed writes only, in units of 100 ms. */
  readonly ttl?: number | undefined;
  readonly response?: boolean | undefined;
}

export const TTL_UNIT_MS = 100;

export const writeRequest: Codec<WriteRequest> = struct({
  value: optional(0x01, bytes),
  authData: optional(0x02, bytes),
  remote: optional(0x03, bool),
  ttl: optional(0x08, uint8),
  response: optional(0x09, bool),
});

/** The answer to a read, and to a write that asked for a response. */
export const valueResponse: Codec<{ readonly value: Uint8Array }> = struct({
  value: required(0x01, bytes),
});
