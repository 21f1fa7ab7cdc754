import { createSocket, type Socket, type SocketType } from 'node:dgram';
import { once } from 'node:events';

export const MDNS_PORT = 5353;
export const MDNS_GROUPS = { udp4: '224.0.0.251', udp6: 'ff02::fb' } as const;
/** How often, in milliseconds, we look whether interfaces have come or gone. */
export const INTERFACE_POLL_TIME = 3_000;

/** Devices on IP are registered under `tcp`, and those on Thread under `udp`. */
export type ServiceProtocol = 'tcp' | 'udp';

export function hapService(protocol: ServiceProtocol = 'tcp'): string {
  return `_hap._${protocol}.local`;
}

export function mdnsIsOff(): boolean {
  return process.env.HAPSTACK_MDNS === 'off';
}

/** Binds a socket that shares its port with the host's other mDNS programs. */
export async function bindShared(type: SocketType, port: number): Promise<Socket> {
  const socket = createSocket({ type, reuseAddr: true, ipv6Only: type === 'udp6' });
  try {
    await once(socket.bind({ port, exclusive: true }), 'listening');
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}
