import type { Readable } from 'node:stream';
import { HEARTBEAT } from './limits.js';

/** A stream gets one part in this many of our time, once it has had `BURST` milliseconds of it. */
const SHARE = 10;
const BURST = 250;

/** Reads lines, and slows a writer that never stops. A longer line comes cut to `longest + 1`. */
export function readLines(stream: Readable, longest: number, hear: (line: string) => void): void {
  let unfinished = '';
  let paidUntil = 0;
  const extend = (text: string) => {
    unfinished += text.slice(0, longest + 1 - unfinished.length);
  };
  const finish = () => {
    const line = unfinished;
    unfinished = '';
    if (line !== '') hear(line);
  };
  stream.setEncoding('utf8').on('end', finish);
  stream.on('data', (text: string) => {
    const began = performance.now();
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) finish();
      extend(part);
    }
    const now = performance.now();
    paidUntil = Math.max(paidUntil, began - BURST * SHARE) + (now - began) * SHARE;
    // A bridge that was itself held up must not take the pause for its plugin's silence.
    paidUntil = Math.min(paidUntil, now + HEARTBEAT);
    if (paidUntil <= now) return;
    stream.pause();
    setTimeout(() => stream.resume(), paidUntil - now).unref();
  });
}
