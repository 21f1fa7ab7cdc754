import { describe, expect, test } from 'vitest';
import { backoff } from '../../src/watch/watches.js';
import {
  brightness,
  event,
  http,
  lamp,
  on,
  paired,
  READ,
  until,
  WRITE,
  watching,
} from '../tools/setting.js';

const sensor = { iid: 11, type: '11', format: 'float', perms: ['pr'], value: 20.5 };
const button = { iid: 12, type: '73', format: 'uint8', perms: ['pr', 'ev'], value: 0 };
const controlPoint = { iid: 13, type: '118', format: 'tlv8', perms: ['pr', 'pw'], value: '' };
const readIds = (scripted) =>
  scripted.received(READ).flatMap(({ target }) => target.split(/[=,]/).slice(1));

describe('subscriptions', () => {
  test('one accessory for each request, restored once after an outage, with a catch-up', async () => {
    const { scripted, device } = await paired([lamp(1), lamp(2)]);
    const { seen } = await watching(device);
    const subscribing = [1, 2].map((aid) => [9, 10].map((iid) => ({ aid, iid, ev: true })));
    expect(scripted.writes).toEqual(subscribing);

    scripted.hangUp();
    scripted.values.set('2.10', 7);
    await until(() => expect(seen).toEqual(['2.10=7']));
    scripted.update('2.10', 7);
    scripted.update('1.9', 1);
    await until(() => expect(seen).toEqual(['2.10=7', '1.9=true']));
    expect(scripted.writes).toEqual([...subscribing, ...subscribing]);
  });

  test('two watches share a subscription, which ends with the last that needs it', async () => {
    const { scripted, device } = await paired();
    const both = await watching(device, { characteristics: [on, brightness] });
    const one = await watching(device, { characteristics: [on] });
    expect(scripted.writes).toHaveLength(1);
    both.stop();
    await until(() => expect(scripted.writes[1]).toEqual([{ ...brightness, ev: false }]));
    scripted.update('1.9', 1);
    await until(() => expect([both.seen, one.seen]).toEqual([[], ['1.9=true']]));
    one.stop();
    await until(() => expect([scripted.sockets.size, device.state]).toEqual([0, 'disconnected']));
  });

  test('a change whose event is overtaken by the first read is still shown', async () => {
    const { scripted, device } = await paired();
    scripted.values.set('1.10', 7);
    const { seen } = await watching(device);
    scripted.update('1.10', 7);
    await until(() => expect(seen).toEqual(['1.10=7']));
  });

  test('values of one characteristic in one message come oldest first', async () => {
    const { scripted, device } = await paired();
    const { seen } = await watching(device);
    scripted.sendToAll(event({ ...brightness, value: 2 }, { ...brightness, value: 1 }));
    await until(() => expect(seen).toEqual(['1.10=1', '1.10=2']));
  });

  test('a watch that starts during an outage waits for the device', async () => {
    const { scripted, device } = await paired();
    scripted.on(WRITE, ({ socket }) => socket.close(), 1);
    const { seen } = await watching(device, { initial: true });
    await until(() => expect(seen).toEqual(['1.9=false', '1.10=40']));
  });

  test('a watch fails once the device no longer knows the controller', async () => {
    const { scripted, device } = await paired();
    const { ended } = await watching(device);
    scripted.pairings = [];
    scripted.hangUp();
    await expect(ended).rejects.toMatchObject({ code: 'NOT_PAIRED' });
  });

  test('a watch of what is not there fails alone', async () => {
    const { scripted, device } = await paired();
    const { seen } = await watching(device);
    const missing = watching(device, { characteristics: [{ aid: 1, iid: 99 }] });
    await expect(missing).rejects.toMatchObject({ status: -70409 });
    scripted.update('1.9', 1);
    await until(() => expect(seen).toEqual(['1.9=true']));
  });

  test('waits double from a quarter of a second to half a minute, less up to half', () => {
    expect([0, 1, 2, 7, 5000].map((failures) => backoff(failures, () => 1))).toEqual([
      250, 500, 1000, 30_000, 30_000,
    ]);
    expect(backoff(2, () => 0)).toBe(500);
  });
});

describe('polling', () => {
  test('it covers what cannot notify, and neither buttons nor control points', async () => {
    const accessories = [lamp(1, 'Lamp', { extra: [sensor, button, controlPoint] })];
    const { scripted, device } = await paired(accessories, { pollInterval: 5 });
    const { seen } = await watching(device);
    scripted.requests.length = 0;
    scripted.values.set('1.11', 21);
    await until(() => expect(readIds(scripted).length).toBeGreaterThan(3));
    expect(new Set(readIds(scripted))).toEqual(new Set(['1.11']));
    expect(seen).toEqual(['1.11=21']);
  });

  test.each([
    ['by its status', http(207, { characteristics: [{ ...on, status: -70406 }] })],
    ['by an HTTP error', http(500)],
  ])('it covers a subscription that is refused %s, until one is accepted', async (_, refusal) => {
    const { scripted, device } = await paired([lamp()], { pollInterval: 5 });
    scripted.on(WRITE, ({ socket }) => socket.send(refusal));
    const { seen } = await watching(device, { characteristics: [on] });
    scripted.values.set('1.9', 1);
    await until(() => expect(seen).toEqual(['1.9=true']));
    scripted.behave();
    await until(() => expect(readIds(scripted).at(-1)).toBe('1.3'));
  });

  test.each([
    ['for one item', http(207, { characteristics: [{ ...on, status: -70402 }] })],
    ['as a whole', http(200, '{')],
  ])('a catch-up that fails %s is made good later', async (_, failure) => {
    const { scripted, device } = await paired([lamp()], { pollInterval: 5 });
    scripted.answer(READ, failure);
    const { seen } = await watching(device, { characteristics: [on], initial: true });
    await until(() => expect(seen).toEqual(['1.9=false']));
  });

  test('it notices a device that has gone silent', async () => {
    const { scripted, device } = await paired([lamp()], { pollInterval: 5, timeout: 500 });
    const { seen } = await watching(device);
    scripted.on(READ, () => {}, 1);
    scripted.values.set('1.10', 7);
    await until(() => expect(seen).toEqual(['1.10=7']));
  });
});
