import { randomUUID } from 'node:crypto';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { codeOf } from '@hapstack/util';
import { CommandError, fileFailure } from '../failure.js';

export interface SaveOptions {
  readonly replace: boolean;
  readonly mode?: number;
}

/** A file that is replaced is never seen half written, and does not pass on its permissions. */
export async function save(
  file: string,
  content: string | Uint8Array,
  { replace, mode }: SaveOptions,
): Promise<void> {
  const create = (path: string) => writeFile(path, content, { flag: 'wx', mode, flush: true });
  try {
    const existing = await stat(file).catch(() => undefined);
    // A pipe or a device is written to, never replaced.
    if (existing && !existing.isFile()) return await writeFile(file, content);
    if (!existing || !replace) return await create(file);
    const path = await realpath(file);
    const draft = `${path}.${randomUUID()}`;
    await create(draft)
      .then(() => rename(draft, path))
      .finally(() => rm(draft, { force: true }));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST' || replace) throw fileFailure(`write ${file}`, error);
    throw new CommandError('FILE', `${file} exists`, ['Add --force to replace it.']);
  }
}
