import { Lightbulb } from '@hapstack/accessory-model';
import { describe, expect, test, vi } from 'vitest';
import {
  brightness,
  fromJson,
  http,
  lamp,
  on,
  openController,
  paired,
  READ,
  RWE,
  startScriptedDevice,
  until,
  WRITE,
  watching,
} from '../tools/setting.js';

const extra = (props) => [
  lamp(1, 'Lamp', { extra: [{ iid: 11, type: 'F000', perms: RWE, ...props }] }),
];
const third = { aid: 1, iid: 11 };

describe('the form of requests', () => {
  test('it is that of a phone, in one piece', async () => {
    const { scripted, device } = await paired();
    await (await device.service(Lightbulb)).write({ On: true, Brightness: 60 });
    const [{ head, body }] = scripted.received(WRITE);
    expect(head).toMatch(/^PUT \/characteristics HTTP\/1.1\r\nHost: 127.0.0.1\r\n(.+\r\n)+\r\n$/);
    expect(`${body}`).toBe(
      '{"characteristics":[{"aid":1,"iid":9,"value":1},{"aid":1,"iid":10,"value":60}]}',
    );
    expect(scripted.requests.map(({ pieces }) => pieces)).toEqual([1, 1, 1, 1]);
  });

  test('a device that wants its name as Host gets it, also from a later process', async () => {
    const scripted = await startScriptedDevice({ database: { accessories: [lamp()] } });
    const { controller, store } = await openController();
    const hostHeader = 'Lamp._hap._tcp.local';
    await controller.pair(scripted.address, { code: scripted.code, alias: 'a', hostHeader });
    await (await (await openController({ store })).controller.device('a')).read([on]);
    for (const { head } of scripted.requests) expect(head).toContain(`Host: ${hostHeader}\r\n`);
  });
});

describe('the form of values', () => {
  test.each([
    [{ format: 'float', minValue: 10, maxValue: 38, minStep: 0.5 }, 21.2777, 21.5],
    [{ format: 'float', minValue: 7.2, maxValue: 30, minStep: 0.5 }, 21, 21.2],
    [{ format: 'float', minValue: 0, maxValue: 1, minStep: 0.1 }, 0.1 + 0.2, 0.3],
    [{ format: 'float', minValue: 10, maxValue: 38, minStep: Math.fround(0.1) }, 21.33, 21.3],
    [{ format: 'uint8', minValue: 0, maxValue: 100, minStep: 25 }, 60.4, 50],
    [{ format: 'uint8', minStep: 0.1 }, 3.4, 3],
    [{ format: 'uint8', 'valid-values': [0, 1] }, true, 1],
    [{ format: 'uint64' }, 2n ** 64n - 1n, 2n ** 64n - 1n],
    [{ format: 'tlv8' }, Uint8Array.of(1, 1, 7), 'AQEH'],
  ])('%o takes %s as %s', async (props, value, sent) => {
    const { scripted, device } = await paired(extra(props));
    expect(await device.write([{ ...third, value }])).toEqual([{ ...third, status: 0 }]);
    expect(scripted.writes).toEqual([[{ ...third, value: sent }]]);
  });

  test.each([
    [{ format: 'int', minValue: 0, maxValue: 100 }, 101, -70410],
    [{ format: 'uint8' }, -1, -70410],
    [{ format: 'float' }, Number.NaN, -70410],
    [{ format: 'uint8', 'valid-values-range': [0, 1] }, 0.6, -70410],
    [
      {
        format: 'uint8',
        'valid-values-range': [
          [0, 1],
          [3, 4],
        ],
      },
      2,
      -70410,
    ],
    [{ format: 'bool' }, 'on', -70410],
    [{ format: 'bool', perms: ['pr'] }, true, -70404],
  ])('%o refuses %s unsent, and the rest is written', async (props, value, status) => {
    const { scripted, device } = await paired(extra(props));
    const results = await device.write([
      { ...third, value },
      { ...on, value: true },
    ]);
    expect(results).toMatchObject([{ status }, { status: 0 }]);
    expect(scripted.writes).toEqual([[{ ...on, value: 1 }]]);
  });

  test('`tw` makes it a timed write', async () => {
    const { scripted, device } = await paired(extra({ format: 'uint8', perms: [...RWE, 'tw'] }));
    await device.write([{ ...third, value: 1 }]);
    const [prepare, write] = scripted.requests.slice(-2);
    expect(prepare.target).toBe('/prepare');
    expect(fromJson(write.body).pid).toBe(fromJson(prepare.body).pid);
  });

  test('ids above 2^53 stay exact in URLs, bodies, events and the cache', async () => {
    const aid = 17000000000000000001n;
    const { scripted, device, controller, store } = await paired([lamp(), lamp(aid, 'Far')]);
    const light = await device.service(Lightbulb, { aid });
    const { seen } = await watching(device, { characteristics: [light.characteristics.On] });
    await light.write({ Brightness: 7 });
    expect(await light.characteristics.Brightness.read()).toBe(7);
    expect(scripted.values.get('17000000000000000001.10')).toBe(7);
    scripted.update('17000000000000000001.9', 1);
    await until(() => expect(seen).toEqual(['17000000000000000001.9=true']));
    await controller.close();
    const later = await (await openController({ store })).controller.device('lamp');
    expect((await later.cachedDatabase()).accessories[1]).toMatchObject({ aid, name: 'Far' });
  });

  test('an id that a number cannot hold, and one id twice in a write, are refused', async () => {
    const { scripted, device } = await paired();
    const invalid = { code: 'INVALID_ARGUMENT' };
    await expect(device.read([{ aid: 2 ** 60, iid: 9 }])).rejects.toMatchObject(invalid);
    await expect(
      device.write([
        { ...on, value: 1 },
        { ...on, value: 0 },
      ]),
    ).rejects.toMatchObject(invalid);
    expect(scripted.writes).toEqual([]);
  });
});

