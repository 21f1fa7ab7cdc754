// Keeps a plugin that floods its pipes or its log from taking the bridge's time.
import type { Readable } from 'node:stream';
import type { Logger } from '@hapstack/accessory-model';
import { HEARTBEAT, LONGEST_LOG_LINE } from './protocol.js';

const MOST_LINES = 200;
const SECONDS = 10;
/** After `BURST` milliseconds of work, a stream gets at most a tenth of the bridge's time. */
const SHARE = 10;
const BURST = 250;

/** Gives a function that counts its calls, and starts over `period` milliseconds after the first. */
export function rateCounter(period: number): () => number {
  let ends = 0;
  let count = 0;
  return () => {
    const now = performance.now();
    if (now >= ends) [ends, count] = [now + period, 0];
    return ++count;
  };
}

/** Each level is counted by itself, so that chatter does not crowd out an error. */
export function boundedLog(logger: Logger): Logger {
  const at = (level: keyof Logger) => {
    const countLine = rateCounter(SECONDS * 1000);
    return (text: string) => {
      const count = countLine();
      const cut = text.length > LONGEST_LOG_LINE ? `${text.slice(0, LONGEST_LOG_LINE)}…` : text;
      if (count <= MOST_LINES) logger[level](cut);
      else if (count === MOST_LINES + 1)
        logger[level](`More than ${MOST_LINES} lines in ${SECONDS} s: the rest are left out`);
    };
  };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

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
    // A longer pause would hold back heartbeats, and the plugin would seem to hang.
    paidUntil = Math.min(paidUntil, now + HEARTBEAT);
    if (paidUntil <= now) return;
    stream.pause();
    setTimeout(() => stream.resume(), paidUntil - now).unref();
  });
}
