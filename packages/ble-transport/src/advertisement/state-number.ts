// The global state number runs from 1 to 65535 and then starts again at 1.
export const LAST_STATE_NUMBER = 0xffff;

export function advanceStateNumber(stateNumber: number): number {
  return (stateNumber % LAST_STATE_NUMBER) + 1;
}
