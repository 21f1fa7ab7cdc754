import { connect } from 'node:net';
import { codeOf, messageOf } from '@hapstack/util';
import { socketPathOf } from '../data-folder/socket-path.js';
import { Failure } from '../failure.js';
import { type Control, lineOf, type Reply, receive } from './messages.js';

const NOBODY_LISTENS = ['ENOENT', 'ENOTDIR', 'ECONNREFUSED'];

/** Asks the bridge that runs on this data folder. Gives `undefined` where none does. */
export async function ask<Command extends keyof Control>(
  dataDir: string,
  command: Command,
  ...parameters: Parameters<Control[Command]>
): Promise<Awaited<ReturnType<Control[Command]>> | undefined> {
  const socket = connect(socketPathOf(dataDir));
  socket.write(lineOf({ command, parameters }));
  let reply: Reply;
  try {
    reply = await receive<Reply>(socket);
  } catch (cause) {
    if (NOBODY_LISTENS.includes(codeOf(cause) ?? '')) return undefined;
    const reason =
      codeOf(cause) === 'EACCES' ? 'run this as the user that it runs as' : messageOf(cause);
    throw new Failure('BRIDGE_UNREACHABLE', `Cannot reach the running bridge: ${reason}.`, {
      cause,
    });
  } finally {
    socket.destroy();
  }
  if ('code' in reply) throw new Failure(reply.code, reply.message);
  return reply.result as Awaited<ReturnType<Control[Command]>>;
}
