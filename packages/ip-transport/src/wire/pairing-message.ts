// The little that a transport needs to know about the inside of a pairing message.
import { decodeRecords, type TlvRecord } from '@hapstack/tlv8';

const ERROR = 0x07;
const PUBLIC_FIELDS = new Map([
  [0x00, 'Method'],
  [0x06, 'State'],
  [ERROR, 'Error'],
  [0x0b, 'Permissions'],
  [0x13, 'Flags'],
]);
const MASKED_FIELDS = new Map([
  [0x01, 'Identifier'],
  [0x02, 'Salt'],
  [0x03, 'PublicKey'],
  [0x04, 'Proof'],
  [0x05, 'EncryptedData'],
  [0x0a, 'Signature'],
  [0xff, 'Separator'],
]);

export function isRefusal(reply: Uint8Array): boolean {
  return recordsOf(reply)?.some(({ type }) => type === ERROR) ?? false;
}

/** Shows the steps of an exchange, and of everything else only the size. */
export function describePairingMessage(body: Uint8Array): string {
  const fields = recordsOf(body)?.map(({ type, value }) => {
    const name = PUBLIC_FIELDS.get(type);
    if (name && value.length <= 4) return `${name}=${value.reduceRight((n, b) => n * 256 + b, 0)}`;
    return `${name ?? MASKED_FIELDS.get(type) ?? type}=<${value.length} bytes>`;
  });
  return fields?.join(' ') ?? `<${body.length} bytes, not TLV8>`;
}

function recordsOf(body: Uint8Array): TlvRecord[] | undefined {
  try {
    return decodeRecords(body);
  } catch {
    return undefined;
  }
}
