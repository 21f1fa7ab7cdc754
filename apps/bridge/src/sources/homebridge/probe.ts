import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endsWithin, startProcess } from '@hapstack/util';
import type { InstalledPackage } from './installation.js';
import { readJson } from './storage.js';

/** Once built, this file is part of a chunk at the top of `dist/`. */
const PROGRAM = 'sources/homebridge/child/probe.js';
const TIMEOUT = 30_000;

/**
 * What a plugin registers, each as `offerOf` gives it, or `undefined` if it cannot be loaded. Many
 * plugins do not declare that, so it is loaded as Homebridge would, with no block and no files.
 */
export async function probe(
  homebridge: InstalledPackage,
  plugin: InstalledPackage,
): Promise<string[] | undefined> {
  const cwd = await mkdtemp(join(tmpdir(), 'hap-bridge-'));
  try {
    const args = [
      fileURLToPath(new URL(PROGRAM, import.meta.url)),
      homebridge.folder,
      plugin.folder,
    ];
    const { exited, stop } = startProcess(process.execPath, args, { cwd, stdio: 'ignore' });
    await endsWithin(TIMEOUT, exited);
    await stop(0);
    const offers = readJson(join(cwd, 'offers.json'));
    return Array.isArray(offers) && offers.length > 0 ? offers.map(String) : undefined;
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
