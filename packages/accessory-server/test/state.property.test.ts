import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StorageError } from '@hapstack/storage';
import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, test } from 'vitest';
import { assignIds } from '../src/database/assign-ids.js';
import { checkServerDocument } from '../src/state/index.js';

function paths(value, path = []) {
  const inner = typeof value === 'object' ? Object.entries(value) : [];
  return inner.flatMap(([key, item]) => [[...path, key], ...paths(item, [...path, key])]);
}

test.each(['server', 'values'])('any edit to "%s" is accepted or is a StorageError', (name) => {
  const text = readFileSync(join(import.meta.dirname, `fixtures/version-1/${name}.state.json`));
  const places = fc.constantFrom(...paths(JSON.parse(text)));
  fc.assert(
    fc.property(places, fc.option(anyJson(), { nil: undefined }), (path, value) => {
      const document = JSON.parse(text);
      path.slice(0, -1).reduce((part, key) => part[key], document)[path.at(-1)] = value;
      let outcome: unknown;
      try {
        outcome = checkServerDocument(`scope/${name}`, JSON.stringify(document));
      } catch (error) {
        outcome = error;
      }
      expect(outcome === true || outcome instanceof StorageError).toBe(true);
    }),
  );
});

test('over any history, a key has one id and an id has one key', () => {
  fc.assert(
    fc.property(fc.array(fc.shuffledSubarray([...'abcdefghij'])), (history) => {
      const table = { next: 2, ids: new Map() };
      const given = history.flatMap((keys) => {
        const claims = keys.map((key) => ({ part: key, key }));
        const assigned = assignIds('aid', table, claims, {
          mistake: expect.unreachable,
          given() {},
        });
        return keys.map((key) => [key, assigned.get(key)]);
      });
      const distinct = (pick) => new Set(given.map(pick)).size;
      expect(distinct(([, id]) => id)).toBe(distinct(([key]) => key));
      expect(distinct(String)).toBe(distinct(([key]) => key));
    }),
  );
});
