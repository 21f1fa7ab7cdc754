import { Status, StatusError } from '@hapstack/accessory-model';
import { expect, test } from 'vitest';
import { bridgeOf, custom, gate, join, lamp, servePaired, statuses } from './accessories.js';

test('a read that succeeds is a 200 with no statuses, and repeats a repeated id', async () => {
  const desk = lamp();
  const { client, id } = await servePaired(desk);
  const ids = [desk.On, desk.Brightness, desk.On].map(id);
  const response = await client.read(ids);
  expect(response.status).toBe(200);
  expect(response.head).toMatch(/^content-type: application\/hap\+json$/im);
  expect(response.json.characteristics).toEqual(
    [0, 40, 0].map((value, index) => ({ ...ids[index], value })),
  );
});

test('one failure gives a 207, a status on every entry, and no value on the failed', async () => {
  const desk = lamp();
  const { client, id } = await servePaired(desk);
  const identify = id(desk.information.characteristics.Identify);
  const unknown = [
    { aid: 1, iid: 999 },
    { aid: 9, iid: 2 },
    { aid: 1, iid: 1 },
  ];
  const response = await client.read([id(desk.Brightness), identify, ...unknown]);
  expect(response.status).toBe(207);
  expect(response.json.characteristics).toEqual([
    { ...id(desk.Brightness), status: 0, value: 40 },
    { ...identify, status: -70405 },
    ...unknown.map((one) => ({ ...one, status: -70409 })),
  ]);
});

test('the flags add their keys inside the entry, and ev is per connection', async () => {
  const desk = lamp();
  const { client, connect, id } = await servePaired(desk);
  const brightness = id(desk.Brightness);
  await client.write([{ ...brightness, ev: true }]);
  const { json } = await client.read([brightness], '&meta=1&perms=1&type=1&ev=1');
  expect(json.characteristics[0]).toMatchObject({
    ...{ type: '8', perms: ['pr', 'pw', 'ev'], ev: true, format: 'int' },
    ...{ unit: 'percentage', minValue: 0, maxValue: 100, minStep: 1 },
  });
  const other = await (await connect()).read([brightness], '&ev=1');
  expect(other.json.characteristics).toEqual([{ ...brightness, value: 40, ev: false }]);
});

test('handlers run side by side, and a late one fails only its own item', async () => {
  const [stuck, first, second, busy] = ['stuck', 'first', 'second', 'busy'].map((id) => lamp(id));
  const secondWasAsked = gate();
  let signal: AbortSignal;
  stuck.Brightness.onGet((request) => {
    signal = request.signal;
    return gate();
  });
  first.Brightness.onGet(() => secondWasAsked.then(() => 1));
  second.Brightness.onGet(async () => secondWasAsked.open() ?? 2);
  busy.Brightness.onGet(() => Promise.reject(new StatusError(Status.Busy)));
  const lamps = [stuck, first, second, busy];
  const { client, id, server, logger } = await servePaired(bridgeOf(...lamps), { readTimeout: 20 });

  const response = await client.read(lamps.map((one) => id(one.Brightness)));
  expect(statuses(response)).toEqual([-70408, 0, 0, -70403]);
  expect(signal.aborted).toBe(true);
  expect(logger.warn.mock.calls).toEqual([[expect.stringMatching(/"stuck".*Brightness/)]]);
  expect(server.slowHandlers.map((slow) => slow.characteristic)).toEqual([stuck.Brightness]);
});

test('an accessory that is unavailable stays listed, and fails reads and writes', async () => {
  const desk = lamp().setAvailable(false);
  const { client, id } = await servePaired(bridgeOf(desk));
  expect(statuses(await client.read([id(desk.On)]))).toEqual([-70402]);
  expect(statuses(await client.write([{ ...id(desk.On), value: 1 }]))).toEqual([-70402]);
  const [, listed] = await client.accessories();
  expect(listed.services[1].characteristics.at(-1).value).toBe(40);
  desk.setAvailable(true);
  expect((await client.read([id(desk.On)])).json.characteristics[0].value).toBe(0);
});

test('no invalid value from the device goes on the wire', async () => {
  const desk = lamp();
  const { client, id, logger } = await servePaired(desk);
  const values = [];
  for (const raw of [Number.NaN, null, -20, 250, 'bright', 33.4]) {
    desk.Brightness.update(raw);
    values.push((await client.read([id(desk.Brightness)])).json.characteristics[0].value);
  }
  expect(values).toEqual([40, 40, 0, 100, 100, 33]);
  expect(logger.warn.mock.calls).toEqual([[expect.stringMatching(/"lamp".*Brightness/)]]);
});

test('what only an admin may read, write or hear is refused to a user', async () => {
  const box = custom({ Secret: { adminOnly: ['read', 'write', 'events'] } });
  box.Secret.update(5);
  const served = await servePaired(box);
  const user = (await join(served)).client;
  const secret = served.id(box.Secret);
  const listed = async (client) => (await client.accessories())[0].services[1].characteristics[0];

  expect(statuses(await user.read([secret]))).toEqual([-70401]);
  const attempts = [
    { ...secret, value: 1 },
    { ...secret, ev: true },
  ];
  expect(statuses(await user.write(attempts))).toEqual([-70401, -70401]);
  expect((await listed(user)).value).toBeNull();
  expect((await listed(served.client)).value).toBe(5);
  expect((await served.client.write(attempts)).status).toBe(204);
});

test('a snapshot comes from the accessory that has a camera, and only from that', async () => {
  const [camera, broken] = [lamp('camera'), lamp('broken')];
  camera.onSnapshot(({ width, height }) => Uint8Array.of(0xff, 0xd8, width, height));
  broken.onSnapshot(() => Promise.reject(new Error('no picture')));
  const { client, server } = await servePaired(bridgeOf(camera, broken));
  const image = { 'resource-type': 'image', 'image-width': 4, 'image-height': 3 };
  const ask = (aid) => client.request('POST', '/resource', { ...image, aid });

  const picture = await ask(server.aidOf(camera));
  expect([picture.status, ...picture.body]).toEqual([200, 0xff, 0xd8, 4, 3]);
  expect(await ask(server.aidOf(broken))).toMatchObject({ status: 207, json: { status: -70402 } });
  for (const aid of [undefined, 99]) {
    expect(await ask(aid)).toMatchObject({ status: 404, json: { status: -70409 } });
  }
});
