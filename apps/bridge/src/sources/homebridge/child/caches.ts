import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import type { Logger } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import { offerOf, splitIdentifier } from '../blocks.js';
import type { RunBlock } from '../run-settings.js';
import type { CacheStorage } from './internals.js';

const CACHE = 'cachedAccessories';

/**
 * Homebridge has one file of cached accessories, and drops from it those of a plugin that it has
 * not loaded. This gives each platform its own, which is written only if that platform is loaded.
 */
export function keepCachesApart(
  storage: CacheStorage,
  blocks: readonly RunBlock[],
  offers: ReadonlySet<string>,
  logger: Logger,
): void {
  const platforms = blocks.filter(({ list }) => list === 'platforms');
  const byFile = new Map(platforms.map((block) => [block.cache, block]));
  storage.getItem = async (name) =>
    name === CACHE ? [...byFile.keys()].flatMap((file) => readCache(file, logger)) : null;
  storage.copyItem = async () => {};
  storage.setItemSync = (name, data) => {
    if (name !== CACHE) return;
    for (const [file, block] of byFile) {
      const own = (data as { platform: unknown }[]).filter(
        ({ platform }) => splitIdentifier(String(platform)).alias === block.alias,
      );
      if (offers.has(offerOf(block)) && (own.length > 0 || existsSync(file))) writeCache(file, own);
    }
  };
}

function readCache(file: string, logger: Logger): unknown[] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, 'utf8');
  try {
    return [...JSON.parse(text)];
  } catch (error) {
    renameSync(file, `${file}.damaged`);
    logger.error(`${file} is damaged, and was put aside: ${messageOf(error)}`);
    return [];
  }
}

/** Never half written, since the process may be killed at any time. */
function writeCache(file: string, entries: readonly unknown[]): void {
  writeFileSync(`${file}.new`, JSON.stringify(entries), { mode: 0o600 });
  renameSync(`${file}.new`, file);
}
