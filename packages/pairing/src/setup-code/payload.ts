// The text of a HomeKit QR code: `X-HM://`, a number in nine base-36 digits, and the setup id.
import { PairingError } from '../error.js';
import { digitsOf, parseSetupCode } from './code.js';
import { parseSetupId } from './ids.js';

export interface SetupPayload {
  readonly setupCode: string;
  readonly category: number;
  readonly transports: readonly ('ip' | 'ble')[];
  readonly setupId?: string;
}

const CODE_BITS = 27;
const TRANSPORT_BIT = { ip: 28n, ble: 29n } as const;
const CATEGORY_SHIFT = 31n;
const VERSION_SHIFT = 43n;
const NO_SETUP_ID = '0000';

export function encodeSetupPayload(payload: SetupPayload): string {
  const { setupCode, category, transports, setupId = NO_SETUP_ID } = payload;
  if (!Number.isInteger(category) || category < 0 || category > 255) {
    throw invalid(`A category is a whole number up to 255, not ${category}.`);
  }
  let number = BigInt(digitsOf(setupCode)) | (BigInt(category) << CATEGORY_SHIFT);
  for (const transport of transports) number |= 1n << TRANSPORT_BIT[transport];
  return `X-HM://${number.toString(36).toUpperCase().padStart(9, '0')}${parseSetupId(setupId)}`;
}

/** Reads either letter case, and skips what some makers append after the setup id. */
export function decodeSetupPayload(text: string): SetupPayload {
  const [, digits, id = NO_SETUP_ID] =
    /^X-HM:\/\/([\da-z]{9})([\da-z]{4}|$)/i.exec(text.trim()) ?? [];
  if (!digits) throw invalid('A setup payload is X-HM:// and then 13 letters or digits.');
  const number = BigInt(Number.parseInt(digits, 36));
  if (number >> VERSION_SHIFT !== 0n) {
    throw invalid('This setup payload is of an unknown version. Use the eight-digit code instead.');
  }
  const code = BigInt.asUintN(CODE_BITS, number).toString().padStart(8, '0');
  if (code.length > 8) throw invalid('This setup payload holds no setup code. Scan it again.');
  return {
    setupCode: parseSetupCode(code),
    category: Number(BigInt.asUintN(8, number >> CATEGORY_SHIFT)),
    transports: (['ip', 'ble'] as const).filter((name) => (number >> TRANSPORT_BIT[name]) & 1n),
    ...(id && id !== NO_SETUP_ID && { setupId: id.toUpperCase() }),
  };
}

function invalid(message: string): PairingError {
  return new PairingError('INVALID_SETUP_PAYLOAD', message);
}
