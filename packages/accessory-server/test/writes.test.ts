import { Accessory, Thermostat } from '@hapstack/accessory-model';
import { describe, expect, test, vi } from 'vitest';
import { custom, gate, lamp, patiently, servePaired, statuses } from './accessories.js';

test('a write is a 204, and its handler learns who asked', async () => {
  const desk = lamp();
  const onSet = vi.fn();
  desk.On.onSet(onSet);
  const { client, id, admin } = await servePaired(desk);
  expect((await client.write([{ ...id(desk.On), value: 1, remote: true }])).status).toBe(204);
  expect(desk.On.value).toBe(true);
  const who = { controllerId: admin.id, admin: true, transport: 'ip', remote: true, timed: false };
  expect(onSet).toHaveBeenCalledExactlyOnceWith(true, expect.objectContaining(who));
});

test('each bad item gets its own status and changes nothing', async () => {
  const desk = lamp();
  const { client, id } = await servePaired(desk);
  const { Name, Identify } = desk.information.characteristics;
  const cases = [
    [{ ...id(desk.On), value: true }, 0],
    [{ ...id(desk.Brightness), value: 101 }, -70410],
    [{ ...id(desk.Brightness), value: '50' }, -70410],
    [{ ...id(desk.On), value: 2 }, -70410],
    [id(desk.Brightness), -70410],
    [{ ...id(Identify), value: false }, -70410],
    [{ ...id(Name), value: 'Other' }, -70404],
    [{ ...id(Name), ev: true }, -70406],
    [{ ...id(Name), ev: false }, -70406],
    [{ ...id(desk.On), ev: false }, 0],
    [{ aid: 1, iid: 999, value: 1 }, -70409],
  ];
  const response = await client.write(cases.map(([item]) => item));
  expect(response.status).toBe(207);
  expect(statuses(response)).toEqual(cases.map(([, status]) => status));
  expect([desk.On.value, desk.Brightness.value, desk.name]).toEqual([true, 40, 'Lamp']);
});

test('a malformed item fails the whole request with nothing written', async () => {
  const desk = lamp();
  const { client, id } = await servePaired(desk);
  const good = { ...id(desk.On), value: 1 };
  for (const bad of [{ value: null }, { value: [] }, { value: -(2 ** 31) - 1 }, { ev: 'yes' }]) {
    expect((await client.write([good, { ...id(desk.Brightness), ...bad }])).status).toBe(400);
  }
  expect(desk.On.value).toBe(false);
});

test('with both ev and value, each is applied and the status is that of the write', async () => {
  const box = custom({ Level: {}, Quiet: { perms: ['pr', 'pw'] } });
  const { client, id } = await servePaired(box);
  const response = await client.write([
    { ...id(box.Level), ev: true, value: 256 },
    { ...id(box.Quiet), ev: true, value: 1 },
  ]);
  expect(statuses(response)).toEqual([-70410, 0]);
  expect((await client.read([id(box.Level)], '&ev=1')).json.characteristics[0].ev).toBe(true);
});

test('the same id twice is written twice, in order', async () => {
  const desk = lamp();
  const seen = [];
  desk.Brightness.onSet((value) => void seen.push(value));
  const { client, id } = await servePaired(desk);
  await client.write([10, 20].map((value) => ({ ...id(desk.Brightness), value })));
  expect([...seen, desk.Brightness.value]).toEqual([10, 20, 20]);
});

test("a service's handler gets one request's writes together", async () => {
  const desk = lamp();
  const onSet = vi.fn();
  desk.light.onSet(onSet);
  const { client, id } = await servePaired(desk);
  await client.write([
    { ...id(desk.Brightness), value: 20 },
    { ...id(desk.On), value: 1 },
  ]);
  expect(onSet.mock.calls.map(([values]) => values)).toEqual([{ On: true, Brightness: 20 }]);
});

test('a value that was never offered is refused, unless the accessory maps it', async () => {
  const heater = new Accessory({ id: 'heater', name: 'Heater' });
  const mode = heater
    .addService(Thermostat)
    .characteristics.TargetHeatingCoolingState.setProps({ validValues: [0, 1] });
  const { client, id } = await servePaired(heater);
  const write = (value) => client.write([{ ...id(mode), value }]);
  expect(statuses(await write(3))).toEqual([-70410]);
  expect([(await write(true)).status, mode.value]).toEqual([204, 1]);
  mode.update(0).onInvalid(() => 1);
  expect([(await write(3)).status, mode.value]).toEqual([204, 1]);
});

