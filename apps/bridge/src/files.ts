// Whole files that hold keys or passwords: for their owner only, and never half written.

import { randomUUID } from 'node:crypto';
import { chmod, chown, mkdir, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '@hapstack/util';
import { Failure } from './failure.js';

const LARGEST_FILE = 256 << 20;
const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EISDIR: 'it is a folder',
  EFBIG: 'the file size limit is reached',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a file is where a folder should be',
};

export function fileFailure(action: 'read' | 'write', path: string, cause: unknown): Failure {
  const reason = REASONS[codeOf(cause) ?? ''] ?? messageOf(cause);
  const code = action === 'read' ? 'CANNOT_READ' : 'CANNOT_WRITE';
  return new Failure(code, `Cannot ${action} ${path}: ${reason}.`, { cause });
}

export async function readIfThere(path: string): Promise<Buffer | undefined> {
  try {
    const found = await stat(path);
    if (!found.isFile()) throw new Error(`it is ${found.isDirectory() ? 'a folder' : 'no file'}`);
    if (found.size > LARGEST_FILE) throw new Error('it is larger than 256 MiB');
    return await readFile(path);
  } catch (cause) {
    if (codeOf(cause) === 'ENOENT') return undefined;
    throw fileFailure('read', path, cause);
  }
}

export async function readWhole(path: string): Promise<Buffer> {
  const bytes = await readIfThere(path);
  if (bytes) return bytes;
  throw fileFailure('read', path, { code: 'ENOENT' });
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** Whoever could read the config before, such as a service through its group, still can. */
export async function replaceConfig(path: string, content: string | Uint8Array): Promise<void> {
  const before = await stat(path).catch(() => undefined);
  await writePrivate(path, content);
  if (!before) return;
  await chown(path, before.uid, before.gid).catch(() => {});
  await chmod(path, before.mode & 0o777).catch(() => {});
}

/** Replaces what is there, through a link if it is one. */
export async function writePrivate(path: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const staged = join(dirname(target), `.hap-bridge-${randomUUID()}`);
  try {
    await makeFolder(dirname(target));
    const owner = await stat(target).catch(() => stat(dirname(target)));
    const file = await open(staged, 'wx', 0o600);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await handOver(staged, owner);
    await rename(staged, target);
  } catch (cause) {
    await rm(staged, { force: true }).catch(() => {});
    throw fileFailure('write', path, cause);
  }
}

/** The time, as part of a file name that sorts by it. */
export function timeStamp(): string {
  return new Date().toISOString().replace(/[-:]/g, '').replace('.', '-');
}

async function makeFolder(folder: string): Promise<void> {
  if (await stat(folder).then(Boolean, () => false)) return;
  await makeFolder(dirname(folder));
  await mkdir(folder, 0o700);
  await handOver(folder, await stat(dirname(folder)));
}

/** A command run with sudo must not leave files that the service's own user cannot read. */
async function handOver(path: string, { uid, gid }: Record<'uid' | 'gid', number>): Promise<void> {
  if (process.getuid?.() === 0 && uid !== 0) await chown(path, uid, gid).catch(() => {});
}
