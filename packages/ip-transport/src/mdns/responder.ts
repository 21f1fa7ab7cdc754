// One service, advertised by ciao on a fixed set of interfaces. This is the only file that uses
// ciao's private members. Its version is pinned, and test/ciao.test.ts fails when one is gone.
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import type {
  Responder as CiaoResponder,
  CiaoService,
  Protocol,
  ResponderOptions,
} from '@homebridge/ciao';
import type { MDNSServer } from '@homebridge/ciao/lib/MDNSServer.js';
import { addressKind, hostInterfaces, type InterfaceChoice, zoneOf } from './interfaces.js';
import { loadCiao } from './load-ciao.js';
import {
  bindShared,
  hapService,
  MDNS_GROUPS,
  MDNS_PORT,
  type ServiceProtocol,
} from './multicast.js';

export interface ResponderSettings {
  readonly name: string;
  readonly hostName: string;
  readonly port: number;
  readonly protocol?: ServiceProtocol | undefined;
  readonly txt: Record<string, string>;
  readonly interfaces: readonly InterfaceChoice[];
  /** Probing has found a free name, which differs from the one given after a conflict. */
  named(name: string): void;
  queried(): void;
}

export interface Responder {
  updateTxt(txt: Record<string, string>): void | Promise<void>;
  /** Called every few seconds. Rejects when the responder has to be started again. */
  check?(): Promise<void>;
  stop(goodbye: boolean): Promise<void>;
}

interface CiaoPrivate {
  /** The binding of the sockets, and then each probe. */
  promiseChain: Promise<void>;
  advertiseService(...parameters: unknown[]): unknown;
  readonly server: Omit<MDNSServer, 'sockets'> & { readonly sockets: Map<string, Socket> };
}

/** ciao starts a timer of this many milliseconds with every packet, and cannot cancel it. */
const SEND_TIMEOUT = 200;

export async function startResponder(settings: ResponderSettings): Promise<Responder> {
  const { interfaces } = settings;
  const responder = await openResponder(interfaces);
  const { server } = responder as unknown as CiaoPrivate;
  const service = responder.createService({
    name: settings.name,
    hostname: settings.hostName,
    type: 'hap',
    protocol: (settings.protocol ?? 'tcp') as Protocol,
    port: settings.port,
    txt: settings.txt,
    // ciao adds loopback to any list of interfaces that a responder is given.
    restrictedAddresses: interfaces.map(({ name }) => name),
  });
  announceOverIpv6(service);
  watchQueries(responder, () => service.getLowerCasedFQDN(), settings);

  let name = settings.name;
  service.on('name-change', (changed) => {
    name = changed;
    settings.named(name);
  });
  const probed = (): void => {
    if (!service.isDestroyed()) settings.named(name);
  };
  // It retries by itself after socket errors, and fails only once it has been stopped.
  service.advertise().then(probed, () => {});

  return {
    updateTxt: (txt) => service.updateTxt(txt),
    async stop(goodbye) {
      if (!goodbye) server.shutdown();
      try {
        await service.destroy();
        await responder.shutdown();
      } finally {
        server.shutdown();
      }
      await sleep(SEND_TIMEOUT);
    },
  };
}

async function openResponder(interfaces: readonly InterfaceChoice[]): Promise<CiaoResponder> {
  const { getResponder } = await loadCiao();
  // We check these ourselves: ciao only prints a taken port, and ends the process without loopback.
  (await bindShared('udp4', MDNS_PORT)).close();
  const table = hostInterfaces();
  if (!Object.values(table).some((infos) => infos?.some(({ internal }) => internal))) {
    throw new Error('the loopback interface is down');
  }

  const options: ResponderOptions & { unshared: string } = {
    interface: interfaces.map(({ name }) => name),
    advertiseIpv6: interfaces.some(({ name }) => table[name]?.some(({ scopeid }) => scopeid)),
    // Equal options would share a responder, whose sockets we could not then close.
    unshared: randomUUID(),
  };
  const responder = getResponder(options);
  const { promiseChain, server } = responder as unknown as CiaoPrivate;
  await promiseChain;
  // We follow the interfaces ourselves: ciao's way of doing so can end the process.
  server.getNetworkManager().shutdown();
  // Reading a packet fails if its interface has just gone, which ciao would print.
  for (const socket of server.sockets.values())
    socket.removeAllListeners('error').on('error', () => {});
  recoverFromFailedProbes(responder as unknown as CiaoPrivate);
  for (const choice of interfaces) {
    useAddresses(server, choice);
    joinIpv6(server.sockets.get(`${choice.name}/6`), zoneOf(choice.name, table[choice.name]));
  }
  return responder;
}

/** ciao chains each probe to the last, so after one failure it would retry in vain, and for ever. */
function recoverFromFailedProbes(responder: CiaoPrivate): void {
  const advertiseService = responder.advertiseService.bind(responder);
  responder.advertiseService = (...parameters) => {
    responder.promiseChain = responder.promiseChain.catch(() => {});
    return advertiseService(...parameters);
  };
}

/** ciao takes an interface's first addresses, whether we listen on them or not. */
function useAddresses(server: CiaoPrivate['server'], { name, addresses }: InterfaceChoice): void {
  const found = server.getNetworkManager().getInterface(name);
  if (!found) return;
  const byKind = new Map(addresses.map((address) => [addressKind(address), address]));
  found.ipv4 = byKind.get('ipv4');
  found.ipv6 = byKind.get('link-local');
  found.uniqueLocalIpv6 = byKind.get('unique-local');
  found.globallyRoutableIpv6 = byKind.get('global');
}

/** ciao calls an IPv6 socket `eth0/6`, and then finds no records for an interface of that name. */
function announceOverIpv6(service: CiaoService): void {
  const plain = (name: string): string => name.replace(/\/6$/, '');
  const methods = [
    'advertisesOnInterface',
    'aRecord',
    'aaaaRecord',
    'aaaaRoutableRecord',
    'aaaaUniqueLocalRecord',
  ] as const;
  for (const method of methods) {
    const original: (name: string, skip?: boolean) => unknown = service[method].bind(service);
    Object.assign(service, {
      [method]: (name: string, skip?: boolean) => original(plain(name), skip),
    });
  }
}

/** ciao joins the IPv6 group on the default interface only. */
function joinIpv6(socket: Socket | undefined, zone: string): void {
  try {
    socket?.addMembership(MDNS_GROUPS.udp6, `::%${zone}`);
  } catch {
    // ciao has already joined on the default interface.
  }
}

function watchQueries(
  responder: CiaoResponder,
  instance: () => string,
  { protocol, queried }: ResponderSettings,
): void {
  const handleQuery = responder.handleQuery.bind(responder);
  responder.handleQuery = (packet, endpoint) => {
    const names = [...packet.questions.values()].map((question) => question.getLowerCasedName());
    const isProbe = packet.authorities.size > 0;
    if (!isProbe && (names.includes(`${hapService(protocol)}.`) || names.includes(instance())))
      queried();
    handleQuery(packet, endpoint);
  };
}
