import { createServer, type Socket } from 'node:net';
import { codeOf, messageOf } from '@hapstack/util';
import { listenOnControlSocket } from '../data-folder/control-socket.js';
import { type Control, lineOf, type Reply, type Request, receive } from './messages.js';

export function listenForCommands(
  dataDir: string,
  control: Control,
  signal: AbortSignal,
): Promise<void> {
  const server = createServer(async (socket) => socket.end(lineOf(await answer(socket, control))));
  return listenOnControlSocket(dataDir, server, signal);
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
