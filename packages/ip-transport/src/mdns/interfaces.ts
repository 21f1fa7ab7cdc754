// Which of the host's interfaces and addresses to advertise on, and why.
import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';

export type InterfaceTable = Readonly<Record<string, readonly NetworkInterfaceInfo[] | undefined>>;

export interface InterfaceOptions {
  /** The address listened on. By default all. */
  readonly address?: string | undefined;
  /** Names of interfaces, or their addresses, in place of the automatic choice. */
  readonly advertise?: readonly string[] | undefined;
}

export interface InterfaceChoice {
  readonly name: string;
  readonly used: boolean;
  /** What is advertised there, or would be: at most one address of each kind. */
  readonly addresses: readonly string[];
  readonly reason: string;
}

const KINDS = {
  network: 'a network interface',
  container: 'a private network of containers or virtual machines',
  tunnel: 'a VPN or point-to-point link',
  loopback: 'loopback, which only this host can reach',
};
const CONTAINER =
  /^(docker|br-[\da-f]{12}$|veth(?!ernet)|virbr|vnet|cni|flannel|cali|cilium|kube|podman|lx[cd]br|incusbr|hassio|vmnet|vboxnet|bridge1\d\d$|vEthernet \((WSL|Default))/i;
const TUNNEL = /^(u?tun|wg|tailscale|zt|ppp|ipsec|awdl|llw|anpi)/i;

type InterfaceKind = keyof typeof KINDS;
type AddressKind = 'ipv4' | 'link-local' | 'unique-local' | 'global';

interface Candidate {
  readonly name: string;
  readonly kind: InterfaceKind;
  /** Its addresses that the options allow, and those of them that would be advertised. */
  readonly asked: readonly string[];
  readonly addresses: readonly string[];
}

/**
 * Every interface, and whether it is used. Containers' networks, tunnels and loopback are used only
 * when asked for, or when there is nothing better.
 */
export function chooseInterfaces(options: InterfaceOptions = {}): InterfaceChoice[] {
  return chooseAmong(hostInterfaces(), options);
}

export function chooseAmong(table: InterfaceTable, options: InterfaceOptions): InterfaceChoice[] {
  const wanted = options.advertise?.length ? options.advertise.map(withoutZone) : undefined;
  const candidates = Object.entries(table).map(([name, infos = []]): Candidate => {
    const asked = infos
      .map(({ address }) => address)
      .filter((address) => !wanted || wanted.includes(name) || wanted.includes(address));
    const addresses = firstOfEachKind(asked.filter((own) => listensOn(options.address, own)));
    return { name, kind: interfaceKind(name, infos), asked, addresses };
  });
  const usable = candidates.filter(({ addresses }) => addresses.length > 0);

  const choices = candidates.map((candidate): InterfaceChoice => {
    const { name, asked, addresses } = candidate;
    const choice = (used: boolean, reason: string) => ({ name, used, addresses, reason });
    if (asked.length === 0) return choice(false, 'not among those to advertise on');
    if (addresses.length === 0) return choice(false, 'the server does not listen on its addresses');
    if (wanted) return choice(true, 'asked for');
    const used = !usable.some((other) => isBetter(other, candidate));
    const reason = KINDS[candidate.kind] + (isRoutable(candidate) ? '' : ', link-local only');
    const ideal = candidate.kind === 'network' && isRoutable(candidate);
    return choice(
      used,
      used && !ideal ? `${reason}; used because there is nothing better` : reason,
    );
  });
  const known = candidates.flatMap(({ name, asked }) => [name, ...asked]);
  const reason = 'asked for, but this host has no such interface or address that is up';
  const missing = (wanted ?? []).filter((entry) => !known.includes(entry));
  return [...choices, ...missing.map((name) => ({ name, used: false, addresses: [], reason }))];
}

/**
 * An interface with only a link-local address is mostly a port of a bridge, or a spare one. It
 * ranks below a routable interface of its kind, and above loopback only.
 */
function isBetter(other: Candidate, candidate: Candidate): boolean {
  const kinds = Object.keys(KINDS);
  const lead = kinds.indexOf(candidate.kind) - kinds.indexOf(other.kind);
  if (lead === 0) return isRoutable(other) && !isRoutable(candidate);
  return lead > 0 && (isRoutable(other) || !isRoutable(candidate) || candidate.kind === 'loopback');
}

function isRoutable({ addresses }: Candidate): boolean {
  return addresses.some((address) => addressKind(address) !== 'link-local');
}

export function hostInterfaces(): InterfaceTable {
  try {
    return networkInterfaces();
  } catch {
    // Some sandboxes forbid the question.
    return {};
  }
}

export function interfaceKind(name: string, infos: readonly NetworkInterfaceInfo[]): InterfaceKind {
  if (infos.some(({ internal }) => internal)) return 'loopback';
  if (CONTAINER.test(name)) return 'container';
  return TUNNEL.test(name) ? 'tunnel' : 'network';
}

export function addressKind(address: string): AddressKind {
  if (!address.includes(':')) return 'ipv4';
  if (/^fe[89ab].:/i.test(address)) return 'link-local';
  return /^f[cd]..:/i.test(address) ? 'unique-local' : 'global';
}

/** What follows `%` in a link-local address on this interface. */
export function zoneOf(name: string, infos: readonly NetworkInterfaceInfo[] = []): string {
  const index = infos.find(({ scopeid }) => scopeid)?.scopeid;
  return process.platform === 'win32' && index ? String(index) : name;
}

export function withoutZone(address: string): string {
  return address.replace(/%.*/, '');
}

function listensOn(listening: string | undefined, address: string): boolean {
  if (listening === undefined || listening === '::') return true;
  if (listening === '0.0.0.0') return addressKind(address) === 'ipv4';
  return withoutZone(listening) === address;
}

function firstOfEachKind(addresses: readonly string[]): string[] {
  const kinds = addresses.map(addressKind);
  return addresses.filter((address, index) => kinds.indexOf(addressKind(address)) === index);
}
