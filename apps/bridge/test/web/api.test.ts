import { Status, StatusError } from '@hapstack/accessory-model';
import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, it } from 'vitest';
import { routes } from '../../src/web/routes/index.js';
import { lamp } from '../runtime/harness.js';
import { at, failure, sensor, serveSite } from './site.js';

const custom = (characteristics) => ({
  id: 'meter',
  services: [{ type: 'Switch', characteristics }],
});
const uuid = (last) => `7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F00${last}`;
const strip = {
  id: 'strip',
  services: [
    { type: 'Outlet', id: 'a/b', name: 'Printer' },
    { type: 'Outlet', id: 'right', name: 'Charger' },
  ],
};

describe('the OpenAPI description', () => {
  it('is valid, and has exactly the routes that are served', async () => {
    const { data } = await (await serveSite([])).get('/api/openapi.json');
    expect(await new Validator().validate(data)).toEqual({ valid: true });
    const operations = (paths) =>
      Object.entries(paths)
        .flatMap(([path, item]) => Object.keys(item).map((key) => `${key.toUpperCase()} ${path}`))
        .filter((operation) => !operation.startsWith('PARAMETERS'))
        .sort();
    expect(operations(data.paths)).toEqual(operations({ ...routes, '/healthz': { GET: {} } }));
  });
});

