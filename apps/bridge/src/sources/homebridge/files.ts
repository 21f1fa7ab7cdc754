// The files that plugins keep in a storage folder: tokens, history, cached accessories.
import { chmod, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, messageOf } from '@hapstack/util';
import { writePrivate } from '../../files.js';

/** Installed code, which is brought back by installing it. */
const CODE = /(^|\/)node_modules$|^package(-lock)?\.json$/;
/** A backup is one text, made in memory, and some camera plugins keep their recordings here. */
const LARGEST_FILE = 32 << 20;
const LARGEST_TOTAL = 128 << 20;

export interface PluginFile {
  /** Within the storage folder, with `/` between its parts. */
  readonly path: string;
  readonly executable: boolean;
  readonly content: Uint8Array;
}

export interface PluginFiles {
  readonly files: readonly (Omit<PluginFile, 'content'> & { readonly size: number })[];
  /** A sentence for each that is too large or cannot be read. */
  readonly leftOut: readonly string[];
}

/** Follows links. Where there is not room for all, the smallest are taken. */
export async function listPluginFiles(
  storage: string,
  isUnwanted: (path: string) => boolean = () => false,
): Promise<PluginFiles> {
  const found: PluginFiles['files'][number][] = [];
  const leftOut: string[] = [];
  const visit = async (path: string, parents: readonly string[]): Promise<void> => {
    const full = join(storage, path);
    try {
      const entry = await stat(full);
      if (entry.isFile())
        found.push({ path, size: entry.size, executable: (entry.mode & 0o100) > 0 });
      const folder = entry.isDirectory() && (await realpath(full));
      if (!folder || parents.includes(folder)) return;
      for (const name of await readdir(full)) {
        const inner = path ? `${path}/${name}` : name;
        if (!CODE.test(inner) && !isUnwanted(inner)) await visit(inner, [...parents, folder]);
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') leftOut.push(`${full} cannot be read: ${messageOf(error)}`);
    }
  };
  await visit('', []);
  let total = 0;
  const files = found
    .sort((a, b) => a.size - b.size)
    .filter(({ path, size }) => {
      total += size;
      if (size <= LARGEST_FILE && total <= LARGEST_TOTAL) return true;
      leftOut.push(`${join(storage, path)} is too large (${Math.ceil(size / 2 ** 20)} MiB)`);
      return false;
    });
  return { files, leftOut };
}

/** A file that has gone since it was listed is passed over, since its plugin may be running. */
export async function readPluginFiles(
  storage: string,
  { files }: PluginFiles,
  onFailure: (file: string, error: unknown) => void,
): Promise<PluginFile[]> {
  const read: PluginFile[] = [];
  for (const { path, executable } of files) {
    try {
      read.push({ path, executable, content: await readFile(join(storage, path)) });
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') onFailure(join(storage, path), error);
    }
  }
  return read;
}

export async function writePluginFiles(
  storage: string,
  files: readonly PluginFile[],
): Promise<void> {
  for (const { path, executable, content } of files) {
    await writePrivate(join(storage, path), content);
    if (executable) await chmod(join(storage, path), 0o700);
  }
}

/** Whether a path from a backup stays within the storage folder, and out of its code. */
export function isPluginFilePath(path: string): boolean {
  const parts = path.split(process.platform === 'win32' ? /[/\\:]/ : '/');
  return !CODE.test(path) && parts.every((part) => !['', '.', '..', 'node_modules'].includes(part));
}
