import { Accessory, Bridge, Hue, Lightbulb, Switch } from '@hapstack/accessory-model';
import { memoryStore } from '@hapstack/storage';
import { expect, onTestFinished, test, vi } from 'vitest';
import { iidKey, newServerState, writeServerState } from '../src/state/index.js';
import {
  bridgeOf,
  connectAs,
  gate,
  lamp,
  newIdentity,
  patiently,
  serveForTest,
  servePaired,
  statuses,
  unreliableStore,
} from './accessories.js';

function strip(ids, name = 'Strip') {
  const accessory = new Accessory({ id: 'strip', name });
  const switches = ids.map((id) => [
    id,
    accessory.addService(Switch, {}, { id }).characteristics.On,
  ]);
  return Object.assign(accessory, Object.fromEntries(switches));
}

test('renaming and reordering change neither an id nor c#', async () => {
  const store = memoryStore();
  const [a, b] = [lamp('__proto__'), strip(['left', 'right'])];
  const first = await servePaired(bridgeOf(a, b), { store });
  const ids = [a.On, b.left, b.right].map(first.id);
  await first.server.close();

  const [c, d] = [lamp('__proto__', { name: 'Desk' }), strip(['right', 'left'], 'Sockets')];
  const bridge = new Bridge({ id: 'another id', name: 'Another name' });
  for (const accessory of [d, c]) bridge.addAccessory(accessory);
  d.right.update(true);
  const { server } = await serveForTest(bridge, { store });
  const { json } = await (await connectAs(server.port, first.admin)).read(ids);
  expect(json.characteristics.map(({ value }) => value)).toEqual([0, 0, 1]);
  expect([c.On, d.left, d.right].map((one) => server.idOf(one))).toEqual(ids);
  expect(server.configNumber).toBe(1);
});

test('the ids of what is removed go to nothing else, and wait for its return', async () => {
  const store = memoryStore();
  async function idsOf(...accessories) {
    const { server } = await serveForTest(bridgeOf(...accessories), { store });
    await server.close();
    return (characteristic) => server.idOf(characteristic);
  }
  const before = [lamp('a'), strip(['left'])];
  const between = [lamp('b'), strip(['right'])];
  const after = [lamp('a'), strip(['right', 'left'])];
  const [one, two, three] = [
    await idsOf(...before),
    await idsOf(...between),
    await idsOf(...after),
  ];
  expect([one(before[0].On).aid, two(between[0].On).aid, three(after[0].On).aid]).toEqual([
    2, 4, 2,
  ]);
  expect(two(between[1].right).iid).toBeGreaterThan(one(before[1].left).iid);
  expect(three(after[1].left)).toEqual(one(before[1].left));
});

test('aid 7 is skipped, and so is an explicit one', async () => {
  const lamps = [...'abcdef'].map((id) => lamp(id));
  const { client } = await servePaired(bridgeOf(...lamps, lamp('fixed', { aid: 3 })));
  expect((await client.accessories()).map(({ aid }) => aid)).toEqual([1, 2, 3, 4, 5, 6, 8, 9]);
});

test('explicit ids are exact to 64 bits', async () => {
  const [aid, iid] = [2n ** 64n - 1n, 2n ** 53n + 1n];
  const desk = lamp('big', { aid });
  desk.Brightness.setIid(iid);
  const { client } = await servePaired(bridgeOf(desk));
  const { body } = await client.read([{ aid, iid }]);
  expect(String(body)).toBe(`{"characteristics":[{"aid":${aid},"iid":${iid},"value":40}]}`);
  expect(statuses(await client.read([{ aid: aid - 1n, iid }]))).toEqual([-70409]);
});

test('an explicit id is never taken from an accessory that is being served', async () => {
  const store = memoryStore();
  const bridge = bridgeOf(lamp('old'));
  const { server, logger } = await serveForTest(bridge, { store });
  const newcomer = bridge.addAccessory(lamp('new', { aid: 2 }));
  await server.settled();
  expect(server.aidOf(newcomer)).toBe(3);
  expect(logger.error).toHaveBeenCalledWith(expect.stringMatching(/"new".*aid 2.*"old"/));
  await server.close();
  await expect(serveForTest(bridge, { store })).rejects.toMatchObject({ code: 'DUPLICATE_ID' });

  const heir = lamp('heir', { aid: 2 });
  expect((await serveForTest(bridgeOf(heir), { store })).server.aidOf(heir)).toBe(2);
});

