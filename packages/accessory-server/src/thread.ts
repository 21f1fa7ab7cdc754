import type { AccessoryDescription } from '@hapstack/accessory-model/link';
import { Advertiser } from '@hapstack/ip-transport/accessory';
import { serveThread } from '@hapstack/thread-transport/accessory';
import { codeOf, messageOf } from '@hapstack/util';
import type { Role } from './role.js';
import type { Listener } from './server.js';

/** In a mesh the border router advertises for a device. Here the accessory does it itself. */
export async function startThread(role: Role): Promise<Listener> {
  const { crypto, database, keeper, options } = role;
  const { address, advertise, advertiser, logger } = options;
  const described = (): AccessoryDescription => database.descriptions[0] as AccessoryDescription;
  let accessory = described();
  const at = (port?: number) => serveThread(role, { accessory, crypto, port, address, logger });
  const server = await at(options.port || keeper.state.port).catch((error: unknown) => {
    if (options.port || codeOf(error) !== 'PORT_IN_USE') throw error;
    return at();
  });
  // Beside IP, the stored port is the one that IP has taken.
  if (!options.port && role.publisher.transports.length === 0) keeper.state.port = server.port;

  const place = { port: server.port, address: server.address };
  const mdns = new Advertiser({ ...place, protocol: 'udp', advertise, advertiser, logger });
  role.publisher.transports.push({
    announce(announcement) {
      try {
        if (accessory !== described()) server.describe(described());
      } catch (error) {
        logger?.error(`${messageOf(error)}, so Thread serves it as it was before`);
      }
      accessory = described();
      mdns.announce(announcement);
    },
    close: async () => void (await Promise.all([mdns.close(), server.close()])),
  });
  return { ...place, advertisement: () => mdns.status() };
}
