import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, readlink, rename, stat, unlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { codeOf } from '@hapstack/util';
import { damaged } from './document.js';
import { explain } from './errors.js';
import { fromFileName, toFileName } from './file-names.js';
import { lockFolder } from './folder-lock.js';
import type { Lock, Medium, Replica } from './medium.js';
import { Store, type StoreOptions } from './store.js';

const suffixes: Record<Replica, string> = { main: '.state.json', copy: '.state.json.copy' };
/** The copy changes first, so that it is never older than what anyone has read. */
const replicas = ['copy', 'main'] as const;
const staged = (path: string): string => `${path}.new`;

/** A store in `folder`, which is made when it is first written to or locked. */
export function fileStore(folder: string, options?: StoreOptions): Store {
  return new Store(new FileMedium(resolve(folder)), options);
}

class FileMedium implements Medium {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  locate(name?: string, replica: Replica = 'main'): string {
    if (name === undefined) return this.#folder;
    return join(this.#folder, toFileName(name) + suffixes[replica]);
  }

  async load(name: string, replica: Replica): Promise<string | undefined> {
    const path = this.locate(name, replica);
    try {
      return await readFile(path, 'utf8');
    } catch (error) {
      if (codeOf(error) === 'EIO') throw damaged(path, 'the disk cannot read it');
      if (codeOf(error) !== 'ENOENT') throw explain(error, 'read', path);
      await refuseDeadLink(path);
      return undefined;
    }
  }

  save(name: string, text: string): Promise<void> {
    const paths = replicas.map((replica) => this.locate(name, replica));
    return this.#writing(async () => {
      try {
        // Both are staged before either is replaced, so a full disk changes nothing.
        for (const path of paths) await this.#writeFlushed(staged(path), text);
        for (const path of paths) await rename(staged(path), path);
      } catch (error) {
        await Promise.allSettled(paths.map((path) => unlink(staged(path))));
        throw error;
      }
      await flushFolder(this.#folder);
    });
  }

  async finishSave(name: string): Promise<boolean> {
    const main = this.locate(name);
    try {
      const text = await readFile(staged(main));
      if (!text.equals(await readFile(this.locate(name, 'copy')))) return false;
      await rename(staged(main), main);
      return true;
    } catch {
      // Nothing is staged, or the disk is read-only. The copy can still be read.
      return false;
    }
  }

  delete(name: string): Promise<void> {
    const paths = replicas.map((replica) => this.locate(name, replica));
    return this.#writing(async () => {
      // What a killed write left staged may hold keys too.
      for (const path of [...paths.map(staged), ...paths]) await removeFile(path);
      await flushFolder(this.#folder);
    });
  }

  async list(): Promise<string[]> {
    const files = await readdir(this.#folder).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw explain(error, 'read', this.#folder);
    });
    const names = files.flatMap((file) => {
      const suffix = Object.values(suffixes).find((ending) => file.endsWith(ending));
      return (suffix && fromFileName(file.slice(0, -suffix.length))) ?? [];
    });
    return [...new Set(names)];
  }

  tryLock(name: string): Promise<Lock | undefined> {
    return this.#writing(() => lockFolder(this.#folder, name));
  }

  checkWritable(): Promise<void> {
    const path = join(this.#folder, `.probe-${randomUUID()}`);
    return this.#writing(() =>
      this.#writeFlushed(path, ' '.repeat(16_384)).finally(() => removeFile(path)),
    );
  }

  async #writing<T>(work: () => Promise<T>): Promise<T> {
    try {
      await makeFolder(this.#folder);
      return await work();
    } catch (error) {
      throw explain(error, 'write to', this.#folder);
    }
  }

  async #writeFlushed(path: string, text: string): Promise<void> {
    await removeFile(path);
    const file = await open(path, 'wx', 0o600);
    try {
      // A command run with sudo must not leave files that the service's own user cannot read.
      if (process.getuid?.() === 0) {
        const { uid, gid } = await stat(this.#folder);
        if (uid !== 0) await file.chown(uid, gid).catch(() => {});
      }
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
  }
}

/** Node's recursive `mkdir` hides the cause of a failure behind ENOENT, and flushes nothing. */
async function makeFolder(folder: string): Promise<void> {
  if (await stat(folder).then(Boolean, () => false)) return;
  const parent = dirname(folder);
  if (parent !== folder) await makeFolder(parent);
  await mkdir(folder, 0o700).catch((error: unknown) => {
    if (codeOf(error) !== 'EEXIST') throw error;
  });
  await flushFolder(parent);
}

/** A link to a disk that is not mounted must not be taken for a missing file. */
async function refuseDeadLink(path: string): Promise<void> {
  const isLink = await readlink(path).then(Boolean, () => false);
  if (isLink) throw damaged(path, 'it is a link to a file that does not exist');
}

async function removeFile(path: string): Promise<void> {
  await unlink(path).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
}

/** Makes a rename durable. Windows and some network file systems do not offer this. */
async function flushFolder(folder: string): Promise<void> {
  try {
    const handle = await open(folder, 'r');
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    const unsupported = ['EINVAL', 'ENOTSUP', 'EISDIR', 'EPERM', 'EACCES'];
    if (!unsupported.includes(codeOf(error) ?? '')) throw error;
  }
}
