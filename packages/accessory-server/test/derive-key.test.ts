import { hkdfSync } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { lamp, RawClient, serveForTest, servePaired } from './accessories.js';

async function connectionOfAWrite() {
  const onIdentify = vi.fn();
  const desk = lamp().onIdentify(onIdentify);
  const served = await servePaired(desk);
  await served.client.write([
    { ...served.id(desk.information.characteristics.Identify), value: 1 },
  ]);
  return { ...served, connection: onIdentify.mock.calls[0][0].connection };
}

test("a handler derives the key that the controller does from the session's secret", async () => {
  const { client, connection } = await connectionOfAWrite();
  const expected = hkdfSync('sha512', client.sharedSecret, 'salt', 'Own-Key', 32);
  expect(Buffer.from(connection.deriveKey('salt', 'Own-Key'))).toEqual(Buffer.from(expected));
});

test("the session's own keys cannot be derived", async () => {
  const { connection } = await connectionOfAWrite();
  for (const info of ['Control-Read-Encryption-Key', Buffer.from('Control-Read-Encryption-Key')])
    expect(() => connection.deriveKey('Control-Salt', info)).toThrow(RangeError);
});

test('no key is derived before pair-verify', async () => {
  const onIdentify = vi.fn();
  const { server } = await serveForTest(lamp().onIdentify(onIdentify));
  const stranger = await RawClient.connect(server.port);
  await stranger.request('POST', '/identify');
  stranger.close();
  expect(() => onIdentify.mock.calls[0][0].connection.deriveKey('salt', 'Own-Key')).toThrow();
});
