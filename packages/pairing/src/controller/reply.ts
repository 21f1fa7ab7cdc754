import { type Codec, TlvError } from '@hapstack/tlv8';
import { PairingError, type PairingErrorCode } from '../error.js';
import { Refusal, ReplyHead } from '../messages.js';

/** Sends one request to a pairing endpoint, and gives the accessory's reply. */
export type Exchange = (request: Uint8Array) => Promise<Uint8Array>;

export type ErrorMeaning = readonly [code: PairingErrorCode, message: string];
/** What an accessory's error numbers mean at one step. */
export type ErrorMeanings = Readonly<Record<number, ErrorMeaning>>;

const AT_ANY_STEP: ErrorMeanings = {
  [Refusal.MaxPeers]: [
    'PAIRINGS_FULL',
    'The accessory has no room for another pairing. Remove one first.',
  ],
  [Refusal.MaxTries]: [
    'TOO_MANY_TRIES',
    'The accessory has had too many wrong setup codes. Restart it or, if that does not help, reset it.',
  ],
  [Refusal.Busy]: [
    'BUSY',
    'The accessory is busy with another controller. Try again in half a minute.',
  ],
};

/** Gives the reply, unless it is an error or belongs to another step. A missing State passes. */
export function accepted(
  reply: Uint8Array,
  state: number,
  meanings: ErrorMeanings = {},
): Uint8Array {
  const head = ReplyHead.decode(reply);
  // Errors come first, since some accessories send them under the wrong State.
  if (head.error !== undefined) {
    const meaning = meanings[head.error] ?? AT_ANY_STEP[head.error];
    throw new PairingError(...(meaning ?? commonErrorMeaning(head.error, head.retryDelay, state)));
  }
  if (head.state !== undefined && head.state !== state) {
    throw malformed(`it is M${head.state} where M${state} was due`);
  }
  return reply;
}

/** Sends a request, and reads the reply as the message `M<state>`. */
export async function ask<T>(
  exchange: Exchange,
  request: Uint8Array,
  expected: {
    readonly state: number;
    readonly form: Pick<Codec<T>, 'decode'>;
    readonly meanings?: ErrorMeanings;
  },
): Promise<T> {
  const reply = await exchange(request);
  return expected.form.decode(accepted(reply, expected.state, expected.meanings));
}

/** Reports a reply that does not parse, at any depth, as a `PairingError`. */
export async function withTypedErrors<T>(flow: Promise<T>): Promise<T> {
  try {
    return await flow;
  } catch (error) {
    throw error instanceof TlvError ? malformed(error.message, { cause: error }) : error;
  }
}

export function notAuthentic(what: string): PairingError {
  return new PairingError(
    'NOT_AUTHENTIC',
    `The accessory's ${what} is wrong, so another device may be answering for it. If the accessory was reset, pair with it again.`,
  );
}

function malformed(reason: string, options?: ErrorOptions): PairingError {
  return new PairingError(
    'MALFORMED_REPLY',
    `The accessory's pairing reply makes no sense (${reason}). Restart it and try again.`,
    options,
  );
}

function commonErrorMeaning(
  error: number,
  retryDelay: number | undefined,
  state: number,
): ErrorMeaning {
  if (error === Refusal.Backoff) {
    const when = retryDelay === undefined ? 'later' : `in ${retryDelay} s`;
    return ['BACKOFF', `The accessory wants a pause between attempts. Try again ${when}.`];
  }
  return [
    'REFUSED',
    `The accessory refused the request (error ${error} in M${state}). Restart it and try again.`,
  ];
}
