import { afterEach, expect, test, vi } from 'vitest';
import {
  abortable,
  keepRunning,
  maskSecrets,
  messageOf,
  printable,
  SerialQueue,
  secretsInUrl,
  withDeadline,
} from '../src/index.js';

afterEach(() => vi.useRealTimers());

test('an error without a message is named by its first cause or its code', () => {
  expect(messageOf(new AggregateError([new Error('refused'), new Error('too')]))).toBe('refused');
  expect(messageOf(Object.assign(new Error(), { code: 'ECONNRESET' }))).toBe('ECONNRESET');
});

test('printable text moves no cursor and reorders no line', () => {
  expect(printable('a\x1b[2J\n\u202e\ud800é😀')).toBe('a\\u001b[2J\\u000a\\u202e\\ud800é😀');
});

test("a URL's secrets are hidden as typed and as decoded, in the URL and outside it", () => {
  const url = 'rtsp://me:p%40ss@cam/live?user=me&api_key=a%2Bbc';
  expect(maskSecrets(`${url} p@ss a+bc`, secretsInUrl(url))).toBe(
    'rtsp://me:***@cam/live?user=me&api_key=*** *** ***',
  );
  expect(maskSecrets('http://a:b@c@host/?pwd=x')).toBe('http://a:***@host/?pwd=***');
});

test.each(['/user=admin_password=', '/video.cgi?loginuse=admin&loginpas=', '/?user=a&psw='])(
  "a camera's password after %s is hidden",
  (path) => expect(maskSecrets(`http://cam${path}sesame`)).toBe(`http://cam${path}***`),
);

test('a queue keeps its order after a job has failed', async () => {
  const queue = new SerialQueue();
  const done = [];
  const failed = queue.run(async () => {
    await new Promise(setImmediate);
    done.push(1);
    throw new Error('no');
  });
  void queue.run(() => done.push(2));
  await queue.settled();
  await expect(failed).rejects.toThrow('no');
  expect(done).toEqual([1, 2]);
});

test('work that is late is aborted with the given reason', async () => {
  vi.useFakeTimers();
  const deadline = { timeout: 500, late: () => new Error('late') };
  const outcome = withDeadline(deadline, (signal) =>
    abortable(new Promise(() => {}), signal),
  ).catch(messageOf);
  await vi.advanceTimersByTimeAsync(500);
  expect(await outcome).toBe('late');
});

test('restarts slow down, start over after a stable run, and end with the signal', async () => {
  vi.useFakeTimers();
  const stop = new AbortController();
  const runs = [0, 0, 0, 1000];
  const delays = [];
  const running = keepRunning(
    { first: 100, longest: 300, stableAfter: 1000, signal: stop.signal },
    async () => (runs.length ? new Promise((end) => setTimeout(end, runs.shift())) : stop.abort()),
    (_, delay) => delays.push(delay),
  );
  await vi.runAllTimersAsync();
  await running;
  expect(delays).toEqual([100, 200, 300, 100]);
});

test('an endless deadline outlasts the longest timer', async () => {
  vi.useFakeTimers();
  const late = vi.fn();
  await withDeadline({ timeout: Infinity, late }, () => vi.advanceTimersByTimeAsync(2 ** 32));
  expect([late.mock.calls, vi.getTimerCount()]).toEqual([[], 0]);
});
