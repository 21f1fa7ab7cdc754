import { expect, it } from 'vitest';
import { RecordCache } from '../src/mdns/record-cache.js';

const origin = { address: '10.0.0.2', zone: 'eth0' };
const name = 'Plug._hap._tcp.local';
const ptr = { type: 'PTR', name: '_hap._tcp.local', ttl: 4500, data: name };
const srv = { type: 'SRV', name, ttl: 120, data: { target: 'Plug.local', port: 80 } };
const txt = (...entries) => ({
  type: 'TXT',
  name,
  ttl: 4500,
  data: entries.map((e) => Buffer.from(e)),
});
const a = (data, more) => ({ type: 'A', name: 'plug.local', ttl: 120, data, ...more });
const whole = [a('10.0.0.2'), ptr, srv, txt('id=AA')];

function cacheOf(records) {
  const cache = new RecordCache();
  cache.add(records, origin, 0);
  return cache;
}
const sightings = (cache) => [...cache.sightings().values()].map(({ sighting }) => sighting);
const asked = (cache, now) => cache.questions(now).map(({ type }) => type);

it('reads a whole announcement', () => {
  const fields = txt(
    'id=AA',
    'c#=4294967295',
    'ci=7',
    'sf=5',
    'ff=2',
    'md=P=1',
    'pv=1.1',
    'sh=yf4bzw==',
  );
  const others = [a('fe80::2', { type: 'AAAA' }), a('127.0.0.1'), a('0.0.0.0')];
  expect(sightings(cacheOf([...others, ...whole, fields]))).toEqual([
    {
      transport: 'ip',
      id: 'AA',
      name: 'Plug',
      category: 7,
      paired: false,
      configNumber: 4294967295,
      setupHash: Uint8Array.of(0xc9, 0xfe, 0x1b, 0xcf),
      addresses: ['10.0.0.2', 'fe80::2%eth0'],
      hostName: 'plug.local',
      port: 80,
      model: 'P=1',
      featureFlags: 2,
      statusFlags: 5,
      protocolVersion: '1.1',
    },
  ]);
});

it('copes with odd TXT records, and needs only an id', () => {
  const read = (...entries) => sightings(cacheOf([...whole, txt(...entries)]))[0];
  expect(read('ID=aa:bb', 'md', 'C#=0', 'ci=x')).toMatchObject({
    id: 'AA:BB',
    model: '',
    configNumber: 0,
    category: 1,
  });
  expect(read('id=AA', 'c#=')).not.toHaveProperty('configNumber');
  expect(read('id', 'md=P')).toBeUndefined();
});

it('asks for what is missing, less and less often', () => {
  const cache = cacheOf([ptr]);
  const rounds = [0, 999, 1000, 2999, 3000].map((now) => asked(cache, now).join());
  expect(rounds).toEqual(['SRV,TXT', '', 'SRV,TXT', '', 'SRV,TXT']);
  cache.add([srv, txt('id=AA')], origin, 3001);
  expect(asked(cache, 3002)).toEqual(['A', 'AAAA']);
});

it('asks again before records run out, and forgets them after', () => {
  const cache = cacheOf(whole);
  expect(asked(cache, 95_999)).toEqual([]);
  expect(asked(cache, 96_000)).toEqual(['SRV', 'A', 'AAAA']);
  expect([cache.expire(119_999), cache.expire(120_000)]).toEqual([false, true]);
  expect(sightings(cache)).toEqual([]);
});

it('replaces addresses when told to flush, but not those of the same moment', () => {
  const cache = cacheOf(whole);
  cache.add([a('10.0.0.3', { flush: true })], origin, 5000);
  cache.add([a('10.0.0.4', { flush: true })], origin, 5500);
  expect(sightings(cache)[0].addresses).toEqual(['10.0.0.3', '10.0.0.4']);
});

it('takes a goodbye, but not the withdrawal of an old record', () => {
  const cache = cacheOf(whole);
  cache.add(
    [
      { ...txt('id=AA'), ttl: 0 },
      { ...srv, ttl: 0, data: { port: 79 } },
    ],
    origin,
    1,
  );
  expect(sightings(cache)).toHaveLength(1);
  cache.add([{ ...ptr, ttl: 0 }], origin, 2);
  expect(sightings(cache)).toEqual([]);
});

it('stays with the newer of two instances of one id', () => {
  const cache = cacheOf(whole);
  const renamed = [{ ...srv, data: { ...srv.data, port: 81 } }, txt('id=AA')];
  cache.add(
    [...renamed.map((record) => ({ ...record, name: `New ${name}` })), a('10.0.0.2')],
    origin,
    1,
  );
  cache.add([ptr], origin, 2);
  expect(sightings(cache)).toMatchObject([{ name: 'New Plug', port: 81 }]);
});

it('is bounded, and keeps real devices through a flood of names', () => {
  const cache = cacheOf(whole);
  cache.add(
    Array.from({ length: 1100 }, (_, n) => ({ ...ptr, data: n + name })),
    origin,
    1,
  );
  cache.add(
    Array.from({ length: 99 }, (_, n) => a(`10.0.1.${n}`)),
    origin,
    1,
  );
  expect(cache.questions(2)).toHaveLength(2 * 1023);
  expect(sightings(cache)[0].addresses).toHaveLength(16);
});
