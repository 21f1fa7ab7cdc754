// MQTT 3.1.1 lets a broker send packets of 256 MiB. Hanging up on one would not help, since a
// retained message comes again with every connection, so it is passed over unread.

const LONGEST_HEADER = 5;

/** Gives a function that takes each chunk from the broker, and returns it without such packets. */
export function limitPackets(
  largest: number,
  onDropped: (size: number) => void,
): (chunk: Buffer) => Buffer {
  let unfinishedHeader: Buffer | undefined;
  let remaining = 0;
  let dropping = false;
  return (chunk) => {
    const bytes = unfinishedHeader ? Buffer.concat([unfinishedHeader, chunk]) : chunk;
    unfinishedHeader = undefined;
    const kept: Buffer[] = [];
    let from = 0;
    let at = 0;
    while (at < bytes.length) {
      if (remaining === 0) {
        const size = packetSize(bytes, at);
        if (size === undefined) {
          unfinishedHeader = bytes.subarray(at);
          break;
        }
        remaining = size;
        dropping = size > largest;
        if (dropping) onDropped(size);
      }
      const end = Math.min(bytes.length, at + remaining);
      if (dropping) {
        kept.push(bytes.subarray(from, at));
        from = end;
      }
      remaining -= end - at;
      at = end;
    }
    const rest = bytes.subarray(from, at);
    return kept.length === 0 ? rest : Buffer.concat([...kept, rest]);
  };
}

/** With its fixed header; `undefined` while that is incomplete. */
function packetSize(bytes: Buffer, start: number): number | undefined {
  let length = 0;
  for (let index = 1; index < LONGEST_HEADER; index++) {
    const byte = bytes[start + index];
    if (byte === undefined) return undefined;
    length += (byte & 0x7f) * 128 ** (index - 1);
    if (byte < 0x80) return 1 + index + length;
  }
  // Malformed, which is for the client to report.
  return LONGEST_HEADER;
}
