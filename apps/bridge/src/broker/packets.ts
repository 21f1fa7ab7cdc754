// Cuts what a broker sends into MQTT 3.1.1 packets before the client sees it, for two reasons.
// A packet may be 256 MiB, and hanging up on one would not help, since a retained message comes
// again with every connection. And the client's streams take a fifth of a message's way to HomeKit.

const LONGEST_HEADER = 5;
const PUBLISH_AT_QOS_0 = 0x30;
const RETAIN = 0x01;

export interface Message {
  readonly topic: string;
  readonly payload: string;
  /** It was published before the subscription began: a state, and never an event. */
  readonly retained: boolean;
}

export interface PacketListener {
  /** A publication at QoS 0, which needs no answer. */
  onMessage(message: Message): void;
  /** Any other packet, whole. It may be malformed. */
  onOther(packet: Buffer): void;
  /** One that is passed over unread. */
  onTooLarge(size: number): void;
}

/** Gives a function that takes each chunk from the broker. */
export function readPackets(largest: number, listener: PacketListener): (chunk: Buffer) => void {
  let unfinishedHeader: Buffer | undefined;
  let parts: Buffer[] = [];
  let size = 0;
  let remaining = 0;
  return (chunk) => {
    const bytes = unfinishedHeader ? Buffer.concat([unfinishedHeader, chunk]) : chunk;
    unfinishedHeader = undefined;
    for (let at = 0; at < bytes.length; ) {
      if (remaining === 0) {
        size = packetSize(bytes, at);
        if (size === 0) {
          unfinishedHeader = bytes.subarray(at);
          return;
        }
        remaining = size;
        if (size > largest) listener.onTooLarge(size);
      }
      const part =
        at === 0 && remaining >= bytes.length ? bytes : bytes.subarray(at, at + remaining);
      at += part.length;
      remaining -= part.length;
      if (size > largest) continue;
      if (remaining > 0) {
        parts.push(part);
        continue;
      }
      const packet = parts.length === 0 ? part : Buffer.concat([...parts, part]);
      parts = [];
      const message = messageIn(packet);
      if (message) listener.onMessage(message);
      else listener.onOther(packet);
    }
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

function messageIn(packet: Buffer): Message | undefined {
  const type = packet[0] ?? 0;
  if ((type & ~RETAIN) !== PUBLISH_AT_QOS_0) return undefined;
  let body = 2;
  while ((packet[body - 1] ?? 0) >= 0x80) body++;
  if (body + 2 > packet.length) return undefined;
  const topicEnd = body + 2 + packet.readUInt16BE(body);
  if (topicEnd > packet.length) return undefined;
  return {
    topic: packet.toString('utf8', body + 2, topicEnd),
    payload: packet.toString('utf8', topicEnd),
    retained: (type & RETAIN) !== 0,
  };
}
