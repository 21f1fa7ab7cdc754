import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { messageOf } from '@hapstack/util';
import { IpError } from '../errors.js';

/** Without an address Node takes both families, or IPv4 alone where the host has no IPv6. */
export async function listen(server: Server, port: number, address?: string): Promise<AddressInfo> {
  try {
    await once(server.listen({ port, host: address, exclusive: true }), 'listening');
    return server.address() as AddressInfo;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const place = address ? `port ${port} of ${address}` : `port ${port}`;
    if (code === 'EADDRINUSE') {
      const advice =
        'stop the program that has it, which may be a copy of this one, or choose another';
      throw new IpError('PORT_IN_USE', `${place} is already in use: ${advice}`, { cause });
    }
    const reason = EXPLANATIONS.get(code) ?? messageOf(cause);
    throw new IpError('LISTEN_FAILED', `cannot listen on ${place}: ${reason}`, { cause });
  }
}

const EXPLANATIONS = new Map<string | undefined, string>([
  ['EACCES', 'permission denied; choose a port above 1023'],
  ['EADDRNOTAVAIL', 'this host does not have that address'],
]);
