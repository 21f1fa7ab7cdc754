// Where commands reach a running bridge. Whoever may open the socket may read the keys too.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { type FileHandle, open, rm, stat } from 'node:fs/promises';
import { connect, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '@hapstack/util';

const NAME = 'control.sock';
/** macOS takes 103 bytes, and Linux 107. */
const LONGEST_PATH = 103;
const NOBODY_LISTENS = ['ENOENT', 'ENOTDIR', 'ECONNREFUSED'];

/** The caller holds the data folder's lock, so a socket that is there was left by a killed run. */
export async function listenOnControlSocket(
  dataDir: string,
  server: Server,
  signal: AbortSignal,
): Promise<void> {
  const { paths, folder } = await socketPaths(dataDir);
  server.once('close', () => folder?.close());
  let failure: unknown;
  for (const path of paths) {
    try {
      if (process.platform !== 'win32') await rm(path, { force: true });
      // The socket is made as `listen` is called, and is never open to others.
      const umask = process.umask(0o177);
      server.listen({ path, signal });
      process.umask(umask);
      return void (await once(server, 'listening', { signal }));
    } catch (error) {
      failure ??= error;
    }
  }
  await folder?.close();
  throw failure;
}

/** Gives `undefined` where no bridge listens. */
export async function connectToControlSocket(dataDir: string): Promise<Socket | undefined> {
  const { paths, folder } = (await socketPaths(dataDir).catch(ignoreAbsence)) ?? {};
  try {
    for (const path of paths ?? []) {
      if (await isStrangers(path, dataDir)) continue;
      const socket = connect(path);
      if (await once(socket, 'connect').catch(ignoreAbsence)) return socket;
    }
    return undefined;
  } finally {
    await folder?.close();
  }
}

/**
 * The socket lies in the data folder where it can, and else among the temporary files, under a name
 * that is the same however the folder is reached. The paths work while `folder` is open.
 */
async function socketPaths(dataDir: string): Promise<{ paths: string[]; folder?: FileHandle }> {
  const { dev, ino } = await stat(dataDir, { bigint: true });
  const name = `hap-bridge-${createHash('sha256').update(`${dev} ${ino}`).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return { paths: [`\\\\.\\pipe\\${name}`] };
  const [inside, outside] = [join(dataDir, NAME), join(tmpdir(), `${name}.sock`)];
  if (Buffer.byteLength(inside) <= LONGEST_PATH) return { paths: [inside, outside] };
  if (process.platform !== 'linux') return { paths: [outside] };
  // Linux has a short path to any folder that is open.
  const folder = await open(dataDir);
  return { paths: [`/proc/self/fd/${folder.fd}/${NAME}`, outside], folder };
}

/** Anyone can leave a socket among the temporary files. */
async function isStrangers(path: string, dataDir: string): Promise<boolean> {
  const { uid } = (await stat(path).catch(() => undefined)) ?? { uid: 0 };
  const trusted = [0, process.getuid?.(), (await stat(dataDir)).uid];
  return !path.endsWith(`/${NAME}`) && !trusted.includes(uid);
}

function ignoreAbsence(error: unknown): undefined {
  if (!NOBODY_LISTENS.includes(codeOf(error) ?? '')) throw error;
}
