import { createRequire } from 'node:module';
import { isIP } from 'node:net';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RecordCache } from '../src/mdns/record-cache.js';

// The decoder that the browser's socket uses.
const dns = createRequire(createRequire(import.meta.url).resolve('multicast-dns'))('dns-packet');

const name = 'Plug._hap._tcp.local';
const origin = { address: '10.0.0.2' };
const entry = fc.oneof(
  fc.uint8Array(),
  fc
    .tuple(fc.constantFrom('id', 'ID', 'c#', 'sf', 'ci', 'ff', 'sh', '__proto__'), fc.string())
    .map((parts) => parts.join('=')),
);

it('gives a well-formed sighting or none for any TXT record', () => {
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const cache = new RecordCache();
      const records = [
        { type: 'SRV', name, ttl: 9, data: { target: 'plug.local', port: 80 } },
        { type: 'TXT', name, ttl: 9, data: entries.map((bytes) => Buffer.from(bytes)) },
        { type: 'A', name: 'plug.local', ttl: 9, data: origin.address },
      ];
      cache.add(records, origin, 0);
      for (const { sighting } of cache.sightings().values()) {
        const { id, category, featureFlags, statusFlags, configNumber = 0 } = sighting;
        expect(id).not.toBe('');
        expect(
          [category, featureFlags, statusFlags, configNumber].every(Number.isSafeInteger),
        ).toBe(true);
      }
    }),
  );
});

const announcement = dns.encode({
  type: 'response',
  answers: [
    { type: 'PTR', name: '_hap._tcp.local', ttl: 9, data: name },
    { type: 'SRV', name, ttl: 9, flush: true, data: { target: 'plug.local', port: 80 } },
    { type: 'TXT', name, ttl: 9, flush: true, data: ['id=0E:11:22:33:44:55', 'c#=1', 'sf=1'] },
    { type: 'A', name: 'plug.local', ttl: 9, flush: true, data: origin.address },
    { type: 'AAAA', name: 'plug.local', ttl: 9, data: 'fe80::2' },
  ],
});

function damagedRecords(changes) {
  const packet = Buffer.from(announcement);
  for (const [at, byte] of changes) packet[at] = byte;
  try {
    return dns.decode(packet).answers;
  } catch {
    return [];
  }
}

it('gives only sightings that can be dialled, after any run of damaged announcements', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 12, 16, 28, 33, 46, 0xc0));
  const changes = fc.array(fc.tuple(fc.nat(announcement.length - 1), byte), { maxLength: 4 });
  fc.assert(
    fc.property(fc.array(fc.tuple(changes, fc.nat(5000))), (packets) => {
      const cache = new RecordCache();
      let now = 0;
      for (const [damage, pause] of packets) {
        now += pause;
        cache.add(damagedRecords(damage), origin, now);
        for (const { sighting } of cache.sightings().values()) {
          expect(sighting.port).toBeGreaterThan(0);
          expect(sighting.addresses).not.toEqual([]);
          expect(sighting.addresses.filter((address) => !isIP(address))).toEqual([]);
        }
      }
    }),
  );
});
