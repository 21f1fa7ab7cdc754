import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect, idsOf, lamp, onOf, pair, readOn, run } from './harness.js';

async function occupyPort() {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  onTestFinished(() => void holder.close());
  return { holder, port: holder.address().port };
}

test('an edit raises c# once, and leaves the rest and its subscribers alone', async () => {
  const { bridge, server, edit } = await run([lamp('aa'), lamp('bb')]);
  const { client } = await pair(server());
  const on = onOf((await idsOf(client)).aa);
  await client.write([{ ...on, ev: true }]);
  const { accessory } = bridge.accessories.get('aa');
  const { configNumber } = server();

  await edit([lamp('aa'), lamp('bb', { services: ['Fan'] }), lamp('cc'), lamp('dd')]);
  expect(server().configNumber).toBe(configNumber + 1);
  expect(bridge.accessories.get('aa').accessory).toBe(accessory);
  accessory.services[1].characteristics.On.update(true);
  await vi.waitFor(() => expect(client.events).toMatchObject([[on]]), 10_000);
});

test('the name and the setup code change with controllers connected', async () => {
  const { server, edit } = await run([lamp('aa')]);
  const { client } = await pair(server());
  await edit([lamp('aa')], { name: 'Upstairs', setupCode: '528-37-164' });
  expect([server().accessory.name, server().setupCode]).toEqual(['Upstairs', '528-37-164']);
  expect(await idsOf(client)).toHaveProperty('aa');
});

test('a port that is taken refuses the whole edit, and a free one is moved to', async () => {
  const { server, edit } = await run([lamp('aa')]);
  const { client, identity } = await pair(server());
  const { holder, port } = await occupyPort();

  await expect(edit([lamp('aa'), lamp('bb')], { port })).rejects.toThrow('already in use');
  expect(Object.keys(await idsOf(client))).toEqual(['aa']);

  await once(holder.close(), 'close');
  await edit([lamp('aa'), lamp('bb')], { port });
  expect(Object.keys(await idsOf(await connect({ port }, identity)))).toEqual(['aa', 'bb']);
});

test('another device id is refused while paired, and the bridge serves on', async () => {
  const { server, edit } = await run([lamp('aa')]);
  const { identity } = await pair(server());
  await expect(edit([lamp('aa')], { deviceId: '0E:11:22:33:44:55' })).rejects.toThrow('paired');
  expect(await idsOf(await connect(server(), identity))).toHaveProperty('aa');
});

test('a start on a taken port stores nothing, and frees the folder', async () => {
  const { port } = await occupyPort();
  const { store, stop } = await run([lamp('aa')]);
  await stop();
  const documents = async () =>
    Promise.all((await store.list()).map((name) => store.readRaw(name)));
  const before = await documents();

  await expect(run([lamp('bb')], { store, port })).rejects.toThrow('already in use');
  expect(await documents()).toEqual(before);
  await run([lamp('aa')], { store });
  await expect(run([lamp('aa')], { store })).rejects.toThrow('in use by a running hap-bridge');
});

test('a source that is down takes only its own accessories, until an edit frees them', async () => {
  const { holder, port } = await occupyPort();
  holder.on('connection', (socket) => socket.destroy());
  const On = { mqtt: { get: 'lamp/on' } };
  const wired = lamp('aa', { services: [{ type: 'Lightbulb', characteristics: { On } }] });
  const { server, edit } = await run([wired, lamp('bb')], {
    mqtt: { url: `mqtt://127.0.0.1:${port}` },
  });
  const { client } = await pair(server());
  const { aa, bb } = await idsOf(client);
  expect(await readOn(client, aa)).toMatchObject({ status: -70402 });
  expect(await readOn(client, bb)).toHaveProperty('value');

  await edit([lamp('aa'), lamp('bb')], {});
  expect(await readOn(client, aa)).toHaveProperty('value');
});
