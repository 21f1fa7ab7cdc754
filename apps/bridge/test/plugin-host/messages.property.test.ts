import { once } from 'node:events';
import { Readable } from 'node:stream';
import { Accessory, Lightbulb, ModelError } from '@hapstack/accessory-model';
import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, it, vi } from 'vitest';
import { parseMessage } from '../../src/plugin-host/messages.js';
import { readLines } from '../../src/plugin-host/throttle.js';
import { bridgeEnd, linked } from './linked.js';

/** One of each message, most of them from a real plugin. */
async function conversation() {
  const lamp = new Accessory({ id: 'lamp', name: 'Lamp' });
  const { Brightness } = lamp.addService(Lightbulb, { Brightness: 40 }).characteristics;
  const { lines, served } = linked(({ bridge, logger }) => {
    bridge.addAccessory(lamp);
    Brightness.stored();
    logger.info('here');
  });
  await vi.waitFor(() => expect(served.get('plugin:p/lamp').available).toBe(true));
  await served.get('plugin:p/lamp').getService(Lightbulb).set({ Brightness: 50 });
  return [
    ...lines.map((line) => JSON.parse(line)),
    { type: 'heartbeat', memory: 1 },
    { type: 'loaded' },
    { type: 'failed', reason: 'threw' },
    { type: 'removed', id: 'lamp' },
  ];
}

function pathsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [
    [key],
    ...pathsOf(part).map((path) => [key, ...path]),
  ]);
}

function replaced(message, path, value) {
  const copy = structuredClone(message);
  path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = value;
  return copy;
}

function parsed(line) {
  try {
    return parseMessage(line);
  } catch (error) {
    expect(error.code).toBe('INVALID_MESSAGE');
  }
}

it('takes each message as it was sent', async () => {
  const messages = await conversation();
  expect(new Set(messages.map(({ type }) => type)).size).toBe(11);
  for (const message of messages) expect(parseMessage(JSON.stringify(message))).toEqual(message);
});

it('refuses any other text with a typed error', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.json());
  fc.assert(fc.property(text, (line) => parsed(line) === undefined));
});

it('serves a damaged message or refuses it with a typed error, and only as its own', async () => {
  const messages = await conversation();
  const damaged = fc
    .constantFrom(...messages)
    .chain((message) =>
      fc
        .tuple(fc.constantFrom(...pathsOf(message)), fc.option(anyJson(), { nil: undefined }))
        .map(([path, value]) => JSON.stringify(replaced(message, path, value))),
    );
  fc.assert(
    fc.property(fc.array(damaged, { minLength: 1 }), (lines) => {
      const { mirrors, served } = bridgeEnd();
      mirrors.hear(messages.find(({ type }) => type === 'accessory'));
      for (const message of lines.map(parsed).filter(Boolean)) {
        try {
          mirrors.hear(message);
        } catch (error) {
          expect(error).toBeInstanceOf(ModelError);
        }
      }
      for (const id of served.keys()) expect(id).toMatch(/^plugin:p\//);
    }),
  );
});

it('finds the same lines however the bytes are cut, and keeps no more of one than its limit', async () => {
  const line = fc.string({
    unit: fc.constantFrom(...'aé€{'),
    minLength: 1,
    maxLength: 30,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(fc.array(line), fc.integer({ min: 1, max: 40 }), async (lines, size) => {
      const bytes = Buffer.from(lines.join('\n'));
      const chunks = [];
      for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
      const stream = Readable.from(chunks, { objectMode: false });
      const heard = [];
      readLines(stream, 20, (one) => heard.push(one));
      await once(stream, 'end');
      expect(heard).toEqual(lines.map((one) => one.slice(0, 21)));
    }),
  );
});
