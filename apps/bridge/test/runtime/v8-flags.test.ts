import { setFlagsFromString } from 'node:v8';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

vi.mock('node:v8', () => ({ setFlagsFromString: vi.fn() }));

// Another test file may have loaded it already, with the real V8.
vi.resetModules();
const { spareMemory } = await import('../../src/runtime/v8-flags.js');

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('NODE_OPTIONS', '');
  vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, v8: '11.3' });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  vi.clearAllMocks();
});

test.each([
  ['idle for an hour', 0.005, 3_600_000, false],
  ['relaying a stream', 0.05, 4000, true],
  ['flat out', 1, 1250, true],
])('a bridge that is %s', (_, share, ms, optimises) => {
  vi.spyOn(process, 'cpuUsage').mockImplementation((last) => ({
    user: performance.now() * 1000 * share - (last?.user ?? 0),
    system: 0,
  }));
  spareMemory()();
  vi.advanceTimersByTime(ms);
  const flags = vi.mocked(setFlagsFromString).mock.calls.flat();
  expect(flags).toContain('--no-turbofan');
  expect(flags.includes('--turbofan')).toBe(optimises);
});

test("the user's own flags are left alone, and so is a V8 that has not been tried", () => {
  vi.stubEnv('NODE_OPTIONS', '--max-semi-space-size=8');
  spareMemory()();
  vi.stubEnv('NODE_OPTIONS', '');
  vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, v8: '99.0' });
  spareMemory()();
  expect(setFlagsFromString).not.toHaveBeenCalled();
});