test.each([
  ['uint64', {}, '18446744073709551615', '18446744073709551616.5'],
  ['int', {}, '-2147483648', '2147483648'],
  ['uint16', { minValue: 1, minStep: 5 }, '6', '70000'],
  ['float', { minValue: 0, maxValue: 1, minStep: 0.1 }, '0.3', '1.5'],
  ['string', { maxLen: 4 }, '"éé"', '"ééé"'],
  ['data', { maxDataLen: 2 }, '"AP8="', '"AAAA"'],
  ['tlv8', {}, '"AQEF"', '5'],
])('a %s makes the round trip exactly, within its limits', async (format, props, good, bad) => {
  const box = custom({ Value: { format, ...props } });
  const { client, id } = await servePaired(box);
  const { iid } = id(box.Value);
  const body = (value) => `{"characteristics":[{"aid":1,"iid":${iid},"value":${value}}]}`;
  expect((await client.request('PUT', '/characteristics', body(good))).status).toBe(204);
  expect(statuses(await client.request('PUT', '/characteristics', body(bad)))).toEqual([-70410]);
  expect((await client.read([id(box.Value)])).body.toString()).toBe(body(good));
});

test('a write response needs wr; without it the write is done all the same', async () => {
  const box = custom({ Point: { perms: ['pr', 'pw', 'wr'] }, Plain: {} });
  box.Point.onSet((value) => value * 2);
  const { client, id } = await servePaired(box);
  const answered = await client.write([{ ...id(box.Point), value: 4, r: true }]);
  expect(answered.status).toBe(207);
  expect(answered.json.characteristics).toEqual([{ ...id(box.Point), status: 0, value: 8 }]);
  expect((await client.write([{ ...id(box.Point), value: 4 }])).status).toBe(204);
  expect(statuses(await client.write([{ ...id(box.Plain), value: 4, r: 1 }]))).toEqual([-70405]);
  expect(box.Plain.value).toBe(4);
});

test('authData reaches the accessory as bytes, and a refusal is -70411', async () => {
  const desk = lamp();
  desk.On.onAuthorize((data) => data?.[0] === 7);
  const { client, id } = await servePaired(desk);
  const write = (authData) => client.write([{ ...id(desk.On), value: 1, authData }]);
  expect(statuses(await write(undefined))).toEqual([-70411]);
  expect(statuses(await write('CA=='))).toEqual([-70411]);
  expect(desk.On.value).toBe(false);
  expect((await write('Bw==')).status).toBe(204);
});

test.each(['close', 'reset'])("a handler's signal aborts on a TCP %s", async (leave) => {
  const desk = lamp();
  const signals = [];
  desk.On.onSet((_, { signal }) => signals.push(signal) && gate());
  const { client, id } = await servePaired(desk, { writeTimeout: 600_000 });
  client.write([{ ...id(desk.On), value: 1 }]).catch(() => {});
  await vi.waitFor(() => expect(signals.map(({ aborted }) => aborted)).toEqual([false]), patiently);
  client[leave]();
  await vi.waitFor(() => expect(signals[0].aborted).toBe(true), patiently);
});

describe('a timed write', () => {
  const [pid, nearly] = ['18446744073709551615', '18446744073709551614'];

  async function lock() {
    const box = custom({ Bolt: { perms: ['pr', 'pw', 'ev', 'tw'] }, Plain: {} });
    const served = await servePaired(box);
    const prepare = (pid, ttl = 60_000) =>
      served.client.request('PUT', '/prepare', `{"ttl":${ttl},"pid":${pid}}`);
    const items = [box.Bolt, box.Plain].map((one) => ({ ...served.id(one), value: 1 }));
    async function execute(pid, client = served.client) {
      const body = `{"characteristics":${JSON.stringify(items)},"pid":${pid}}`;
      const response = await client.request('PUT', '/characteristics', body);
      return response.status === 204 ? 'written' : statuses(response);
    }
    return { ...served, box, prepare, execute, items };
  }
  const refused = [-70410, -70410];

  test('works once, for any writable characteristic, and outlasts a plain write', async () => {
    const { client, prepare, execute, items } = await lock();
    expect(await prepare(pid)).toMatchObject({ status: 200, json: { status: 0 } });
    expect(statuses(await client.write(items))).toEqual([-70410, 0]);
    expect(await execute(pid)).toBe('written');
    expect(await execute(pid)).toEqual(refused);
  });

  test('fails whole when unprepared, replaced, wrong, expired or prepared elsewhere', async () => {
    const { box, connect, prepare, execute } = await lock();
    expect(await execute(pid)).toEqual(refused);
    await prepare(nearly);
    await prepare(pid);
    expect(await execute(pid, await connect())).toEqual(refused);
    expect(await execute(nearly)).toEqual(refused);
    expect(await execute(pid)).toEqual(refused);
    await prepare(pid, 0);
    expect(await execute(pid)).toEqual(refused);
    expect([box.Bolt.value, box.Plain.value]).toEqual([0, 0]);
  });

  test('is not needed to subscribe', async () => {
    const { client, box, id } = await lock();
    expect((await client.write([{ ...id(box.Bolt), ev: true }])).status).toBe(204);
  });
});
