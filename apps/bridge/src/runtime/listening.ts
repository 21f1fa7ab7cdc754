import { once } from 'node:events';
import { createServer } from 'node:net';
import { codeOf } from '@hapstack/util';
import type { Config } from '../config/index.js';
import { Failure } from '../failure.js';

/** Whether the servers must start again to follow this edit, which ends their connections. */
export function needsRestart(before: Config, after: Config): boolean {
  const settings = ({ port, listen, advertise, advertiser, deviceId }: Config): string =>
    JSON.stringify([port, listen, advertise, advertiser, deviceId]);
  return settings(before) !== settings(after);
}

/** Rejects where a server could not listen. Port 0 tries the address alone. */
export async function checkCanListen(port: number, host: string | undefined): Promise<void> {
  const server = createServer().listen({ port, host });
  try {
    await once(server, 'listening');
  } catch (cause) {
    const place = port ? `port ${port}${host ? ` of ${host}` : ''}` : host;
    const reason = codeOf(cause) === 'EADDRINUSE' ? 'it is already in use' : codeOf(cause);
    throw new Failure('CANNOT_LISTEN', `Cannot listen on ${place}: ${reason}`, { cause });
  }
  await once(server.close(), 'close');
}
