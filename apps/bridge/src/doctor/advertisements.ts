// Looks for the bridge as a phone would. It can only tell what this machine hears.
import { discoverIp, type IpSighting } from '@hapstack/ip-transport/controller';
import { parseDeviceId } from '@hapstack/pairing';
import type { Config } from '../config/index.js';
import type { StoredServer } from '../data-folder/stored-servers.js';
import type { BridgeStatus, ServerStatus } from '../runtime/status.js';
import { type Finding, verdictsOf } from './finding.js';

const { ok, warning, problem } = verdictsOf('advertisement');
/** A server that has just started probes for its name before it answers. */
const TRIES = 3;
const LISTEN_MS = 2000;
const TWIN =
  'Stop the program that this bridge was imported or restored from. Two must not share one identity.';

export async function checkAdvertisements(
  config: Config | undefined,
  stored: readonly StoredServer[],
  status: BridgeStatus | undefined,
): Promise<Finding[]> {
  const isOff = status
    ? status.servers.every(({ advertisement }) => advertisement.state === 'off')
    : config?.advertise === false;
  if (isOff) {
    const advice = 'Remove "advertise: false" from the config, and unset HAPSTACK_MDNS.';
    return [warning('mDNS is turned off, so the Home app cannot find the bridge', advice)];
  }
  // Listening for ourselves needs port 5353, which avahi may keep to itself.
  if (config?.advertiser === 'avahi') return status?.servers.map(judgeByAvahi) ?? [];
  if (!status) return stored.length > 0 ? checkNobodyElse(stored) : [];
  const sightings: IpSighting[] = [];
  const isHeard = ({ deviceId }: ServerStatus): boolean => of(deviceId, sightings).length > 0;
  for (let tries = 0; tries < TRIES && !status.servers.every(isHeard); tries++) {
    sightings.push(...(await discoverIp({ timeout: LISTEN_MS })));
  }
  return status.servers.map((server) => judge(server, of(server.deviceId, sightings)));
}

async function checkNobodyElse(stored: readonly StoredServer[]): Promise<Finding[]> {
  const sightings = await discoverIp({ timeout: LISTEN_MS });
  return stored.flatMap(({ state }) => of(state.deviceId, sightings)).map(twin);
}

function judge(server: ServerStatus, sightings: readonly IpSighting[]): Finding {
  const { name, port, advertisement } = server;
  const other = sightings.find((sighting) => sighting.port !== port);
  if (other) return twin(other);
  if (sightings[0]) return ok(`${name} is found at ${placeOf(sightings[0])}`);
  return problem(
    `${name} cannot be found${advertisement.problem ? `: ${advertisement.problem}` : ''}`,
    'Let UDP port 5353 through the firewall, and see that no other program keeps it to itself.',
  );
}

function judgeByAvahi({ name, advertisement }: ServerStatus): Finding {
  if (!advertisement.problem) return ok(`${name} is advertised by avahi`);
  const advice = 'Start avahi-daemon, or remove "advertiser" from the config.';
  return problem(`${name} cannot be found: ${advertisement.problem}`, advice);
}

function twin(sighting: IpSighting): Finding {
  return problem(`Another program at ${placeOf(sighting)} advertises the id ${sighting.id}`, TWIN);
}

function of(deviceId: string, sightings: readonly IpSighting[]): IpSighting[] {
  const wanted = parseDeviceId(deviceId);
  return sightings.filter(({ id }) => id.replaceAll('-', ':') === wanted);
}

function placeOf({ addresses, hostName, port }: IpSighting): string {
  return `${addresses[0] ?? hostName}, port ${port}`;
}
