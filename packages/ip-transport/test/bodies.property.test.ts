import { StatusError } from '@hapstack/accessory-model/link';
import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, it } from 'vitest';
import * as requests from '../src/accessory/requests.js';
import * as results from '../src/controller/results.js';
import { traceMessage } from '../src/controller/trace.js';
import { IpError } from '../src/errors.js';

const junk = fc.oneof(fc.constantFrom(0, 1, 2, -70402, '1', null), anyJson({ maxDepth: 1 }));
const some = (keys) =>
  fc.record(Object.fromEntries(keys.map((key) => [key, junk])), { requiredKeys: [] });
const entry = fc
  .tuple(
    some(['status', 'value', 'ev', 'authData']),
    fc.oneof(fc.constant({ aid: 1, iid: 2 }), some(['aid', 'iid'])),
  )
  .map(([members, id]) => ({ ...members, ...id }));
const document = fc
  .tuple(fc.array(fc.oneof(entry, entry, junk), { maxLength: 3 }), some(['status', 'pid', 'ttl']))
  .map(([characteristics, rest]) => ({ characteristics, ...rest }));
const body = fc
  .oneof(
    document.map((value) => JSON.stringify(value)),
    fc.json({ maxDepth: 2 }),
    fc.uint8Array(),
  )
  .map((content) => Buffer.from(content));
const status = fc.constantFrom(200, 204, 207, 400, 500);
const id = { aid: 1, iid: 2 };

it('reads any request as a value or as malformed', () => {
  fc.assert(
    fc.property(body, fc.stringMatching(/^id=[\d.,&=%a-z]*$/), (bytes, query) => {
      requests.parsePrepareRequest(bytes);
      requests.parseSnapshotRequest(bytes);
      const ids = requests.parseReadQuery(query)?.ids ?? [];
      for (const { aid, iid } of [...ids, ...(requests.parseWriteRequest(bytes)?.items ?? [])]) {
        expect(`${aid}.${iid}`).toMatch(/^\d+\.\d+$/);
      }
    }),
  );
});

it('reads any reply as results or as a typed error', () => {
  fc.assert(
    fc.property(fc.record({ status, body }), (reply) => {
      expect(results.eventsOf(reply)).toBeInstanceOf(Array);
      expect(traceMessage(reply)).not.toMatch(/\p{Cc}/u);
      const { readResults, writeResults, statusOf, databaseOf, imageOf } = results;
      const readers = [readResults, writeResults].map((read) => () => read([id], reply));
      for (const read of [...readers, statusOf, databaseOf, imageOf]) {
        try {
          read(reply);
        } catch (error) {
          expect(error instanceof IpError || error instanceof StatusError).toBe(true);
        }
      }
    }),
  );
});

it('reports a failure whatever else the reply says', () => {
  fc.assert(
    fc.property(status, document, fc.nat(3), (status, { characteristics, ...rest }, place) => {
      const entries = characteristics.toSpliced(place, 0, { ...id, status: -70403 });
      const reply = {
        status,
        body: Buffer.from(JSON.stringify({ characteristics: entries, ...rest })),
      };
      expect(results.readResults([id], reply)[0].status).not.toBe(0);
      expect(results.writeResults([id], reply)[0].status).not.toBe(0);
    }),
  );
});
