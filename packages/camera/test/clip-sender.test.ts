import { decodeValue, encodeValue } from '@hapstack/data-stream';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Queue } from '../src/flow.js';
import { ClipSender } from '../src/recording/clip-sender.js';
import { chunksOf, SegmentJoiner } from '../src/recording/segments.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

async function sending() {
  const lost = new AbortController();
  const stream = { signal: lost.signal, send: vi.fn(async () => true), close: vi.fn() };
  const source = new Queue();
  const recorder = { clip: vi.fn(() => source) };
  const onEnd = vi.fn();
  const clip = new ClipSender({
    stream,
    streamId: 7,
    recorder,
    settings: { fragmentLength: 4000 },
    onEnd,
  });
  const give = (size = 1) => {
    source.push(Buffer.alloc(size));
    return vi.advanceTimersByTimeAsync(4000);
  };
  await give();
  await give();
  return {
    ...{ clip, stream, source, lost, give },
    last: () => stream.send.mock.lastCall.slice(1),
    /** The one outcome, once nothing of the clip is left. */
    outcome() {
      expect([
        onEnd.mock.calls.length,
        vi.getTimerCount(),
        recorder.clip.mock.lastCall[0].aborted,
      ]).toEqual([1, 0, true]);
      return onEnd.mock.lastCall[0];
    },
  };
}

async function sentToItsEnd() {
  const parts = await sending();
  while (!parts.clip.awaitsAck) await parts.give();
  expect(parts.last()[1]).toMatchObject({
    endOfStream: true,
    packets: [{ data: Buffer.alloc(1) }],
  });
  return parts;
}

test('a clip that no hub ends is ended after three minutes, on a real fragment', async () => {
  const { clip, stream, outcome } = await sentToItsEnd();
  clip.receive('ack', { streamId: 7, endOfStream: true }, stream);
  expect(outcome()).toEqual({ fragments: 45, failure: undefined });
});

test('a lost ack', async () => {
  const { last, outcome } = await sentToItsEnd();
  await vi.advanceTimersByTimeAsync(8000);
  expect(last()).toEqual(['close', { streamId: 7, reason: 3 }]);
  expect(outcome().failure).toMatch('did not acknowledge');
});

test('a lost hub', async () => {
  const { lost, outcome } = await sending();
  lost.abort(new Error('reset'));
  expect(outcome().failure).toBe('the hub was lost: reset');
});

test('a source that falls silent', async () => {
  const { last, outcome } = await sending();
  await vi.advanceTimersByTimeAsync(8000);
  expect(last()).toEqual(['close', { streamId: 7, reason: 6 }]);
  expect(outcome().failure).toMatch('no video');
});

test('a source that fails', async () => {
  const { source, last, outcome } = await sending();
  source.fail(new Error('connection refused'));
  await vi.advanceTimersByTimeAsync(0);
  expect(last()).toEqual(['close', { streamId: 7, reason: 5 }]);
  expect(outcome().failure).toBe('connection refused');
});

test('a hub that stops reading is sent one chunk, and then dropped', async () => {
  const { stream, give, outcome } = await sending();
  stream.send.mockClear().mockReturnValue(new Promise(() => {}));
  for (const _ of [1, 2, 3]) await give(1_000_000);
  expect([stream.send.mock.calls.length, stream.close.mock.calls.length]).toEqual([1, 1]);
  expect(outcome().failure).toMatch('stopped reading');
});

test('only its own hub, with its own id, closes a clip', async () => {
  const { clip, stream, outcome } = await sending();
  clip.receive('close', { streamId: 7, reason: 0 }, {});
  clip.receive('close', { streamId: 8, reason: 0 }, stream);
  clip.receive('close', { streamId: 7, reason: 6 }, stream);
  expect(outcome().failure).toBe('the hub ended it (timeout)');
});

test('a segment is cut into numbered chunks, with its size in the first and the end in the last', () => {
  const events = [...chunksOf({ number: 2, data: Buffer.alloc(262_145), isLast: false })];
  const shown = events.map((event) => decodeValue(encodeValue(event)));
  const common = { dataType: 'mediaFragment', dataSequenceNumber: 2 };
  expect(
    shown.map(({ packets: [{ data, metadata }], ...rest }) => [data.length, metadata, rest]),
  ).toStrictEqual([
    [
      262_144,
      { ...common, dataChunkSequenceNumber: 1, isLastDataChunk: false, dataTotalSize: 262_145 },
      {},
    ],
    [1, { ...common, dataChunkSequenceNumber: 2, isLastDataChunk: true }, { endOfStream: false }],
  ]);
});

test('a missing chunk is noticed, and no event gives anything but our own error', () => {
  const [, second] = chunksOf({ number: 1, data: Buffer.alloc(262_145), isLast: false });
  expect(() => new SegmentJoiner().push(second)).toThrow('missing');
  const packet = fc.record({
    data: fc.oneof(fc.uint8Array(), fc.anything()),
    metadata: fc.anything(),
  });
  fc.assert(
    fc.property(fc.oneof(fc.anything(), fc.array(packet)), (packets) => {
      try {
        new SegmentJoiner().push({ packets });
      } catch (error) {
        expect(error.code).toBe('INVALID_PACKET');
      }
    }),
  );
});