describe('reads of many values', () => {
  const count = ({ target }) => target.split(',').length;
  const hub = (size, base = 0n) => {
    const aids = Array.from({ length: size }, (_, index) =>
      base ? base + BigInt(index) : index + 1,
    );
    return {
      accessories: aids.map((aid) => lamp(aid)),
      ids: aids.map((aid) => ({ aid, iid: 10 })),
    };
  };

  test('each request stays under one frame, and names an id once', async () => {
    const { accessories, ids } = hub(100, 10n ** 19n);
    const { scripted, device } = await paired(accessories);
    const results = await device.read([...ids, { ...ids[99] }]);
    expect(results).toEqual([...ids, ids[99]].map((id) => ({ ...id, status: 0, value: 40 })));
    for (const { head } of scripted.received(READ)) expect(head.length).toBeLessThan(1024);
    expect(scripted.received(READ).flatMap(({ target }) => target.split(','))).toHaveLength(100);
  });

  test.each([
    ['says it is out of resources', (socket) => socket.send(http(400, { status: -70407 }))],
    ['gives an HTTP error', (socket) => socket.send(http(414))],
    ['hangs up', (socket) => socket.close()],
    ['stays silent', () => vi.advanceTimersByTime(10_000)],
  ])('a hub that %s is asked for half, and that is remembered', async (_, choke) => {
    const { accessories, ids } = hub(40);
    const { scripted, device, controller, store } = await paired(accessories);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    scripted.on(READ, (request, usual) => (count(request) > 12 ? choke(request.socket) : usual()));
    const results = await device.read(ids).finally(() => vi.useRealTimers());
    expect(results).toEqual(ids.map((id) => ({ ...id, status: 0, value: 40 })));
    await controller.close();

    scripted.requests.length = 0;
    await (await (await openController({ store })).controller.device('lamp')).read(ids);
    expect(scripted.received(READ).map(count)).toEqual([10, 10, 10, 10]);
  });

  test('one item that is always out of resources fails alone, and sets no limit', async () => {
    const { scripted, device } = await paired();
    const bad = { ...on, status: -70407 };
    const good = { ...brightness, status: 0, value: 3 };
    scripted.on(READ, (request) =>
      request.socket.send(http(207, { characteristics: count(request) > 1 ? [bad, good] : [bad] })),
    );
    for (const _ of [1, 2]) expect(await device.read([on, brightness])).toMatchObject([bad, good]);
    expect(scripted.received(READ).map(count)).toEqual([2, 1, 2, 1]);
  });
});
