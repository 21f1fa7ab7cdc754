// A packet may be 256 MiB, and hanging up on one would not help, since a retained message comes
// again with every connection. The client has no limit of its own, so such a packet is cut out of
// the bytes before it sees them.

const LONGEST_HEADER = 5;

/** Gives a function that takes each chunk from the broker, and gives what is left of it. */
export function limitPackets(
  largest: () => number,
  onTooLarge: (size: number) => void,
): (chunk: Buffer) => Buffer {
  let unfinishedHeader: Buffer | undefined;
  let remaining = 0;
  let isTooLarge = false;
  return (chunk) => {
    const bytes = unfinishedHeader ? Buffer.concat([unfinishedHeader, chunk]) : chunk;
    const kept: Buffer[] = [];
    unfinishedHeader = undefined;
    for (let at = 0; at < bytes.length; ) {
      if (remaining === 0) {
        remaining = packetSize(bytes, at);
        if (remaining === 0) {
          unfinishedHeader = bytes.subarray(at);
          break;
        }
        isTooLarge = remaining > largest();
        if (isTooLarge) onTooLarge(remaining);
      }
      const part = bytes.subarray(at, at + remaining);
      if (!isTooLarge) kept.push(part);
      at += part.length;
      remaining -= part.length;
    }
    return kept.length === 1 ? (kept[0] as Buffer) : Buffer.concat(kept);
  };
}

/** With its fixed header; 0 while that is incomplete. */
function packetSize(bytes: Buffer, start: number): number {
  let length = 0;
  for (let index = 1; index < LONGEST_HEADER; index++) {
    const byte = bytes[start + index];
    if (byte === undefined) return 0;
    length += (byte & 0x7f) << (7 * (index - 1));
    if (byte < 0x80) return 1 + index + length;
  }
  // Malformed, which is for the client to report.
  return LONGEST_HEADER;
}
