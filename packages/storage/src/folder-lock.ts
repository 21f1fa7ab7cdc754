// Node has no `flock`, so a lock has two parts, and both lapse when their process ends. A socket
// name in the kernel needs no disk, and excludes every process in this network namespace. An empty
// claim file excludes every process in this pid namespace, and is the only part on macOS.

import { randomUUID } from 'node:crypto';
import { readdir, realpath, stat, unlink, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { codeOf } from '@hapstack/util';
import { digest } from './file-names.js';
import type { Lock } from './medium.js';
import { identifyProcess } from './process-identity.js';

const nothingHeld: Lock = { release: async () => {} };

/** Gives `undefined` while someone else holds the lock, or is asking for it too. */
export async function lockFolder(folder: string, name: string): Promise<Lock | undefined> {
  const kernelName = await holdKernelName(folder, name);
  if (!kernelName) return undefined;
  let claim: Lock | undefined;
  try {
    claim = await holdClaim(folder, name);
  } finally {
    if (!claim) await kernelName.release();
  }
  return claim && { release: () => claim.release().then(kernelName.release) };
}

async function holdKernelName(folder: string, name: string): Promise<Lock | undefined> {
  const namespace = { linux: '\0', win32: '\\\\?\\pipe\\' }[process.platform as string];
  if (!namespace) return nothingHeld;
  const { dev, ino } = await stat(folder, { bigint: true });
  const key = digest(`${dev} ${ino} ${await realpath(folder)} ${name}`);
  // Some releases of Node pad the name to the full address and others do not.
  const path = `${namespace}hapstack-${key}`.padEnd(108, '-');

  const server = createServer((socket) => socket.destroy()).unref();
  const lock: Lock = { release: () => new Promise((closed) => server.close(() => closed())) };
  return new Promise((resolve) => {
    // A sandbox may forbid such sockets, and then only the claim file locks.
    server.on('error', (error) =>
      resolve(codeOf(error) === 'EADDRINUSE' ? undefined : nothingHeld),
    );
    server.listen({ path, exclusive: true }, () => resolve(lock));
  });
}

/** Each process writes its claim before it looks for others, so one of two sees the other. */
async function holdClaim(folder: string, name: string): Promise<Lock | undefined> {
  const self = await identifyProcess('self');
  if (!self) return nothingHeld;
  const prefix = `.lock-${digest(name).slice(0, 12)}.`;
  const own = `${prefix}${self}.${randomUUID().slice(0, 8)}`;
  const withdraw = (claim: string): Promise<void> => unlink(join(folder, claim)).catch(() => {});

  // A full or read-only disk must not stop an owner that has nothing to write.
  await writeFile(join(folder, own), '', { mode: 0o600 }).catch(() => {});
  for (const claim of await readdir(folder)) {
    if (claim === own || !claim.startsWith(prefix)) continue;
    const [holder = ''] = claim.slice(prefix.length).split('.');
    const alive = (await identifyProcess(Number.parseInt(holder, 10))) === holder;
    await withdraw(alive ? own : claim);
    if (alive) return undefined;
  }
  return { release: () => withdraw(own) };
}
