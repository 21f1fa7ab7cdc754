/** Reads an unsigned big-endian number. */
export function toInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);
}

/** Writes a big-endian number in as few bytes as hold it, but at least `width`. */
export function toBytes(value: bigint, width = 1): Buffer {
  const digits = value.toString(16);
  const length = Math.max(width, Math.ceil(digits.length / 2));
  return Buffer.from(digits.padStart(2 * length, '0'), 'hex');
}

export function fromLittleEndian(bytes: Uint8Array): bigint {
  return toInteger(Buffer.from(bytes).reverse());
}