test('c# rises once for a batch, for new firmware, and for no value', async () => {
  const [desk, gone] = [lamp('desk'), lamp('gone')];
  const bridge = bridgeOf(desk, gone);
  const { server, client, id } = await servePaired(bridge);
  const rises = [];
  server.on('configChanged', (number) => rises.push(number));
  const goneOn = id(gone.On);

  bridge.removeAccessory(gone).addAccessory(lamp('new'));
  desk.light.addCharacteristic(Hue);
  desk.setInformation({ firmwareRevision: '2.0' }).addService(Switch);
  await server.settled();
  expect(rises).toEqual([2]);
  expect((await client.accessories()).map(({ aid }) => aid)).toEqual([1, 2, 4]);
  expect(statuses(await client.read([goneOn]))).toEqual([-70409]);

  desk.setInformation({ name: 'Renamed' }).Brightness.update(1).setProps({ maxValue: 100 });
  await server.settled();
  expect(rises).toEqual([2]);
  bridge.setInformation({ firmwareRevision: '1.1' });
  await server.settled();
  expect(rises).toEqual([2, 3]);
});

test('an equal accessory takes the place of another, subscriptions and all', async () => {
  const [old, fresh] = [lamp(), lamp()];
  old.On.stored();
  fresh.On.stored();
  const bridge = bridgeOf(old);
  const { server, client, id } = await servePaired(bridge, { eventInterval: 0 });
  const [on, brightness] = [id(old.On), id(old.Brightness)];
  await client.write([
    { ...on, ev: true, value: 1 },
    { ...brightness, ev: true },
  ]);
  fresh.Brightness.update(10);
  bridge.removeAccessory(old).addAccessory(fresh);
  await server.settled();
  expect([server.configNumber, fresh.On.value, id(old.On)]).toEqual([1, true, undefined]);
  old.Brightness.update(99);
  fresh.On.update(false);
  await client.read([on]);
  expect(client.events.flat()).toEqual([
    { ...brightness, value: 10 },
    { ...on, value: 0 },
  ]);
});

test('new ids are stored before a controller sees them', async () => {
  const { store, disk } = unreliableStore();
  const bridge = bridgeOf();
  const { client, connect } = await servePaired(bridge, { store });
  disk.gate = gate();
  bridge.addAccessory(lamp());
  const listed = vi.fn();
  const listing = client.accessories().then(listed);
  await vi.waitFor(() => expect(disk.saves).toHaveLength(3), patiently);
  await connect();
  expect(listed).not.toHaveBeenCalled();
  disk.gate.open();
  await listing;
  expect(listed.mock.calls[0][0]).toHaveLength(2);
});

test('on a full disk new parts stay hidden and c# stays, until their ids are stored', async () => {
  const { store, disk } = unreliableStore();
  const desk = lamp();
  const bridge = bridgeOf(desk);
  const { server, client } = await servePaired(bridge, { store });
  const before = await client.accessories();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  disk.full = true;
  bridge.addAccessory(lamp('door'));
  desk.addService(Lightbulb, { On: false }, { id: 'second' });
  await server.settled();
  expect(await client.accessories()).toEqual(before);
  expect((await client.read([{ aid: 3, iid: 3 }])).json.characteristics[0].status).toBe(-70409);
  expect(server.configNumber).toBe(1);

  disk.full = false;
  await vi.advanceTimersByTimeAsync(30_000);
  const after = await client.accessories();
  expect(after.map(({ services }) => services.length)).toEqual([2, 3, 2]);
  expect(server.configNumber).toBe(2);
});

test('an imported identity keeps its id text, pairings and ids, and c# goes one up', async () => {
  const store = memoryStore();
  const phone = newIdentity();
  const table = (next, ...ids) => ({ next, ids: new Map(ids) });
  const [service, characteristic] = [Lightbulb.uuid, '25'];
  const state = newServerState({
    deviceId: '0e-11-22-33-44-55',
    pairings: [
      { id: phone.id.toLowerCase(), publicKey: phone.publicKey, admin: true, anyCase: true },
    ],
    configNumber: 65535,
    aids: table(2n ** 64n, ['lamp', 2n ** 64n - 1n]),
    ownIids: table(10, [iidKey({ service: 'a2' }), 2000000008]),
    iids: new Map([
      ['lamp', table(30, [iidKey({ service }), 8], [iidKey({ service, characteristic }), 31])],
    ]),
  });
  await writeServerState(store, state);

  const [desk, added] = [lamp(), lamp('added')];
  const { server } = await serveForTest(bridgeOf(desk, added), { store });
  const [own, , imported] = await (await connectAs(server.port, phone)).accessories();
  expect([server.deviceId, server.configNumber]).toEqual(['0e-11-22-33-44-55', 1]);
  expect(server.controllers[0].id).toBe(phone.id);
  expect([own.services[1].iid, imported.services[1].iid]).toEqual([2000000008, 8]);
  expect(server.idOf(desk.On)).toEqual({ aid: 2n ** 64n - 1n, iid: 31 });
  expect(imported.services[0].characteristics.map(({ iid }) => iid)).toEqual([
    30, 32, 33, 34, 35, 36,
  ]);
  expect(server.aidOf(added)).toBe(2);
});
