import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { NO_RESPONSE, openHomeApp, startHome } from '../tools/home-app.js';

async function receiver(port = 0) {
  const socket = createSocket('udp4');
  const frames = [];
  socket.on('message', (packet) => frames.push(packet.toString('hex', 10)));
  await once(socket.bind(port, '127.0.0.1'), 'listening');
  let closed: Promise<void> | undefined;
  const kill = () => {
    closed ??= new Promise((resolve) => socket.close(resolve));
    return closed;
  };
  onTestFinished(kill);
  const shows = (frame) => eventually(() => expect(frames.at(-1)).toBe(frame.replaceAll(' ', '')));
  return { port: socket.address().port, frames, shows, kill };
}

function segment(id, port, pixels, characteristics) {
  const service = { type: 'Lightbulb', pixels: { host: '127.0.0.1', port, ...pixels } };
  return { id, services: [{ ...service, characteristics }] };
}

it('draws segments into one frame, and follows the strip down and up', async () => {
  let strip = await receiver();
  const accessories = [
    segment('left', strip.port, { count: 2 }),
    segment('right', strip.port, { start: 3, count: 1 }),
  ];
  const { app, bridge, home } = await startHome({ accessories });
  await strip.shows('000000 000000 000000 000000');
  await app.write({ 'left.On': true, 'left.Saturation': 100, 'left.Brightness': 20 });
  await strip.shows('330000 330000 000000 000000');
  expect(new Set(strip.frames).size).toBe(2);
  await app.write({ 'right.On': true });
  const lit = '330000 330000 000000 ffffff';
  await strip.shows(lit);

  await strip.kill();
  await app.shows('right.On', NO_RESPONSE);
  strip = await receiver(strip.port);
  await strip.shows(lit);
  await app.shows('right.On', true);

  expect(await bridge.stop()).toBe(0);
  strip.frames.length = 0;
  const again = await openHomeApp(await home.start(), app.identity);
  await strip.shows(lit);
  expect(new Set(strip.frames).size).toBe(1);
  expect(await again.read('left.Brightness')).toBe(20);
});

it('uses the white channel, and shows a colour temperature', async () => {
  const strip = await receiver();
  const lamp = segment('lamp', strip.port, { count: 1, format: 'rgbw' }, { ColorTemperature: 140 });
  const { app } = await startHome({ accessories: [lamp] });
  await app.write({ 'lamp.On': true });
  await strip.shows('000000ff');
  // Hue 28 and saturation 64 are 255, 168, 92.
  await app.write({ 'lamp.ColorTemperature': 500 });
  await strip.shows('a34c005c');
});
