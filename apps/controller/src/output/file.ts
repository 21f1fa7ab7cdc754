import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { codeOf } from '@hapstack/util';
import { CommandError, fileFailure } from '../failure.js';
import { slug } from '../spelling.js';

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

/** Writes chunks as they come, and gives the size. The file is not touched before the first. */
export async function saveStream(file: string, chunks: AsyncIterable<Uint8Array>): Promise<number> {
  const failed = (error: unknown): never => {
    throw fileFailure(`write ${file}`, error);
  };
  let handle: FileHandle | undefined;
  let size = 0;
  try {
    for await (const chunk of chunks) {
      handle ??= await open(file, 'w').catch(failed);
      await handle.writeFile(chunk).catch(failed);
      size += chunk.length;
    }
    return size;
  } finally {
    await handle?.close();
  }
}

/** Such as `porch-20260314T092653Z.mp4`. */
export function stampedName(name: string, extension: string, fallback = 'camera'): string {
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  return `${slug(name) || fallback}-${stamp}.${extension}`;
}

export function describeFile(file: string, bytes: number): string {
  return `${file} (${Math.ceil(bytes / 1000)} kB)`;
}
