import type { RtpPacket } from './packet.js';

/** How many later packets may come before a missing one is given up. */
const REORDER_WINDOW = 16;
/** A packet further behind is no straggler: the sender has started to count anew. */
const MOST_LATE = 1000;

/** Passes packets on in the order in which they were sent. */
export function inOrder<Rest extends unknown[]>(
  receive: (packet: RtpPacket, ...rest: Rest) => void,
): typeof receive {
  const held = new Map<number, RtpPacket>();
  let ssrc: number | undefined;
  let next = 0;
  const ahead = (sequence: number): number => ((sequence - next) << 16) >> 16;
  return (packet, ...rest) => {
    if (packet.ssrc !== ssrc || ahead(packet.sequence) < -MOST_LATE) {
      held.clear();
      ({ ssrc, sequence: next } = packet);
    }
    if (ahead(packet.sequence) >= 0) held.set(packet.sequence, packet);
    if (held.size > REORDER_WINDOW)
      next = (next + Math.min(...[...held.keys()].map(ahead))) & 0xffff;
    for (let due = held.get(next); due; due = held.get(next)) {
      held.delete(next);
      next = (next + 1) & 0xffff;
      receive(due, ...rest);
    }
  };
}
