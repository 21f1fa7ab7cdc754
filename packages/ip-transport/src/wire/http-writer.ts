export const JSON_TYPE = 'application/hap+json';
export const TLV_TYPE = 'application/pairing+tlv8';

export interface Content {
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** A whole message in one buffer, so that it leaves in one write. `head` ends with CR LF. */
export function encodeMessage(head: string, content?: Content): Buffer {
  if (!content) return Buffer.from(`${head}\r\n`);
  const { type, body } = content;
  const length = Buffer.byteLength(body);
  const fullHead = `${head}Content-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;
  const message = Buffer.allocUnsafe(Buffer.byteLength(fullHead) + length);
  const offset = message.write(fullHead);
  if (typeof body === 'string') message.write(body, offset);
  else message.set(body, offset);
  return message;
}
