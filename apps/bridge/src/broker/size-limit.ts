// A packet may be 256 MiB, and hanging up on one would not help, since a retained message comes
// again with every connection. The client has no limit of its own, so such a packet is cut out of
// the bytes before it sees them.

const LONGEST_HEADER = 5;
/** So much of a packet that is cut out is kept, to name its topic. */
const KEPT_START = 256;

/** Gives a function that takes each chunk from the broker, and gives what is left of it. */
export function limitPackets(
  largest: () => number,
  onTooLarge: (size: number, topic: string) => void,
): (chunk: Buffer) => Buffer {
  let unfinishedHeader: Buffer | undefined;
  let remaining = 0;
  let tooLarge: { readonly size: number; start: Buffer } | undefined;
  return (chunk) => {
    const isOnePacket =
      remaining === 0 && !unfinishedHeader && packetSize(chunk, 0) === chunk.length;
    if (isOnePacket && chunk.length <= largest()) return chunk;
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
        tooLarge = remaining > largest() ? { size: remaining, start: Buffer.alloc(0) } : undefined;
      }
      const part = bytes.subarray(at, at + remaining);
      at += part.length;
      remaining -= part.length;
      if (!tooLarge) kept.push(part);
      else {
        const { size, start } = tooLarge;
        tooLarge.start = Buffer.concat([start, part.subarray(0, KEPT_START - start.length)]);
        if (remaining === 0) onTooLarge(size, topicOf(tooLarge.start));
      }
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

/** Of a publication, which is the only kind of packet that a broker makes so large. */
function topicOf(start: Buffer): string {
  const body = start.findIndex((byte, at) => at > 0 && byte < 0x80) + 1;
  return start.toString('utf8', body + 2, body + 2 + start.readUInt16BE(body));
}
