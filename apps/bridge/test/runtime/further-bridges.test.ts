import { expect, test } from 'vitest';
import { connect, idsOf, lamp, pair, run } from './harness.js';

const lamps = (count) => Array.from({ length: count }, (_, index) => lamp(`n${index}`));
const placesOf = ({ accessories }) =>
  new Map([...accessories].map(([id, { place }]) => [id, place]));

test('the 150th goes to a second bridge, and nothing moves when room comes free', async () => {
  const first = await run(lamps(151));
  const places = placesOf(first.bridge);
  expect([...places.values()]).toEqual([...Array(149).fill(1), 2, 2]);
  const second = first.server('bridge-2');
  expect(second.accessory.name).toBe('Home Bridge 2');
  expect(second.deviceId).not.toBe(first.server().deviceId);
  expect(second.setupCode).toBe(first.server().setupCode);
  await first.stop();

  const reversed = lamps(151).slice(1).reverse();
  const again = await run(reversed, { store: first.store });
  places.delete('n0');
  expect(placesOf(again.bridge)).toEqual(places);
  await again.edit([...reversed, lamp('new')]);
  expect(again.bridge.accessories.get('new').place).toBe(1);
});

test('a missing accessory keeps its room on the bridge', async () => {
  const { bridge, server, edit } = await run(lamps(149));
  await pair(server());
  await edit([lamp('new'), ...lamps(148)]);
  expect(bridge.accessories.get('new').place).toBe(2);
  expect(bridge.accessories.get('n148')).toMatchObject({ place: 1, missing: true });
});

test('a standalone accessory has a pairing of its own, which outlives edits and absence', async () => {
  const television = (name) => ({ id: 'tv', name, standalone: true, television: {} });
  const { server, edit } = await run([lamp('aa'), television('Telly')]);
  const { identity } = await pair(server('standalone-tv'));
  expect(server().paired).toBe(false);
  expect(server().accessory.accessories).toHaveLength(1);

  await edit([lamp('aa'), { ...television('Screen'), standalone: undefined }]);
  expect(server('standalone-tv').accessory).toMatchObject({ name: 'Screen', category: 31 });
  await edit([lamp('aa')]);
  expect(server('standalone-tv').accessory.available).toBe(false);
  expect(await (await connect(server('standalone-tv'), identity)).accessories()).toHaveLength(1);
});

test('a paired bridge that has been emptied is still served, also after a restart', async () => {
  const first = await run([lamp('aa', { bridge: 2 })]);
  const { identity } = await pair(first.server('bridge-2'));
  await first.edit([lamp('aa', { bridge: 1 })]);
  await first.stop();

  const { server } = await run([lamp('aa')], { store: first.store });
  expect(await idsOf(await connect(server('bridge-2'), identity))).toEqual({});
  expect(server().accessory.getAccessory('aa')).toBeDefined();
});

test('a further bridge whose state is damaged is named, and the first serves on', async () => {
  const accessories = [lamp('aa'), lamp('bb', { bridge: 2 })];
  const { store, stop } = await run(accessories);
  await stop();
  const damaged = '{"format":"hapstack server state","version":1,"data":{}}';
  await store.writeRaw('bridge-2/server', damaged);

  const { server, lines } = await run(accessories, { store });
  expect(server().accessory.accessories).toHaveLength(1);
  expect(lines).toEqual([expect.stringMatching(/Home Bridge 2 is not served: .*damaged/)]);
  expect(await store.readRaw('bridge-2/server')).toBe(damaged);
});

test('one process serves 1,500 accessories, with equal names, on eleven bridges', async () => {
  const { bridge, server } = await run(lamps(1500).map((one) => ({ ...one, name: 'Ceiling' })));
  const loads = [...bridge.servers.running.values()].map((one) => one.accessory.accessories.length);
  expect(loads).toEqual([...Array(10).fill(149), 10]);
  const { client } = await pair(server('bridge-11'));
  expect(Object.keys(await idsOf(client))).toEqual(
    lamps(1500)
      .slice(1490)
      .map(({ id }) => id),
  );
}, 60_000);