describe('reading', () => {
  it('lists accessories with their values, ranges and named states', async () => {
    const site = await serveSite([
      lamp('a'),
      { id: 'door', services: [{ type: 'LockMechanism' }] },
    ]);
    site.bridge.log.hide(['hunter2']);
    site.accessory('door').setAvailable(false, 'refused hunter2');
    const [light, door] = (await site.get('/api/accessories')).data.accessories;
    expect(light).toMatchObject({ id: 'a', name: 'Lamp a', source: 'config', available: true });
    expect(light.services[1].characteristics).toContainEqual(
      expect.objectContaining({ name: 'Brightness', value: 40, maxValue: 100, unit: 'percentage' }),
    );
    expect(door).toMatchObject({ available: false, reason: 'refused ***' });
    expect(door.services[1].characteristics).toContainEqual(
      expect.objectContaining({ name: 'LockTargetState', states: { Unsecured: 0, Secured: 1 } }),
    );
    expect((await site.get('/api/accessories/lamp%20A')).data).toEqual(light);
  });

  it('gives names as they were typed, and knows them as HomeKit has them too', async () => {
    const services = [{ type: 'Lightbulb' }, { type: 'Switch', name: 'Night (dim)' }];
    const site = await serveSite([
      { id: 'a', name: 'Küche <1> 💡', services },
      lamp('b', { name: '💡' }),
    ]);
    expect(site.accessory('a').name).toBe('Küche 1');
    const [a, b] = (await site.get('/api/accessories')).data.accessories;
    expect([a, ...a.services.slice(1), b].map(({ name }) => name)).toEqual([
      'Küche <1> 💡',
      'Küche <1> 💡',
      'Night (dim)',
      '💡',
    ]);
    for (const name of ['küche <1> 💡', 'Küche 1'])
      expect((await site.get(`${at(name, 'On')}?service=Night+(dim)`)).data.service).toBe('Switch');
  });

  it('asks the device', async () => {
    const site = await serveSite([sensor]);
    site.accessory('hall').services[1].characteristics.CurrentTemperature.onGet(async () => 23.5);
    expect((await site.get(at('hall', 'currenttemperature'))).data).toEqual({
      accessory: 'hall',
      service: 'TemperatureSensor',
      characteristic: 'CurrentTemperature',
      value: 23.5,
    });
  });

  it('never shows what was written to a characteristic that cannot be read', async () => {
    const site = await serveSite([
      custom({ Pin: { uuid: uuid(1), format: 'uint16', perms: ['pw'] } }),
    ]);
    const { heard } = await site.listen();
    expect((await site.put(at('meter', 'Pin'), 4711)).data.value).toBeNull();
    expect(failure(await site.get(at('meter', 'Pin')))).toBe('400 NOT_READABLE');
    for (const path of ['/api/accessories', '/metrics'])
      expect(String((await site.get(path)).bytes)).not.toMatch(/Pin"[^\n{]*\b4711\b/);
    expect(heard('change')).toEqual([]);
  });

  it('gives a snapshot at the size asked for', async () => {
    const site = await serveSite([lamp('a'), lamp('b')]);
    site.accessory('a').onSnapshot(({ width, height }) => Buffer.from(`${width}x${height}`));
    const { headers, bytes } = await site.get('/api/accessories/a/snapshot?width=320');
    expect([headers['content-type'], String(bytes)]).toEqual(['image/jpeg', '320x360']);
    expect((await site.get('/api/accessories/a')).data.hasSnapshot).toBe(true);
    expect(failure(await site.get('/api/accessories/a/snapshot?width=x'))).toBe('400 BAD_REQUEST');
    expect(failure(await site.get('/api/accessories/b/snapshot'))).toBe('404 NOT_FOUND');
  });

  it('says why there is no snapshot, without the password', async () => {
    const site = await serveSite([lamp('a')]);
    site.bridge.log.hide(['hunter2']);
    site.accessory('a').onSnapshot(() => {
      throw new StatusError(Status.CommunicationFailure, 'hunter2 was refused');
    });
    const { data } = await site.get('/api/accessories/a/snapshot');
    expect(data).toMatchObject({ code: 'UNAVAILABLE', message: 'Lamp a: *** was refused' });
  });

  it('gives the status, the log and a backup', async () => {
    const site = await serveSite([lamp('a')]);
    expect((await site.get('/api/status')).data.servers[0].setupUri).toBe(site.server().setupUri);
    expect((await site.get('/api/log')).data.entries.at(-1)).toMatchObject({ scope: 'web' });
    expect((await site.get('/api/backup')).data.format).toBe('hap-bridge backup');
  });

  it('escapes the labels of metrics', async () => {
    const site = await serveSite([{ ...sensor, id: 'a"b\\c' }]);
    const lines = String((await site.get('/metrics')).bytes).split('\n');
    expect(lines).toContain('hap_bridge_accessories 1');
    expect(lines).toContain(
      String.raw`hap_bridge_characteristic_value{accessory="a\"b\\c",service="TemperatureSensor",characteristic="CurrentTemperature"} 20`,
    );
  });
});

describe('writing', () => {
  it('goes through interceptors and handlers, several values as one request', async () => {
    const site = await serveSite([lamp('a')]);
    const light = site.accessory('a').services[1];
    const requests = [];
    light.onSet((values) => requests.push(values)).characteristics.Brightness.clamp(5, 100);
    const body = { On: true, Brightness: 2 };
    const { data } = await site.call('PATCH', '/api/accessories/a', { body });
    expect(data.characteristics.map(({ value }) => value)).toEqual([true, 5]);
    expect(requests).toEqual([{ On: true, Brightness: 5 }]);
  });

  it('takes a state by name', async () => {
    const site = await serveSite([{ id: 'door', services: [{ type: 'LockMechanism' }] }]);
    expect((await site.put(at('door', 'LockTargetState'), 'secured')).data.value).toBe(1);
  });

  it('writes what a controller may write only with a timed write', async () => {
    const Bolt = { uuid: uuid(1), format: 'bool', perms: ['pr', 'pw', 'tw'] };
    const site = await serveSite([custom({ Bolt })]);
    expect((await site.put(at('meter', 'Bolt'), true)).data.value).toBe(true);
  });

  it('keeps a uint64 exact, as a number or as text', async () => {
    const Total = { uuid: uuid(1), format: 'uint64', perms: ['pr', 'pw'] };
    const site = await serveSite([custom({ Total })]);
    const path = at('meter', 'Total');
    await site.call('PUT', path, { body: '{"value": 18446744073709551615}' });
    expect(site.accessory('meter').services[1].characteristics.Total.value).toBe(2n ** 64n - 1n);
    expect((await site.put(path, '9007199254740993')).data.value).toBe('9007199254740993');
    expect(failure(await site.put(path, '18446744073709551616'))).toBe('400 INVALID_VALUE');
  });

  it('finds ids and names with any character in them', async () => {
    const ids = ['a/b', '50% ?#&+', '__proto__', 'küche 💡', '..'];
    const site = await serveSite([...ids.map((id) => lamp(id, { name: 'Lamp' })), strip]);
    for (const id of ids) {
      expect((await site.put(at(id, 'On'), true)).data.accessory).toBe(id);
      const query = new URLSearchParams({ accessory: id });
      expect((await site.get(`${at('-', 'On')}?${query}`)).data).toMatchObject({
        accessory: id,
        value: true,
      });
    }
    for (const service of ['Outlet/a/b', 'a/b', 'printer'])
      expect((await site.get(`${at('strip', 'On')}?service=${service}`)).data.service).toBe(
        'Outlet/a/b',
      );
    expect(failure(await site.put(at('Lamp', 'On'), true))).toBe('409 AMBIGUOUS');
    expect((await site.put(at('strip', 'On'), true)).data.message).toContain(
      '"Outlet/a/b", "Outlet/right"',
    );
  });

  it('refuses a bad request with its reason, and changes nothing', async () => {
    const site = await serveSite([lamp('a'), sensor]);
    const level = at('a', 'Brightness');
    const cases = [
      ['PUT', level, { value: 101 }, '400 INVALID_VALUE'],
      ['PUT', level, { value: 'bright' }, '400 INVALID_VALUE'],
      ['PUT', level, '{"value": 1e999}', '400 INVALID_VALUE'],
      ['PUT', level, { value: null }, '400 BAD_REQUEST'],
      ['PUT', level, {}, '400 BAD_REQUEST'],
      ['PUT', level, '50', '400 BAD_REQUEST'],
      ['PUT', level, '{"value":', '400 BAD_REQUEST'],
      ['PUT', level, { value: 'x'.repeat(70_000) }, '413 TOO_LARGE'],
      ['PUT', at('hall', 'CurrentTemperature'), { value: 1 }, '400 NOT_WRITABLE'],
      ['PUT', at('a', 'constructor'), { value: 1 }, '404 NOT_FOUND'],
      ['PUT', at('b', 'On'), { value: 1 }, '404 NOT_FOUND'],
      ['PATCH', '/api/accessories/a', { Brightness: 1, Nothing: 1 }, '404 NOT_FOUND'],
      ['POST', level, { value: 1 }, '405 METHOD_NOT_ALLOWED'],
      ['GET', '/api/accessories/%zz', undefined, '400 BAD_REQUEST'],
      ['GET', '/api/nothing', undefined, '404 NOT_FOUND'],
      ['GET', `/${'x'.repeat(20_000)}`, undefined, '431 TOO_LARGE'],
    ];
    for (const [method, path, body, expected] of cases)
      expect(failure(await site.call(method, path, { body })), expected).toBe(expected);
    expect((await site.get(level)).data.value).toBe(40);
  });

  it("passes on the device's failure", async () => {
    const site = await serveSite([lamp('a')]);
    site.accessory('a').services[1].onSet(() => Promise.reject(new StatusError(Status.Busy)));
    expect((await site.put(at('a', 'On'), true)).data).toMatchObject({
      code: 'BUSY',
      hapStatus: -70403,
    });
    site.accessory('a').setAvailable(false, 'it is unplugged');
    const reply = await site.put(at('a', 'On'), true);
    expect(failure(reply)).toBe('503 UNAVAILABLE');
    expect(reply.data.message).toBe('Lamp a is unavailable: it is unplugged');
  });
});
