import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const anything = { name: 'anything', version: 1, parse: (data) => data };

export const names = {
  name: 'names',
  version: 1,
  parse(data) {
    if (!Array.isArray(data)) throw new Error('the names are not a list');
    return data;
  },
};

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hapstack-storage-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
