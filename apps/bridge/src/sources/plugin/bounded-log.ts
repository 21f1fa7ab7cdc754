import type { Logger } from '@hapstack/accessory-model';
import { Allowance } from './allowance.js';
import { LONGEST_LOG_LINE } from './limits.js';

const MOST_LINES = 200;
const SECONDS = 10;

/** Each level has an allowance of its own, so that chatter does not crowd out an error. */
export function boundedLog(logger: Logger): Logger {
  const bounded = (level: keyof Logger) => {
    const allowance = new Allowance(MOST_LINES, SECONDS * 1000);
    return (text: string) => {
      const excess = allowance.excess();
      if (excess === 0) logger[level](cut(text));
      else if (excess === 1)
        logger[level](`More than ${MOST_LINES} lines in ${SECONDS} s: the rest are left out`);
    };
  };
  return {
    debug: bounded('debug'),
    info: bounded('info'),
    warn: bounded('warn'),
    error: bounded('error'),
  };
}

function cut(text: string): string {
  return text.length > LONGEST_LOG_LINE ? `${text.slice(0, LONGEST_LOG_LINE)}…` : text;
}
