import { MotionSensor, StatelessProgrammableSwitch } from '@hapstack/accessory-model';
import { addPairing } from 'hapstack-test-tools/raw-pairing.mjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { custom, gate, join, lamp, patiently, servePaired } from './accessories.js';

/** `heard()` gives the values of each message since it was last called, after a round trip. */
async function listening(options) {
  const desk = lamp();
  const press = desk.addService(StatelessProgrammableSwitch).characteristics
    .ProgrammableSwitchEvent;
  const motion = desk.addService(MotionSensor).characteristics.MotionDetected;
  const served = await servePaired(desk, options);
  const ids = [desk.On, desk.Brightness, press, motion].map(served.id);
  async function subscribe(client) {
    await client.write(ids.map((id) => ({ ...id, ev: true })));
    return async () => {
      await client.read([ids[0]]);
      return client.events.splice(0).map((message) => message.map(({ value }) => value));
    };
  }
  return { ...served, desk, press, motion, subscribe, heard: await subscribe(served.client) };
}

/** The connection has just had a batch, and the next is not due until the test says so. */
async function busy() {
  const scene = await listening();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  scene.desk.Brightness.update(1);
  expect(await scene.heard()).toEqual([[1]]);
  return scene;
}

test('a quiet connection hears at once, and of changes made together in one message', async () => {
  const { desk, client, id } = await listening();
  desk.light.update({ On: true, Brightness: 7 });
  await client.read([id(desk.On)]);
  expect(client.events).toEqual([
    [
      { ...id(desk.On), value: 1 },
      { ...id(desk.Brightness), value: 7 },
    ],
  ]);
});

test("the writer gets no echo, but other connections and the write's effects do", async () => {
  const { desk, client, connect, id, subscribe, heard } = await listening({ eventInterval: 0 });
  desk.On.onSet(() => void desk.Brightness.update(100));
  const otherHeard = await subscribe(await connect());
  await client.write([{ ...id(desk.On), value: 1 }]);
  expect(await heard()).toEqual([[100]]);
  expect(await otherHeard()).toEqual([[100, 1]]);
});

test('the writer does hear when its value was changed', async () => {
  const { desk, client, id, heard } = await listening();
  desk.Brightness.clamp(5, 100);
  await client.write([{ ...id(desk.Brightness), value: 1 }]);
  expect(await heard()).toEqual([[5]]);
});

test('nothing is sent for an equal value, a silent one, or after unsubscribing', async () => {
  const { desk, client, id, heard } = await listening({ eventInterval: 0 });
  desk.Brightness.update(40).update(41, { silent: true });
  await client.write([{ ...id(desk.On), ev: false }]);
  desk.On.update(true);
  expect(await heard()).toEqual([]);
});

test('a busy connection gets a batch a second, with only the latest of a level', async () => {
  const { desk, heard } = await busy();
  for (const level of [2, 3, 4]) desk.Brightness.update(level);
  vi.advanceTimersByTime(999);
  expect(await heard()).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(await heard()).toEqual([[4]]);
  vi.advanceTimersByTime(1000);
  desk.Brightness.update(5);
  expect(await heard()).toEqual([[5]]);
});

test('on and then off arrive in order, never in one message, and their number is bounded', async () => {
  const { desk, heard } = await busy();
  desk.On.update(true).update(false);
  vi.advanceTimersByTime(1000);
  expect(await heard()).toEqual([[1], [0]]);

  for (let flip = 0; flip <= 10_000; flip++) desk.On.update(flip % 2 === 0);
  vi.advanceTimersByTime(1000);
  expect(await heard()).toEqual(Array.from({ length: 16 }, (_, index) => [index % 2]));
});

test('presses and motion never wait or overtake, and a button reads as null', async () => {
  const { desk, press, motion, client, id, heard } = await busy();
  desk.Brightness.update(2);
  press.update(0).update(0).update(1);
  expect(await heard()).toEqual([[2, 0], [0], [1]]);
  motion.update(true);
  expect(await heard()).toEqual([[1]]);
  expect(await client.read([id(press)])).toMatchObject({
    status: 200,
    json: { characteristics: [{ value: null }] },
  });
});

test("a waiting value does not undo the controller's own later write", async () => {
  const { desk, client, id, heard } = await busy();
  desk.Brightness.update(2);
  await client.write([{ ...id(desk.Brightness), value: 90 }]);
  vi.advanceTimersByTime(1000);
  expect(await heard()).toEqual([]);
});

test('an event waits behind the answer in progress', async () => {
  const { desk, client, connect, id, heard } = await listening();
  const [asked, answer] = [gate(), gate()];
  desk.On.onSet(() => asked.open() ?? answer);
  const response = client.write([{ ...id(desk.On), value: 1 }]);
  await asked;
  desk.Brightness.update(9);
  await connect();
  expect(client.events).toEqual([]);
  answer.open();
  expect((await response).status).toBe(204);
  expect(await heard()).toEqual([[9]]);
});

test('subscriptions end with their connection', async () => {
  const { server, client, connect, desk, id } = await listening();
  const counts = () => server.connections.map(({ subscriptions }) => subscriptions);
  const next = await connect();
  expect(counts()).toEqual([4, 0]);
  client.close();
  await vi.waitFor(() => expect(counts()).toEqual([0]), patiently);
  desk.On.update(true);
  await next.read([id(desk.On)]);
  expect(next.events).toEqual([]);
});

test('a demoted admin no longer hears what is for admins', async () => {
  const box = custom({ Secret: { adminOnly: ['events'] } });
  const served = await servePaired(box, { eventInterval: 0 });
  const { identity, client } = await join(served, true);
  await client.write([{ ...served.id(box.Secret), ev: true }]);
  box.Secret.update(1);
  await addPairing(served.client, identity, false);
  box.Secret.update(2);
  await client.read([served.id(box.Secret)]);
  expect(client.events.flat().map(({ value }) => value)).toEqual([1]);
});
