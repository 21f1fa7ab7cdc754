import type { RemoteInfo, SocketType } from 'node:dgram';
import { BlockList } from 'node:net';
import type { NetworkInterfaceInfo } from 'node:os';
import type { Logger } from '@hapstack/accessory-model/link';
import { messageOf } from '@hapstack/util';
import { hostInterfaces, interfaceKind, zoneOf } from './interfaces.js';
import { bindShared, MDNS_GROUPS, MDNS_PORT } from './multicast.js';
import type { DnsRecord, Origin, Question } from './record-cache.js';

/** One family on one interface. */
export interface Link {
  readonly type: SocketType;
  /** The interface, as the socket calls want it. */
  readonly via: string;
  readonly zone: string;
  readonly subnets: readonly string[];
}

export interface QuerySocket {
  /** Asks on each link. Never rejects: a link that fails is one that is going away. */
  ask(questions: readonly Question[]): Promise<void>;
  close(): Promise<void>;
}

/** Few enough that the longest names fit one Ethernet frame. */
const QUESTIONS_PER_PACKET = 14;

/** Everywhere but tunnels: a device may be in a container, or on this very host. */
export function browsableLinks(only?: readonly string[]): Link[] {
  return Object.entries(hostInterfaces()).flatMap(([name, infos = []]) => {
    const suitable = only ? only.includes(name) : interfaceKind(name, infos) !== 'tunnel';
    return suitable ? linksOf(zoneOf(name, infos), infos) : [];
  });
}

function linksOf(zone: string, infos: readonly NetworkInterfaceInfo[]): Link[] {
  const ipv4 = infos.filter(({ family }) => family === 'IPv4');
  const subnets = ipv4.flatMap(({ cidr }) => cidr ?? []);
  const links: Link[] = ipv4[0] ? [{ type: 'udp4', via: ipv4[0].address, zone, subnets }] : [];
  if (infos.some(({ scopeid }) => scopeid)) {
    links.push({ type: 'udp6', via: `::%${zone}`, zone, subnets: [] });
  }
  return links;
}

/** One socket for all the links of a family: with one each, all would hear every packet. */
export async function openQuerySocket(
  type: SocketType,
  links: readonly Link[],
  receive: (records: DnsRecord[], origin: Origin) => void,
  logger: Logger | undefined,
): Promise<QuerySocket> {
  const { default: multicastDns } = await import('multicast-dns');
  // From any other port we miss announcements, but responders answer our questions directly.
  const socket = await bindShared(type, MDNS_PORT).catch(() => bindShared(type, 0));
  const group = MDNS_GROUPS[type];
  const mdns = multicastDns({
    socket,
    type,
    ip: group,
    interface: '*',
    bind: false,
    multicast: false,
  });
  const note = (error: unknown): void => logger?.debug(`mDNS: ${messageOf(error)}`);
  mdns.on('error', note).on('warning', note);
  mdns.on('response', ({ answers, additionals }, sender) => {
    receive([...answers, ...additionals], {
      address: sender.address,
      zone: zoneFor(sender, links),
    });
  });
  socket.setMulticastTTL(255);
  for (const { via } of links) {
    try {
      socket.addMembership(group, via);
    } catch (error) {
      note(error);
    }
  }

  function send({ via }: Link, questions: Question[]): Promise<void> {
    return new Promise((resolve, reject) => {
      socket.setMulticastInterface(via);
      mdns.query(questions, (error) => (error ? reject(error) : resolve()));
    });
  }

  // In turn, because the outgoing interface is a setting of the socket.
  let sending = Promise.resolve();
  return {
    ask(questions) {
      for (let start = 0; start < questions.length; start += QUESTIONS_PER_PACKET) {
        const batch = questions.slice(start, start + QUESTIONS_PER_PACKET);
        for (const link of links) sending = sending.then(() => send(link, batch)).catch(note);
      }
      return sending;
    },
    async close() {
      await sending;
      await new Promise<void>((resolve) => mdns.destroy(resolve));
    },
  };
}

function zoneFor({ address, family }: RemoteInfo, links: readonly Link[]): string | undefined {
  if (family === 'IPv6') return address.split('%')[1];
  return links.find(({ subnets }) => subnets.some((subnet) => contains(subnet, address)))?.zone;
}

function contains(subnet: string, address: string): boolean {
  const [network = '', prefix] = subnet.split('/');
  const range = new BlockList();
  range.addSubnet(network, Number(prefix));
  return range.check(address);
}
