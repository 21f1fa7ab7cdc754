import { PairingType } from '@hapstack/pairing';

/** Which message of its exchange one of our own requests is: each starts with its State. */
export function stateOf(request: Uint8Array): number | undefined {
  return request[0] === PairingType.State ? request[2] : undefined;
}
