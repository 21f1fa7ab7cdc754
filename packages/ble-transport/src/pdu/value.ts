import type { Format, WireValue } from '@hapstack/accessory-model/link';
import * as pdu from '@hapstack/pdu';
import { withBleErrors } from '../error.js';

/** Also takes the forms that JSON gives a value: 1 for `true`, and base64 for bytes. */
export function encodeValue(format: Format, value: WireValue): Uint8Array {
  return withBleErrors(() => pdu.encodeValue(format, value));
}

export function decodeValue(format: Format, bytes: Uint8Array): WireValue {
  return withBleErrors(() => pdu.decodeValue(format, bytes));
}
