import { access, constants } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { fileStore } from '@hapstack/storage';
import { codeOf, messageOf } from '@hapstack/util';
import { connectToControlSocket } from '../data-folder/control-socket.js';
import { lockDataFolder } from '../data-folder/lock.js';
import { Failure } from '../failure.js';
import { type Control, lineOf, type Reply, receive } from './messages.js';

/** Asks the bridge that runs on this data folder. Gives `undefined` where none does. */
export async function ask<Command extends keyof Control>(
  dataDir: string,
  command: Command,
  ...parameters: Parameters<Control[Command]>
): Promise<Awaited<ReturnType<Control[Command]>> | undefined> {
  let socket: Socket | undefined;
  let reply: Reply;
  try {
    socket = await connectToControlSocket(dataDir);
    if (!socket) return await refuseIfRunningUnheard(dataDir);
    socket.write(lineOf({ command, parameters }));
    reply = await receive<Reply>(socket);
  } catch (cause) {
    const reason =
      codeOf(cause) === 'EACCES' ? 'run this as the user that it runs as' : messageOf(cause);
    throw new Failure('BRIDGE_UNREACHABLE', `Cannot reach the running bridge: ${reason}.`, {
      cause,
    });
  } finally {
    socket?.destroy();
  }
  if ('code' in reply) throw new Failure(reply.code, reply.message);
  return reply.result as Awaited<ReturnType<Control[Command]>>;
}

/** On a read-only disk a bridge may have no socket, or one that only it can see. Its lock tells. */
async function refuseIfRunningUnheard(dataDir: string): Promise<undefined> {
  const refusal = await access(dataDir, constants.W_OK).catch(codeOf);
  if (refusal !== 'EROFS' && refusal !== 'EACCES') return;
  const lock = await lockDataFolder(fileStore(dataDir), '').catch((error: unknown) => {
    if (codeOf(error) === 'ALREADY_RUNNING') throw new Error(`${dataDir} is read-only`);
  });
  await lock?.release();
}
