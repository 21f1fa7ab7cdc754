// The global state number runs from 1 to 65535 and then starts again at 1.
const LAST = 0xffff;

export function advanceStateNumber(stateNumber: number, steps = 1): number {
  return ((stateNumber - 1 + steps) % LAST) + 1;
}
