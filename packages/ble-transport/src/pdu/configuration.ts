// The bodies with which broadcasts are set up.
import { type Codec, optional, required, sizedBytes, struct, uint8, uint16 } from '@hapstack/tlv8';

/** The broadcast intervals in milliseconds, by their number on the wire. */
export const BROADCAST_INTERVALS: ReadonlyMap<number, number> = new Map([
  [1, 20],
  [2, 1280],
  [3, 2560],
]);

export interface CharacteristicConfiguration {
  /** A key of `BROADCAST_INTERVALS`. */
  readonly interval?: number | undefined;
  /** Bit 0 turns broadcasts on. A request without it only asks. */
  readonly properties?: number | undefined;
}

/** The same in the request and the response. */
export const characteristicConfiguration: Codec<CharacteristicConfiguration> = struct({
  interval: optional(0x02, uint8),
  properties: optional(0x01, uint16),
});

const empty = sizedBytes(0);

/** A record that says what it has to by being there. */
const present: Codec<true> = {
  encode: () => new Uint8Array(0),
  decode(encoded) {
    empty.decode(encoded);
    return true;
  },
};

export interface ProtocolConfigurationRequest {
  readonly generateKey?: true | undefined;
  readonly getAll?: true | undefined;
  readonly advertisingId?: Uint8Array | undefined;
}

export const protocolConfigurationRequest: Codec<ProtocolConfigurationRequest> = struct({
  generateKey: optional(0x01, present),
  getAll: optional(0x02, present),
  advertisingId: optional(0x03, sizedBytes(6)),
});

export interface ProtocolConfigurationResponse {
  readonly stateNumber: number;
  readonly configNumber: number;
  readonly advertisingId?: Uint8Array | undefined;
  readonly broadcastKey?: Uint8Array | undefined;
}

export const protocolConfigurationResponse: Codec<ProtocolConfigurationResponse> = struct({
  stateNumber: required(0x01, uint16),
  configNumber: required(0x02, uint8),
  advertisingId: optional(0x03, sizedBytes(6)),
  broadcastKey: optional(0x04, sizedBytes(32)),
});
