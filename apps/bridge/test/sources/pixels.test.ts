import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { encodeFrame } from '../../src/pixels/ddp.js';
import { PixelStrip } from '../../src/pixels/index.js';

const RED = { red: 255, green: 0, blue: 0 };
const headers = (packets) => packets.map((packet) => packet.toString('hex', 0, 10));

it('encodes one red pixel', () => {
  const [packet] = encodeFrame(Uint8Array.of(255, 0, 0), 'rgb', 0);
  expect(packet.toString('hex')).toBe('41010b01000000000003ff0000');
});

it('splits a long frame, pushes with its last packet, and never numbers one 0', () => {
  expect(headers(encodeFrame(new Uint8Array(1800), 'rgb', 14))).toEqual([
    '400f0b010000000005a0',
    '41010b01000005a00168',
  ]);
  expect(headers(encodeFrame(new Uint8Array(1440), 'rgbw', 0))).toEqual(['41011b010000000005a0']);
});

it('sends the changes of one turn as one frame, even when it is closed at once', async () => {
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  const frames = [];
  socket.on('message', (packet) => frames.push(packet.toString('hex', 10)));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const strip = new PixelStrip({ host: '127.0.0.1', port: socket.address().port, count: 4 });
  strip.fill(RED, 1, 2).set([{ red: -1, green: 300, blue: 7, white: 9 }, RED], 2);
  await strip.close();
  await vi.waitFor(() => expect(frames).toEqual(['000000ff000000ff07ff0000']), 10_000);
  expect(() => strip.fill(RED)).toThrow(expect.objectContaining({ code: 'CLOSED' }));
});

it('refuses pixels that the strip does not have', () => {
  const strip = new PixelStrip({ host: '127.0.0.1', count: 2 });
  const invalid = expect.objectContaining({ code: 'INVALID_ARGUMENT' });
  expect(() => strip.fill(RED, 1, 2)).toThrow(invalid);
  expect(() => strip.set([RED], -1)).toThrow(invalid);
  expect(() => new PixelStrip({ host: '127.0.0.1', count: 0 })).toThrow(invalid);
});
