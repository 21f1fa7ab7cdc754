import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RecordCache } from '../src/mdns/record-cache.js';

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
