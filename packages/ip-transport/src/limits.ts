// Every bound on what the network can make us hold. Sizes are in bytes, times in milliseconds.
const KiB = 1024;
const MiB = 1024 * KiB;

export interface MessageLimits {
  /** The start line and the headers. */
  readonly head: number;
  readonly body: number;
}

/** The largest pairing request is under 1 KiB. */
export const UNVERIFIED_REQUEST: MessageLimits = { head: 16 * KiB, body: 4 * KiB };
/** A read lists its ids in the head, and a write may carry 2 MiB of data as base64. */
export const VERIFIED_REQUEST: MessageLimits = { head: 64 * KiB, body: 4 * MiB };
export const UNVERIFIED_RESPONSE: MessageLimits = { head: 16 * KiB, body: 64 * KiB };
export const VERIFIED_RESPONSE: MessageLimits = { head: 16 * KiB, body: 16 * MiB };

export const MAX_JSON_DEPTH = 64;
/** Parsed, a value takes up to twenty times the memory of its text. */
export const MAX_JSON_VALUES = 1_000_000;
export const MAX_IDS_PER_REQUEST = 4096;
export const MAX_REQUEST_JSON_VALUES: number = 16 * MAX_IDS_PER_REQUEST;
/** Text and bytes in one answer. A small request can name one large value thousands of times. */
export const MAX_ANSWER_VALUES: number = 8 * MiB;

// Counted apart, so that unverified connections never displace a paired controller.
export const MAX_VERIFIED_CONNECTIONS = 256;
export const MAX_UNVERIFIED_CONNECTIONS = 256;

/** On one connection. Pairing and verifying take five, and each mistyped code two more. */
export const MAX_UNVERIFIED_REQUESTS = 64;

/** How long an unverified connection may go without completing a request. */
export const UNVERIFIED_IDLE_TIME = 60_000;
/** The same, for the connection whose user is looking for the setup code. */
export const PAIR_SETUP_IDLE_TIME = 15 * 60_000;
/** How long a closing connection waits for its peer to take the last response. */
export const LINGER_TIME = 2_000;
/** How long a request may go on after its controller has closed its side of the connection. */
export const HALF_CLOSED_TIME = 1_000;
/** Events held for a controller that does not read. Past this it is dropped, and catches up. */
export const MAX_QUEUED_EVENTS: number = 1 * MiB;

export const MAX_BROWSED_INSTANCES = 1024;
export const MAX_ADDRESSES_PER_DEVICE = 16;
