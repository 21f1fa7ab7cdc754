import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { codeOf, messageOf } from '@hapstack/util';
import { socketPathOf } from '../data-folder/socket-path.js';
import { type Control, lineOf, type Reply, type Request, receive } from './messages.js';

/** The caller holds the data folder's lock, so a socket that is there was left by a killed run. */
export async function listenForCommands(
  dataDir: string,
  control: Control,
  signal: AbortSignal,
): Promise<void> {
  const path = socketPathOf(dataDir);
  if (process.platform !== 'win32') await rm(path, { force: true });
  const server = createServer(async (socket) => socket.end(lineOf(await answer(socket, control))));
  // The socket is made as `listen` is called, and is never open to others.
  const umask = process.umask(0o177);
  server.listen({ path, signal });
  process.umask(umask);
  await once(server, 'listening', { signal });
}

async function answer(socket: Socket, control: Control): Promise<Reply> {
  try {
    const { command, parameters } = await receive<Request>(socket);
    if (!Object.hasOwn(control, command))
      throw new Error('Restart the bridge: it is an older release.');
    return { result: await Reflect.apply(control[command], control, parameters) };
  } catch (error) {
    return { code: codeOf(error) ?? 'COMMAND_FAILED', message: messageOf(error) };
  }
}
