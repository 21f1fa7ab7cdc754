import { printable as printableLine } from '@hapstack/util';

/** Further lines are indented, so that none can pass for a message of its own. */
export function printable(text: string): string {
  return text
    .split('\n')
    .map((line) => printableLine(line))
    .join('\n    ');
}
