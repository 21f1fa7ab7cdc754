import type { IpError, IpServer } from '@hapstack/ip-transport/accessory';
import type { Role } from './role.js';

/**
 * Multicast gets lost, so a paired server that hears from no controller for this long announces
 * again. An open connection proves nothing: its phone may have left, and HAP forbids keep-alives.
 */
const REANNOUNCE_AFTER_MS = 3 * 60_000;

export async function startIp(role: Role): Promise<IpServer> {
  const { controllers } = role;
  const server = await listen(role);
  const timer = setInterval(() => {
    if (!controllers.wereHeard() && controllers.paired) server.reannounce();
  }, REANNOUNCE_AFTER_MS).unref();

  role.publisher.transports.push({
    announce: (announcement) => server.announce(announcement),
    close() {
      clearInterval(timer);
      return server.close();
    },
  });
  return server;
}

async function listen(role: Role): Promise<IpServer> {
  const { listenIp } = await import('@hapstack/ip-transport/accessory');
  const { port, address, advertise, advertiser, logger } = role.options;
  const at = (port?: number): Promise<IpServer> =>
    listenIp(role, { port, address, advertise, advertiser, logger, crypto: role.crypto });
  if (port) return at(port);

  // Controllers try the last port first, and some know no other way to find us.
  const { state } = role.keeper;
  const server = await at(state.port).catch((error: IpError) => {
    if (error.code !== 'PORT_IN_USE') throw error;
    return at();
  });
  state.port = server.port;
  return server;
}
