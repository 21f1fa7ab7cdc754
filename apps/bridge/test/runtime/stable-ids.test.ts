import { expect, test } from 'vitest';
import { connect, idsOf, lamp, onOf, pair, readOn, run } from './harness.js';

test('renaming and reordering keep every id, running and after a restart', async () => {
  const first = await run([lamp('aa'), lamp('bb')]);
  const { client, identity } = await pair(first.server());
  const before = await idsOf(client);
  const renamed = [lamp('bb', { name: 'Other' }), lamp('aa', { name: 'Other' })];

  await first.edit(renamed);
  expect(await idsOf(client)).toEqual(before);
  await first.stop();
  const second = await run(renamed, { store: first.store });
  expect(await idsOf(await connect(second.server(), identity))).toEqual(before);
});

test('a removed accessory stays listed as unavailable, and comes back as it was', async () => {
  const { server, edit } = await run([lamp('aa'), lamp('bb')]);
  const { client } = await pair(server());
  const before = await idsOf(client);
  const { configNumber } = server();
  await client.write([{ ...onOf(before.aa), value: true }]);

  await edit([lamp('bb')]);
  expect(await idsOf(client)).toEqual(before);
  expect(await readOn(client, before.aa)).toMatchObject({ status: -70402 });

  await edit([lamp('bb'), lamp('aa')]);
  expect(Number((await readOn(client, before.aa)).value)).toBe(1);
  expect(server().configNumber).toBe(configNumber);
});

test('what left the config while the bridge was stopped is listed from the first answer', async () => {
  const television = { id: 'tv', television: { inputs: ['One', 'Two'] } };
  const first = await run([lamp('aa'), television]);
  const { client, identity } = await pair(first.server());
  const before = await idsOf(client);
  const { configNumber } = first.server();
  await first.stop();

  const second = await run([], { store: first.store });
  const again = await connect(second.server(), identity);
  expect(await idsOf(again)).toEqual(before);
  expect(await readOn(again, before.aa)).toMatchObject({ status: -70402 });
  expect(second.server().configNumber).toBe(configNumber);
});

test('forgetting removes it and its values, and its aid goes to nobody else', async () => {
  const { bridge, server, edit } = await run([lamp('aa'), lamp('bb')]);
  const { client } = await pair(server());
  const before = await idsOf(client);
  await client.write([{ ...onOf(before.aa), value: true }]);
  await expect(bridge.forget(['aa'])).rejects.toThrow('still in the config');

  await edit([lamp('bb')]);
  await expect(bridge.forget(['aa', 'zz'])).rejects.toThrow('no accessory with this id');
  expect(bridge.accessories.has('aa')).toBe(true);
  await bridge.forget(['aa']);
  expect(Object.keys(await idsOf(client))).toEqual(['bb']);

  await edit([lamp('cc'), lamp('bb'), lamp('aa')]);
  const after = await idsOf(client);
  expect(after).toMatchObject(before);
  expect(after.cc.aid).toBe(4);
  expect(Number((await readOn(client, after.aa)).value)).toBe(0);
});

test('a bridge that is in no home keeps no stand-ins', async () => {
  const { server, edit } = await run([lamp('aa'), lamp('bb')]);
  await edit([lamp('bb')]);
  expect(server().accessory.accessories.map(({ id }) => id)).toEqual(['bb']);
});
